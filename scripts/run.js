import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Runs a command in the project's root, showing its output, and tells whether it succeeded. */
export function run(command, ...args) {
  console.log(`> ${command} ${args.join(' ')}`);
  // On Windows npm and npx are batch files, which only a shell can start.
  return spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', shell: process.platform === 'win32' }).status === 0;
}
