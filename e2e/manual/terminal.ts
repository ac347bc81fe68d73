import { expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';

/** A command that serves the app would never end. */
const PATIENCE_MS = 60_000;

/** Runs a script as a user would in this folder, with the installed `steplens` on the PATH. Errors join the output. */
export async function shell(folder: string, script: string): Promise<{ status: number | null; output: string }> {
  const PATH = [path.join(folder, 'node_modules/.bin'), path.dirname(process.execPath), process.env.PATH].join(':');
  const env = { PATH, HOME: folder, GIT_CONFIG_NOSYSTEM: '1' };
  const child = spawn('sh', ['-c', `exec 2>&1 </dev/null\n${script}`], { cwd: folder, env, detached: true });
  const timer = setTimeout(() => process.kill(-child.pid, 'SIGKILL'), PATIENCE_MS);
  let output = '';
  child.stdout.setEncoding('utf8').on('data', (text) => (output += text));
  const [status] = await once(child, 'close');
  clearTimeout(timer);
  return { status, output: output.trimEnd() };
}

/** The output of a script of which every command must succeed. */
export async function succeeding(folder: string, script: string): Promise<string> {
  const { status, output } = await shell(folder, `set -e\n${script}`);
  expect(status, `The exit status of\n${script}\nwhich printed\n${output}`).toBe(0);
  return output;
}

/** Makes the folder a git repository whose second commit changes part.stp, unless it is one already. */
export const makeRepository = (folder: string) =>
  succeeding(
    folder,
    `[ -d .git ] && exit
    git init -q
    git config user.name Reader
    git config user.email reader@example.org
    cp assembly.stp part.stp
    git add assembly.stp part.stp
    git commit -qm First
    cp damaged.stp part.stp
    git commit -qam Second`,
  );
