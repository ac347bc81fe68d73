import { fork } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const TIMEOUT_MS = 240_000;

/** The STEP and IGES files in a folder, relative to it, smallest first. */
export function modelsIn(folder) {
  const sizeOf = (file) => fs.statSync(path.join(folder, file)).size;
  const files = fs.readdirSync(folder, { recursive: true }).filter((file) => /\.(ste?p|ige?s)$/i.test(file));
  return files.sort((a, b) => sizeOf(a) - sizeOf(b));
}

/** Nothing if the child ends first. */
function answerOf(child) {
  return new Promise((resolve) => {
    const timer = setTimeout(() => child.kill('SIGKILL'), TIMEOUT_MS);
    const settle = (answer) => {
      clearTimeout(timer);
      child.removeAllListeners();
      resolve(answer);
    };
    child.once('message', settle).once('exit', () => settle(undefined));
  });
}

/** Stores a summary of each file in `store`, unless it is there already. A crash or a timeout counts as not read. */
export async function summariseAll(module, folder, files, store) {
  let child;
  for (const file of files) {
    const target = path.join(store, `${file}.json`);
    if (fs.existsSync(target)) continue;
    if (!child) {
      child = fork(new URL('summarise.js', import.meta.url), [module], { stdio: 'ignore' });
      if (!(await answerOf(child))) throw new Error(`${module} cannot be loaded.`);
    }
    child.send(path.join(folder, file));
    const summary = await answerOf(child);
    if (!summary) child = undefined;
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, JSON.stringify(summary ?? { success: false, stopped: true }));
  }
  child?.kill();
}
