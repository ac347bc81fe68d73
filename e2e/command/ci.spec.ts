import { expect, test } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { box } from '../../src/testing/solids';
import { part } from '../../src/testing/step-builder';
import { BIN, folder } from '../support/command-line';
import { gappedBrick } from '../support/files';

const brick = part((step) => step.solid(box(step))).text();
const FILES = {
  'sound.stp': brick,
  'habit.stp': brick.replace("CARTESIAN_POINT('',", 'CARTESIAN_POINT($,'),
  'gap.stp': gappedBrick(0.05).buffer,
  'hole.stp': part((step) => step.solid(box(step).slice(1))).text(),
};
const RECIPES = fs.readFileSync('docs/integrate/ci.md', 'utf8');

/** A git repository of its own, and a shell in it that finds `steplens`. */
function repository(files) {
  const work = folder({ ...files, 'bin/steplens': `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n` });
  const { cwd } = work;
  fs.chmodSync(path.join(cwd, 'bin/steplens'), 0o755);
  const env = { PATH: `${cwd}/bin:${process.env.PATH}`, HOME: cwd, GIT_CONFIG_NOSYSTEM: '1' };
  const shell = (script: string) => spawnSync('sh', ['-c', script], { cwd, env, encoding: 'utf8' });
  expect(shell('git init -q && git config user.name t && git config user.email t@example.org').status).toBe(0);
  return { ...work, shell };
}

test('--fail-on decides the exit status, and the summary counts verdicts', () => {
  const { run } = folder(FILES);
  const names = Object.keys(FILES);
  const summary = (...args) => run(...names, '--json', '-u2', ...args).stderr;
  expect(summary()).toBe(
    'Verdicts: 2 sound, 1 fragile, 1 broken\n4 files at level 2: 1 with no error found, 3 with errors or violations\n',
  );
  expect(summary('--fail-on', 'fragile')).toContain('; 2 stopped by --fail-on fragile');
  const status = (file, ...args) => run(file, '--json', '--fail-on', ...args).status;
  expect(names.map((name) => status(name, 'broken', '-u2'))).toEqual([0, 0, 0, 1]);
  expect([status('sound.stp', 'broken'), status('gone.stp', 'broken'), status('sound.stp', 'odd')]).toEqual([1, 2, 2]);
});

test('--measure adds the model at any level', () => {
  const { model } = JSON.parse(folder(FILES).run('sound.stp', '--measure', '--json').stdout);
  expect(model).toMatchObject({ unit: 'mm', parts: 1, solids: 1, sheets: 0, bbox: [0, 0, 0, 10, 20, 30] });
  expect(model.volume).toBeCloseTo(6000);
});

test('the console, the log and the HTML report lead alike, and the command that they give mends the file', () => {
  const { run, read, shell } = repository({ "it's a gap.stp": FILES['gap.stp'] });
  const lines = run("it's a gap.stp", '-u2', '--report', 'r.html').stdout.split('\n');
  const [contents, verdict, next, command] = lines.slice(1).map((line) => line.trim());
  expect(contents).toMatch(/^1 part, 1 closed solid, /);
  expect(next).toMatch(/the repairs that move geometry, by at most 0\.05 mm/);
  expect(String(read("it's a gap.stp.lvlog"))).toContain([contents, verdict, next].join('\n'));
  for (const text of [contents, next.slice('Next: '.length)]) expect(String(read('r.html'))).toContain(text);
  expect(shell(command)).toMatchObject({ status: 0, stdout: expect.stringContaining('Sound.') });
});

test('the pipeline of the manual writes one SARIF and one JUnit report', async ({ page }) => {
  const hostile = 'parts/<b>&"[x] #1.STEP';
  const { shell, read } = repository({ ...FILES, [hostile]: FILES['gap.stp'], 'empty.stp': '' });
  const [, step] = /run: >\n([^]*?)\n {6}- /.exec(RECIPES);
  expect(shell(`git add -A && ${step.replace(/\s+/g, ' ')}`).status).not.toBe(0);

  const [{ results }] = JSON.parse(String(read('steplens.sarif'))).runs;
  const errors = results.filter(({ level }) => level === 'error').map(({ locations }) => locations[0].physicalLocation);
  const paths = errors.map(({ artifactLocation }) => decodeURIComponent(artifactLocation.uri));
  expect([...new Set(paths)]).toEqual(['empty.stp', 'gap.stp', 'hole.stp', hostile]);
  expect(String(FILES['gap.stp']).split('\n')[errors[1].region.startLine - 1]).toContain('VERTEX_POINT');

  const cases = await page.evaluate(
    (xml) => {
      const all = new DOMParser().parseFromString(xml, 'text/xml').querySelectorAll('testcase');
      return Object.fromEntries([...all].map((each) => [each.getAttribute('name'), each.firstElementChild.tagName]));
    },
    String(read('steplens.xml')),
  );
  expect(cases).toEqual({
    'empty.stp': 'error',
    'gap.stp': 'failure',
    'habit.stp': 'system-out',
    'hole.stp': 'failure',
    [hostile]: 'failure',
    'sound.stp': 'system-out',
  });
});

test('the hook of the manual judges what is staged, and leaves nothing behind', () => {
  const { shell, cwd, list } = repository({ ...FILES, 'notes.txt': 'Notes' });
  fs.mkdirSync(path.join(cwd, '.git/hooks'), { recursive: true });
  fs.writeFileSync(path.join(cwd, '.git/hooks/pre-commit'), /#!\/bin\/sh\n[^`]*/.exec(RECIPES)[0], { mode: 0o755 });
  const before = list();
  const commit = (prepare: string) => shell(`${prepare} && git commit -qm Change`);
  expect(commit('git add notes.txt').status).toBe(0);
  expect(commit('git add habit.stp').status).toBe(0);
  const refused = commit('git add gap.stp && cp sound.stp gap.stp');
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('Fragile.') });
  expect(commit('git add gap.stp').status).toBe(0);
  expect(list()).toEqual(before);
});
