import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Request } from './probes/probe';
import { hasFailed } from './results';
import type { CommandRun, Failure } from './results';
import { inProject } from './setting';

/** With extra certificates named, Node parses all that it knows before any script runs. That is no engine's time. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Runs Node to its end, which counts as a failure with any other exit status than these. */
function inNode(
  args: readonly string[],
  timeout: number,
  statuses = [0],
  variables: NodeJS.ProcessEnv = {},
): { status: number; stdout: string } | Failure {
  const { status, signal, stdout, stderr, error } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    env: { ...env, ...variables },
    timeout,
    killSignal: 'SIGKILL',
    maxBuffer: 1 << 28,
  });
  if (status !== null && statuses.includes(status)) return { status, stdout };
  if (error) return { failure: /ETIMEDOUT/.test(error.message) ? `over ${timeout / 1000} s` : error.message };
  return { failure: /^(\w*Error\b|steplens:).{0,120}/m.exec(stderr)?.[0] ?? `ended with ${signal ?? status}` };
}

/** The command as a user runs it, from the start of its process to the end. */
export async function timeCommand(
  args: readonly string[],
  timeout: number,
  statuses: number[],
  variables?: NodeJS.ProcessEnv,
): Promise<CommandRun | Failure> {
  const start = performance.now();
  const ended = inNode([inProject('build/steplens.js'), ...args], timeout, statuses, variables);
  return hasFailed(ended) ? ended : { total: performance.now() - start, status: ended.status };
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
