import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ExchangeFile } from './exchange-file';
import { scanReferences } from './scan/references';
import { forEachReference } from './value';

const read = (data) =>
  new ExchangeFile(new TextEncoder().encode(`ISO-10303-21;HEADER;ENDSEC;DATA;${data}ENDSEC;END-ISO-10303-21;`));
const digits = (minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength, maxLength, size: 'max' });

test('a real of any length is the nearest double', () => {
  const real = fc
    .tuple(
      fc.constantFrom('', '-'),
      digits(1, 20),
      digits(0, 30),
      fc.option(fc.integer({ min: -80, max: 30 }), { freq: 2 }),
    )
    .map(([sign, whole, decimals, power]) => `${sign}${whole}.${decimals}${power === null ? '' : `E${power}`}`);
  const halfway = [
    '9007199254740993.',
    '9007199254740992.5',
    '1.00000000000000011102230246251565',
    '0.1000000000000000055511',
  ];
  const texts = [...halfway, ...fc.sample(real, { seed: 1, numRuns: 20_000 })];
  expect(read(`#1=A(${texts.join()});`).decode(0).records[0].values).toEqual(texts.map(Number));
});

test('keywords that begin alike, and strings that begin like the last one, are told apart', () => {
  const names = ['LINE', 'LINES', 'LINE_A', 'LINE_B', 'LINE', 'LINEAR_LINE_A', 'LINEAR_LINE_B', 'LIN', 'LINE_A'];
  const labels = ["'NONE'", "'NONE'", "'NONE'',X'", "'NONE'", "'NONES'", "'NONE' ", "'NON'", "'NONE'", "'NONE'"];
  const file = read(names.map((name, i) => `#${i + 1}=${name}(${labels[i]},$);`).join(''));
  expect(names.map((_, row) => file.decode(row).records[0])).toEqual(
    names.map((name, i) => ({ name, values: [labels[i].trim().slice(1, -1).replace("''", "'"), null] })),
  );
  expect(names.map((_, row) => file.table.types[file.table.typeNumbers[row]].names[0])).toEqual(names);
});

test.each([
  ["A('#7, ''#8'',',#2,(#3 ,B(#4)),'')", true],
  ['(A(#2)B(#3,#2))', true],
  ['A(/* #7, */#2)', false],
  ['A(#2\n3)', false],
  ['A(#2x,#3)', false],
])('the references in %j are found without decoding, or left to the decoder', (text, scanned) => {
  const file = read(`#1=${text};`);
  const [quick, decoded] = [[], []];
  for (const { values } of file.decode(0).records) forEachReference(values, (id) => decoded.push(id));
  expect(scanReferences(file.bytes, file.table.starts[0], file.table.ends[0], (id) => quick.push(id))).toBe(scanned);
  expect(quick).toEqual(scanned ? decoded : []);
});
