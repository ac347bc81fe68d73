import { expect, test } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { hole, polygon, prism } from '../../src/testing/solids';
import type { Profile } from '../../src/testing/solids';
import { StepBuilder } from '../../src/testing/step-builder';
import type { Variant } from '../../src/testing/step-builder';
import { BIN, folder } from '../support/command-line';

function plate(holes: Profile[], name = 'plate', variant?: Variant): string {
  const step = new StepBuilder(variant);
  step.product(name, [step.solid(prism(step, [polygon([0, 0], [40, 0], [40, 30], [0, 30]), ...holes], 5))]);
  return step.text();
}

const FILES = {
  'plate-1.stp': plate([hole(10, 10, 5)]),
  'plate-2.stp': plate([hole(10, 10, 5.5), hole(30, 20, 2)]),
  'renamed.stp': plate([hole(10, 10, 5)], 'lid\x1b[2J', { inchesAndDegrees: true }),
  'moved.stp': plate([hole(10, 10, 5)], 'plate', { offset: [3, 4, 12] }),
  'notes.stp': 'Nothing but words.',
};
const MANUAL = fs.readFileSync('docs/use/comparing.md', 'utf8');

test('diff prints the changed faces, and the same as JSON', () => {
  const { run, list } = folder(FILES);
  const { status, stdout } = run('diff', 'plate-1.stp', 'plate-2.stp');
  expect(status).toBe(1);
  expect(stdout).toBe(`The shapes differ.
Volume 5607.302 to 5462.004 mm³ (-2.59%).

Parts
  ~ plate: 3 faces changed, 1 face added

Faces
  + #204: cylinder, radius 2; deviation 2.49 mm
  ~ #167 → #167: cylinder, radius 5 to 5.5; deviation 0.5 mm
  ~ #179 → #217: plane, new outline; deviation 2 mm
  ~ #187 → #226: plane, new outline; deviation 2 mm
`);
  const { same, faces, parts, volume } = JSON.parse(run('diff', 'plate-1.stp', 'plate-2.stp', '--json').stdout);
  expect([same, faces.added.length, faces.removed.length, faces.changed.length]).toEqual([false, 1, 0, 3]);
  expect(parts).toMatchObject({ added: [], removed: [], moved: [], changed: [{ name: 'plate' }] });
  expect(volume[0]).toBeCloseTo(6000 - 125 * Math.PI, 1);
  expect(list()).toEqual(Object.keys(FILES).sort());
});

test('its exit status', () => {
  const { run } = folder(FILES);
  const against = (...args: string[]) => run('diff', 'plate-1.stp', ...args);
  expect(against('renamed.stp')).toMatchObject({ status: 0, stdout: expect.not.stringContaining('\x1b') });
  expect(against('renamed.stp', '--strict').status).toBe(1);
  expect(against('moved.stp')).toMatchObject({ status: 1, stdout: expect.stringContaining('With --align') });
  expect(against('moved.stp', '--align').status).toBe(0);
  for (const file of ['notes.stp', 'absent.stp'])
    expect(against(file)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(file) });
  expect(against().status).toBe(2);
});

test('the recipe for git difftool works, also for a new file', () => {
  const { cwd } = folder({ ...FILES, 'bin/steplens': `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n` });
  fs.chmodSync(path.join(cwd, 'bin/steplens'), 0o755);
  const commit = 'git -c user.name=T -c user.email=t@example.org commit -qm plate';
  const script = `git init -q && cp plate-1.stp a.stp && git add a.stp && ${commit}
    cp plate-2.stp a.stp && cp plate-1.stp b.step && git add a.stp b.step && ${commit}
    ${/```sh\n(git config [^]*?)```/.exec(MANUAL)?.[1]}`;
  const env = { PATH: `${cwd}/bin:${process.env.PATH}`, HOME: cwd, GIT_CONFIG_NOSYSTEM: '1' };
  const { stdout } = spawnSync('sh', ['-c', script], { cwd, env, encoding: 'utf8' });
  expect(stdout).toMatch(/a\.stp\n[^]*radius 5 to 5\.5[^]*b\.step\n[^]*\+ plate: added/);
});
