import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { inNode } from './node-runs';
import type { Options } from './options';
import { hasFailed } from './results';
import type { CommandRun, Failure, FileResult } from './results';
import { inProject } from './setting';
import { repeat } from './statistics';

/** The command as a user runs it, from the start of its process to the end. */
async function timeCommand(args: readonly string[], { threads, limitMs }: Options): Promise<CommandRun | Failure> {
  const all = [inProject('build/steplens.js'), ...args, '-ns', ...(threads ? ['--threads', String(threads)] : [])];
  const start = performance.now();
  const ended = inNode(all, limitMs, [0, 1]);
  return hasFailed(ended) ? ended : { total: performance.now() - start, status: ended.status };
}

/** Works on a copy, since logs and repaired files are written beside the input. A sound file is only checked. */
export async function measureRepair(result: FileResult, isGrown: boolean, options: Options): Promise<void> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'steplens-bench-'));
  const file = path.join(folder, path.basename(result.file));
  try {
    fs.copyFileSync(result.file, file);
    result.checking = await repeat(options.runs, () => timeCommand([file, '-u2'], options));
    if (isGrown || result.checking?.median?.status === 1)
      result.repairing = await repeat(options.runs, () => timeCommand([file, '-u2', '-unsafe', '--repair'], options));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
