import { expect, test } from '@playwright/test';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { LIMITS } from '../../src/base/limits';
import { multiplying } from '../../src/testing/excess';
import { BIN, folder } from '../support/command-line';

const capped = (cwd: string, ...args: string[]) =>
  spawnSync(process.execPath, ['--max-old-space-size=64', BIN, ...args], { cwd, encoding: 'utf8' });

test('past a limit the answer needs little memory', () => {
  const { cwd, list } = folder({ 'bomb.stp': multiplying(40).step.text(), 'huge.stp': 'ISO-10303-21;' });
  fs.truncateSync(path.join(cwd, 'huge.stp'), LIMITS.fileBytes + 1);
  const huge = capped(cwd, 'huge.stp', '-ns', '--json');
  fs.rmSync(path.join(cwd, 'huge.stp'));
  expect(huge.status).toBe(2);
  expect(JSON.parse(huge.stdout).findings).toMatchObject([
    { severity: 'fatal', message: expect.stringContaining('larger than 2,000 MB') },
  ]);

  const bomb = capped(cwd, 'bomb.stp', '-ns', '-u2', '--json', '--export', 'bomb.stl');
  expect(JSON.parse(bomb.stdout).findings).toMatchObject([{ code: 'structure.assembly-too-large' }]);
  expect(bomb.stderr).toContain('bomb.stl cannot be written: the assembly has more than 1,000,000 occurrences');
  expect([bomb.status, list()]).toEqual([2, ['bomb.stp', 'bomb.stp.lvlog', 'huge.stp.lvlog']]);
});

test('a full heap gives a message and status 2', () => {
  const { cwd, list } = folder({ 'large.stp': multiplying(18).step.text() });
  const { status, stderr } = capped(cwd, 'large.stp', '-ns', '--export', 'large.glb');
  expect(stderr).toMatch(/\nsteplens: memory ran out\..*\n$/);
  expect([status, list()]).toEqual([2, ['large.stp']]);
});

test('a full disk gives a message and status 2', () => {
  test.skip(!fs.existsSync('/dev/full'));
  const { cwd, run } = folder({ 'part.stp': multiplying(1).step.text() });
  const log = run('part.stp', '-ns', '-l', '/dev/full');
  expect([log.status, log.stderr]).toEqual([2, 'steplens: /dev/full cannot be written: the disk is full.\n']);

  const full = fs.openSync('/dev/full', 'w');
  const printed = spawnSync(process.execPath, [BIN, 'part.stp', '-ns', '--json'], { cwd, stdio: ['ignore', full] });
  fs.closeSync(full);
  expect([printed.status, String(printed.stderr)]).toEqual([2, expect.stringContaining('the disk is full')]);
});

test('a signal in the middle of an export leaves the old file and no draft', async () => {
  test.skip(process.platform === 'win32');
  const { step } = multiplying(3, { copies: 20, bodies: 5 });
  const { cwd, list, read } = folder({ 'many.stp': step.text(), 'many.obj': 'old' });
  const command = spawn(process.execPath, [BIN, 'many.stp', '-ns', '--export', 'many.obj'], { cwd });
  const watcher = fs.watch(cwd, (_, name) => name?.endsWith('.tmp') && !command.killed && command.kill('SIGINT'));
  const [, signal] = await once(command, 'exit');
  watcher.close();
  expect([signal, list(), String(read('many.obj'))]).toEqual(['SIGINT', ['many.obj', 'many.stp'], 'old']);
});
