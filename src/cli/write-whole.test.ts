import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { faultMessage } from './faults';
import { readWithin } from './read-files';
import { writeWhole } from './write-whole';

let folder: string;
beforeEach(() => void (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'steplens-'))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

const at = (name: string) => path.join(folder, name);
const read = (name: string) => fs.readFileSync(at(name), 'utf8');
const onPosix = test.skipIf(process.platform === 'win32');

test('a failure midway leaves the old file and no draft', () => {
  function* breaking() {
    yield new Uint8Array(10);
    throw new Error('broken');
  }
  writeWhole(at('old.stl'), 'old');
  for (const name of ['old.stl', 'new.stl']) expect(() => writeWhole(at(name), breaking())).toThrow('broken');
  expect(fs.readdirSync(folder)).toEqual(['old.stl']);
  expect(read('old.stl')).toBe('old');
});

test('a name may be as long as the file system allows', () => {
  writeWhole(at('n'.repeat(255)), 'text');
  expect(read('n'.repeat(255))).toBe('text');
});

onPosix.each([0o600, 0o666])('a file that is replaced keeps the mode %o', (mode) => {
  writeWhole(at('out'), 'old');
  fs.chmodSync(at('out'), mode);
  writeWhole(at('out'), 'new');
  expect([read('out'), fs.statSync(at('out')).mode & 0o777]).toEqual(['new', mode]);
});

onPosix('a link that was named is written through, whether or not its file exists', () => {
  fs.symlinkSync('target', at('link'));
  for (const text of ['first', 'second']) {
    writeWhole(at('link'), text);
    expect([read('target'), fs.readlinkSync(at('link'))]).toEqual([text, 'target']);
  }
  fs.symlinkSync('circle', at('circle'));
  expect(() => writeWhole(at('circle'), '')).toThrow('ELOOP');
});

onPosix.each(['part.stp.lvlog', 'part-mod.stp', 'lv.log'])('a link under the name %s is not followed', (name) => {
  writeWhole(at('dear'), 'kept');
  fs.symlinkSync('dear', at(name));
  writeWhole(at(name), 'new');
  expect([read('dear'), read(name)]).toEqual(['kept', 'new']);
});

onPosix('an open descriptor is written where it stands', () => {
  const descriptor = fs.openSync(at('out'), 'w');
  fs.writeSync(descriptor, 'before ');
  writeWhole(`/dev/fd/${descriptor}`, 'log');
  fs.writeSync(descriptor, ' after');
  fs.closeSync(descriptor);
  expect(read('out')).toBe('before log after');
});

onPosix('reading stops at the limit, even on a device that never ends', () => {
  writeWhole(at('five'), '12345');
  expect(readWithin(at('five'), 5)).toHaveLength(5);
  expect(() => readWithin(at('five'), 4)).toThrow('larger than');
  expect(() => readWithin('/dev/zero', 3e6)).toThrow('larger than 3 MB');
});

test('a want of memory is told from a fault of ours', () => {
  expect(faultMessage(new RangeError('Array buffer allocation failed'))).toMatch(/^steplens: memory ran out/);
  expect(faultMessage(new TypeError('odd'))).toMatch(/a fault in Steplens.*\nTypeError: odd/);
});
