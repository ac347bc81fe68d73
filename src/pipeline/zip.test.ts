import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { isZip } from './loose-files';
import { UnusableArchive, unzip } from './zip';

const all = (names: string[]) => names;
const zip = zipSync({ 'a\\one': new Uint8Array(2e6), 'b/': new Uint8Array(), two: Uint8Array.of(1, 2) });

test('an archive is known by its content, even an empty one', () => {
  expect([zip, zipSync({}), new TextEncoder().encode('PK notes')].map(isZip)).toEqual([true, true, false]);
});

test('files come with forward slashes, and folders are left out', () => {
  expect(unzip(zip, all).map(([path, bytes]) => [path, bytes.length])).toEqual([
    ['a/one', 2e6],
    ['two', 2],
  ]);
});

test('only the chosen entries count towards the size limit', () => {
  const limits = { entries: 3, bytes: 1e6 };
  expect(() => unzip(zip, all, limits)).toThrow('unpacks to more than 1 MB');
  expect(unzip(zip, () => ['two'], limits)).toEqual([['two', Uint8Array.of(1, 2)]]);
});

test('too many entries are refused', () => {
  expect(() => unzip(zip, all, { entries: 2, bytes: 1e9 })).toThrow('more than 2 entries');
});

test('an entry that understates its size is refused', () => {
  const lying = zipSync({ one: new Uint8Array(2e6) });
  const view = new DataView(lying.buffer);
  const directory = view.getUint32(lying.length - 6, true);
  view.setUint32(directory + 24, 100, true);
  expect(() => unzip(lying, all)).toThrow('one in the archive is damaged');
});

test('an archive that is cut short is refused by cause', () => {
  expect(() => unzip(zip.subarray(0, 200), all)).toThrow('damaged');
});

test('a changed byte is refused by the name of its entry, and only if that entry is wanted', () => {
  const stored = zipSync(
    { 'a.stp': [Uint8Array.of(7, 7, 7), { comment: 'first' }], 'b.stp': Uint8Array.of(9, 9, 9) },
    { level: 0 },
  );
  stored[Buffer.from(stored).indexOf(Uint8Array.of(9, 9, 9))] = 8;
  expect(() => unzip(stored, all)).toThrow('b.stp in the archive is damaged');
  expect(unzip(stored, () => ['a.stp'])).toEqual([['a.stp', Uint8Array.of(7, 7, 7)]]);
});

test('whatever byte of an archive is changed, the content is right or refused', () => {
  const content = new TextEncoder().encode('#1=CARTESIAN_POINT((1.,2.,3.));'.repeat(9));
  const sound = zipSync({ a: content });
  for (let at = 0; at < sound.length; at++) {
    const changed = sound.map((byte, index) => (index === at ? byte ^ 0x41 : byte));
    let entries;
    try {
      entries = unzip(changed, all);
    } catch (error) {
      expect(error, `${at}`).toBeInstanceOf(UnusableArchive);
      continue;
    }
    for (const [, bytes] of entries) expect(bytes, `${at}`).toEqual(content);
  }
});
