import { notExamined } from '../examine';
import type { Examined } from '../examine';
import type { Options } from '../options';
import { findSchemas } from '../setup';
import { capacityFor, sizeOf } from './capacity';
import { examinerFor } from './examiner';
import { FileWorker } from './file-worker';
import { ProgressLine } from './progress';
import { schedule } from './schedule';

/** Bytes. A worker is not kept after a file this large, since V8 is slow to give memory back. */
const LARGE_FILE = 50e6;

/** Examines the files in worker processes, and delivers the results in the order of the files. */
export async function examineAll(options: Options, deliver: (examined: Examined) => void): Promise<void> {
  const { files } = options;
  const setup = { options, schemaSets: findSchemas(options) };
  const examineHere = examinerFor(setup);
  const known = files.map(sizeOf);
  const sizes = known.map((size) => size ?? 0);
  const progress = new ProgressLine(process.stderr, files.length);
  const idle: FileWorker[] = [];
  let isOver = false;

  function hire(): FileWorker | undefined {
    while (idle.at(-1)?.isAlive === false) idle.pop();
    try {
      return idle.pop() ?? new FileWorker(setup);
    } catch {
      return undefined;
    }
  }

  async function run(index: number, cores: number): Promise<Examined> {
    const order = { file: files[index], cores };
    const worker = known[index] === undefined ? undefined : hire();
    if (!worker) return examineHere(order);
    const answer = await worker.examine(order);
    if (isOver || sizes[index] > LARGE_FILE) worker.close();
    else idle.push(worker);
    if (typeof answer !== 'string') return answer;
    return notExamined(order.file, options, `The process that worked on this file ${answer}.`);
  }

  try {
    await schedule(sizes, capacityFor(sizes, options), {
      run,
      deliver(examined) {
        progress.clear();
        deliver(examined);
      },
      onProgress: (done, oldest) => progress.show(done, files[oldest]),
    });
  } finally {
    isOver = true;
    for (const worker of idle) worker.close();
  }
}
