import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { encodeAs } from '../testing/code-pages';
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

test.each([
  ['utf-8', 'Хвост.stp', Buffer.from('Хвост.stp')],
  ['850', 'Gehäuse.stp', Buffer.from('Geh\x84use.stp', 'latin1')],
  ['866', 'Корпус.stp', encodeAs('ibm866', 'Корпус.stp')],
  ['GBK', '齿轮.stp', encodeAs('gbk', '齿轮.stp')],
  ['Shift-JIS', 'フランジ.stp', encodeAs('shift_jis', 'フランジ.stp')],
])('a name in %s is read though the archive does not say so', (_, name, written) => {
  const stand = 'x'.repeat(written.length);
  const archive = Buffer.from(zipSync({ [stand]: Uint8Array.of(1) }));
  for (let at; (at = archive.indexOf(stand)) >= 0;) archive.set(written, at);
  expect(unzip(archive, all)).toEqual([[name, Uint8Array.of(1)]]);
});

test.each([
  [8, 1, 'a in the archive is encrypted'],
  [10, 12, 'a in the archive is not packed with Deflate'],
])('what cannot be unpacked is named for what it is (%#)', (offset, value, message) => {
  const archive = Buffer.from(zipSync({ a: Uint8Array.of(1) }));
  archive[archive.readUInt32LE(archive.length - 6) + offset] = value;
  expect(() => unzip(archive, all)).toThrow(message);
});
