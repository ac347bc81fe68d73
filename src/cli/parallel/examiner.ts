import type { Source } from '../../express';
import type { SchemaSet } from '../../session/schemas/schema-sets';
import { examine } from '../examine';
import type { Examined } from '../examine';
import type { Options } from '../options';
import { chooserOf } from '../setup';
import { poolFor } from '../threads';

/** What holds for every file of a run. The main process reads the schemas, and each worker gets them once. */
export interface WorkerSetup {
  readonly options: Options;
  readonly schemaSets: readonly SchemaSet<Source>[];
}

export interface Order {
  readonly file: string;
  readonly cores: number;
}

/** Examines one file after another. A schema is compiled when the first of them asks for it. */
export function examinerFor({ options, schemaSets }: WorkerSetup): (order: Order) => Promise<Examined> {
  const notices: string[] = [];
  const schemas = chooserOf(schemaSets, (line) => notices.push(line));
  return async ({ file, cores }) => {
    const pool = poolFor(cores);
    const examined = await examine(file, options, { schemas, pool });
    pool.close();
    return { ...examined, notices: [...notices.splice(0), ...(examined.notices ?? [])] };
  };
}

/** The life of a worker process: its setup, then an answer for each order. */
export function serveFiles(): void {
  process.once('message', (setup: WorkerSetup) => {
    const examineFile = examinerFor(setup);
    process.on('message', async (order: Order) => process.send?.(await examineFile(order)));
  });
  // A worker writes nothing, so it can end at any moment once nobody waits for it.
  process.on('disconnect', () => process.exit());
}
