import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Request } from './probes/probe';
import { hasFailed } from './results';
import type { Failure } from './results';

/** Runs Node to its end, which counts as a failure with any other exit status than these. */
export function inNode(
  args: readonly string[],
  timeout: number,
  statuses = [0],
): { status: number; stdout: string } | Failure {
  const { status, signal, stdout, stderr, error } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    timeout,
    killSignal: 'SIGKILL',
    maxBuffer: 1 << 28,
  });
  if (status !== null && statuses.includes(status)) return { status, stdout };
  if (error) return { failure: /ETIMEDOUT/.test(error.message) ? `over ${timeout / 1000} s` : error.message };
  return { failure: /^\w*Error\b.{0,120}/m.exec(stderr)?.[0] ?? `ended with ${signal ?? status}` };
}

/** Runs a probe in a process of its own. Its answer is the last line that it prints. */
export async function inColdProcess<Run>(
  probe: 'steplens' | 'peer' | 'byte-sum' | 'query',
  request: Request,
  timeout: number,
): Promise<Run | Failure> {
  const script = fileURLToPath(new URL(`${probe}.js`, import.meta.url));
  const ended = inNode([script, JSON.stringify(request)], timeout);
  return hasFailed(ended) ? ended : JSON.parse(ended.stdout.trimEnd().split('\n').at(-1) ?? '');
}
