import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { timeCommand } from './node-runs';
import type { Options } from './options';
import { hasFailed } from './results';
import type { Failure, FileResult, WeighedRun } from './results';
import { repeat } from './statistics';

/** A large input is read by a second process, so each process notes its own peak in the file `peaks`. */
async function weighCommand(args: readonly string[], limitMs: number, peaks: string): Promise<WeighedRun | Failure> {
  const probe = new URL('peak-memory.js', import.meta.url);
  const NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --import=${probe.href}`;
  fs.writeFileSync(peaks, '');
  const run = await timeCommand(args, limitMs, [0, 1], { NODE_OPTIONS, STEPLENS_BENCH_PEAKS: peaks });
  if (hasFailed(run)) return run;
  return { ...run, memory: Math.max(...fs.readFileSync(peaks, 'utf8').split('\n').map(Number)) || undefined };
}

/** Works on a copy, since logs and repaired files are written beside the input. A sound file is only checked. */
export async function measureRepair(result: FileResult, isGrown: boolean, options: Options): Promise<void> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'steplens-bench-'));
  const file = path.join(folder, path.basename(result.file));
  const threads = options.threads ? ['--threads', String(options.threads)] : [];
  const time = (...args: string[]) =>
    repeat(options.runs, () => weighCommand([file, ...args, '-ns', ...threads], options.limitMs, `${file}.peaks`));
  try {
    fs.copyFileSync(result.file, file);
    result.checking = await time('-u2');
    if (isGrown || result.checking?.median?.status === 1) result.repairing = await time('-u2', '-unsafe', '--repair');
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
