import { strToU8, zipSync } from 'fflate';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { gunzip } from '../../archive/gzip';
import { modifiedName } from '../../archive/loose-files';
import { atOnce } from '../../base/work';
import { DEFAULT_COLOURS, writeConfiguration } from '../../configuration/colours';
import { isConfiguration, readConfiguration } from '../../configuration/configuration';
import { encodeAs } from '../../testing/code-pages';
import { box } from '../../testing/solids';
import { StepBuilder, part } from '../../testing/step-builder';
import { Session } from '../session';
import { readText } from './read-text';
import { findStepFiles } from './step-files';

const PIN = part((step) => step.solid(box(step))).bytes();
const wide = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const latin = (text) => Buffer.from(text, 'latin1');

function assembly(partName) {
  const step = new StepBuilder();
  step.external(step.product('pin', []), partName);
  return step.bytes();
}

test.each([
  'part.stp',
  'part.STEP',
  'part.p21',
  'part',
  'part.stp.gz',
  'part.STP.GZ',
  'part.stpZ',
  'part.step.zip',
  'part.zip',
  'part.gz',
])('the copy of %s is part-mod.stp', (name) => expect(modifiedName(name)).toBe('part-mod.stp'));

test('gzip may have several members, and may pack unusually well', () => {
  const joined = Buffer.concat([gzipSync(PIN), gzipSync('end')]);
  expect(Buffer.from(atOnce(gunzip(joined, 1e6))).equals(Buffer.concat([PIN, Buffer.from('end')]))).toBe(true);
  expect(atOnce(gunzip(Buffer.concat([gzipSync('end'), gzipSync('')]), 1e6))).toHaveLength(3);
  expect(atOnce(gunzip(gzipSync(Buffer.alloc(1e6, 32)), 1e6))).toHaveLength(1e6);
});

test.each(['\n', '\r\n', '\x1a', '\0'.repeat(5), '\0'.repeat(40_000)])('gzip may be padded (%#)', (padding) => {
  const padded = Buffer.concat([gzipSync(PIN), Buffer.from(padding)]);
  expect(Buffer.from(atOnce(gunzip(padded, 1e9))).equals(PIN)).toBe(true);
  padded[40] ^= 1;
  expect(() => atOnce(gunzip(padded, 1e9))).toThrow('damaged');
});

test('gzip that is cut anywhere, or has a wrong checksum, is refused', () => {
  const packed = gzipSync(PIN);
  for (const end of [2, 12, 200, -9, -8, -4, -1])
    expect(() => atOnce(gunzip(packed.subarray(0, end), 1e9)), `${end}`).toThrow('damaged or cut short');
  packed[packed.length - 6] ^= 1;
  expect(() => atOnce(gunzip(packed, 1e9))).toThrow('damaged');
});

test('a bomb is refused in its first steps if it admits its size, and at the limit if it lies', () => {
  const bomb = gzipSync(Buffer.alloc(36e6));
  const stepsUntilRefusal = (limit) => {
    let steps = 0;
    const work = gunzip(bomb, limit);
    expect(() => {
      while (!work.next().done) steps++;
    }).toThrow(`unpacks to more than ${limit / 1e6} MB`);
    return steps;
  };
  expect(stepsUntilRefusal(30e6)).toBe(1);
  bomb.writeUInt32LE(100, bomb.length - 4);
  expect(stepsUntilRefusal(20e6)).toBe(3);
});

test('a zip of an assembly opens with its parts, and one of separate models names them', async () => {
  const session = await Session.open(
    'job.zip',
    zipSync({ 'pin.stp.gz': gzipSync(PIN), 'top.stp': assembly('pin.stp') }),
  );
  expect(await session.scene()).toMatchObject({ bodyCount: 1, missingFiles: [] });
  await expect(Session.open('two.zip', zipSync({ 'a.stp': PIN, 'b.stp': PIN }))).rejects.toThrow(
    '2 separate models: a.stp and b.stp',
  );
});

test.each([
  ['Tür.stp', 'Tür.stp'.normalize('NFD'), PIN],
  ['pin.stp', 'PIN.stp.gz', gzipSync(PIN)],
  ['pin.stp', 'pin.stpZ', zipSync({ 'pin.stp': PIN })],
  ['pin.stp.gz', 'pin.stp', wide(Buffer.from(PIN).toString())],
])('the part %s is found as %s', async (name, path, bytes) => {
  const session = await Session.open('top.stp', assembly(name));
  expect(await session.loadParts({ paths: [path], read: async () => bytes })).toEqual([path]);
  expect((await session.scene()).bodyCount).toBe(1);
});

test('a drop finds models in gzip and UTF-16 under any name, and passes over other packages', async () => {
  const contents = {
    a: gzipSync(PIN),
    'b.dat': wide(Buffer.from(PIN).toString()),
    'notes.gz': gzipSync('Hello'),
    'list.xlsx': zipSync({ '[Content_Types].xml': PIN }),
  };
  const found = await findStepFiles(
    Object.entries(contents).map(([path, bytes]) => ({ path, blob: new Blob([bytes]) })),
  );
  expect(found).toMatchObject({ files: [{ path: 'a' }, { path: 'b.dat' }], rejected: [] });
});

const binaryStl = Buffer.alloc(184, 1).fill(0, 80, 84).fill(2, 80, 81);

test.each([
  ['a.stp', latin('<?xml version="1.0"?>\n<iso_10303_28 version="2.0">'), 'STEP XML'],
  ['a.stpxZ', zipSync({ 'a.stpx': strToU8('<?xml version="1.0"?>\n<n0:Uos xmlns:n0="x">') }), 'STEP XML'],
  ['a.stp', wide('<?xml version="1.0"?>\n<ifcXML>'), 'ifcXML'],
  ['a.stp', latin('V5_CFV2\0\0'), 'CATIA V5'],
  ['a.stp', latin('#UGC:2 PART 1'), 'Creo'],
  ['a.stp', latin('**ABCDEFGHIJKLMNOPQRSTUVWXYZabc'), 'Parasolid'],
  ['a.stp', latin('Version 9.5 JT  '), 'JT'],
  ['a.stp', latin('  0\r\nSECTION\r\n  2\r\nHEADER'), 'DXF'],
  ['a.SLDPRT', latin('\x12\x34\x56\x78\0\0\0\x04'), 'SolidWorks'],
  ['a.stp', zipSync({ 'Document.xml': PIN.slice(0, 9) }), 'FreeCAD'],
  ['a.stp', zipSync({ '3D/3dmodel.model': PIN.slice(0, 9), '[Content_Types].xml': PIN.slice(0, 9) }), '3MF'],
  ['a.stp', binaryStl, 'STL'],
  ['a.stp', gzipSync('solid a\nfacet normal 0 0 1'), 'STL'],
  ['a.stp', latin('# cube\no cube\nv 0 0.5 1\n'), 'OBJ'],
  ['a.stp', latin('ply\nformat ascii 1.0'), 'PLY'],
  ['a.stp', latin("7z\xbc\xaf'\x1c"), '7-Zip'],
  ['a.zip', zipSync({}), 'holds no STEP file'],
  ['a.gz', [1, 2, 3, 4].reduce((bytes) => gzipSync(bytes), PIN), 'packed more than 3 times'],
])('%s is named for what it is (%#)', (name, bytes, what) =>
  expect(Session.open(name, bytes)).rejects.toMatchObject({
    finding: { severity: 'fatal', message: expect.stringContaining(what) },
  }),
);

test('schemas, scripts and configurations may be packed, wide or in a code page', () => {
  const text = "-- Деталь\nx := 'Корпус';\n";
  for (const bytes of [
    gzipSync(wide(text)),
    zipSync({ a: strToU8(text) }),
    encodeAs('windows-1251', text.replaceAll('\n', '\r')),
  ])
    expect(readText(bytes)).toBe(text);
  expect(readText(latin('\xb3'), 'windows-1250')).toBe('ł');
  const colours = { ...DEFAULT_COLOURS, mark: [0, 0.5, 1] };
  const written = writeConfiguration(colours);
  for (const bytes of [
    gzipSync(written),
    zipSync({ a: strToU8(written) }),
    wide(written),
    latin(`From: me\n\n${written.toLowerCase()}`),
  ]) {
    expect(isConfiguration(bytes)).toBe(true);
    expect(readConfiguration(bytes, DEFAULT_COLOURS).colours.mark).toEqual(colours.mark);
  }
});
