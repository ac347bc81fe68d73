import { test } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const BIN = path.resolve(JSON.parse(fs.readFileSync('package.json', 'utf8')).bin.steplens);

/** A working folder with these files in it, and the command line run there. */
export function folder(files) {
  const cwd = test.info().outputPath('work');
  fs.mkdirSync(cwd, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    fs.writeFileSync(path.join(cwd, name), content);
  }
  return {
    cwd,
    run: (...args) => spawnSync(process.execPath, [BIN, ...args], { cwd, encoding: 'utf8' }),
    read: (name) => fs.readFileSync(path.join(cwd, name)),
    list: () => fs.readdirSync(cwd).sort(),
  };
}
