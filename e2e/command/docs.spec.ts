import { expect, test } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { BIN, folder } from '../support/command-line';
import { sample } from '../support/files';

/** In these, each `$` line must print what follows it, and each `js` block what its `// →` comments say. */
const PAGES = ['editing.md', 'library.md', 'queries.md', 'scripts.md'];

for (const page of PAGES) {
  test(`the examples in ${page} run, and print what it shows`, () => {
    const { cwd } = folder({
      'assembly.stp': sample('assembly.stp').buffer,
      'damaged.stp': sample('damaged.stp').buffer,
    });
    const blocks = [...fs.readFileSync(`docs/${page}`, 'utf8').matchAll(/^```(console|js)\n([^]*?)^```/gm)];
    expect(blocks).not.toEqual([]);
    const shell = (command) => {
      const script = `exec 2>&1; steplens() { "${process.execPath}" "${BIN}" "$@"; }; ${command}`;
      const env = { PATH: process.env.PATH };
      return spawnSync('sh', ['-c', script], { cwd, env, encoding: 'utf8' }).stdout.trimEnd();
    };
    // Scripts that a page goes on to run are written by its `cat > FILE` blocks.
    for (const [, text] of fs.readFileSync(`docs/${page}`, 'utf8').matchAll(/^```sh\n(cat > [^]*?)^```/gm)) shell(text);
    for (const [, language, text] of blocks) {
      if (language === 'js') {
        fs.writeFileSync(`${cwd}/example.mjs`, text);
        const shown = Array.from(text.matchAll(/\/\/ → (.*)/g), ([, line]) => line);
        expect.soft(shell(`"${process.execPath}" example.mjs`)).toBe(shown.join('\n'));
      } else {
        for (const step of text.split(/^\$ /m).slice(1)) {
          const [command, ...shown] = step.replaceAll('\\\n', '').split('\n');
          expect.soft(shell(command), command).toBe(shown.join('\n').trimEnd());
        }
      }
    }
  });
}
