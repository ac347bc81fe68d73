import fc from 'fast-check';
import { expect, test } from 'vitest';
import { atOnce } from '../../../base/work';
import { CORE_SCHEMA } from '../../../express';
import { Model } from '../../../model/model';
import { encodeAs } from '../../../testing/code-pages';
import { bytewise, encode, logDocument, schemaDocument, stepDocument } from './document';
import type { Range, TextDocument } from './document';
import { readRows } from './rows';
import type { Row } from './rows';
import { locate, search, searchText } from './search';

const step = (data: string) => stepDocument(Model.read(`ISO-10303-21;HEADER;ENDSEC;DATA;${data}ENDSEC;`));
const textOf = ({ tokens }: Row) => tokens.map(({ text }) => text).join('');
const all = (document: TextDocument, columns = 40) => readRows(document, { at: 0, shift: 0, count: 1e6, columns });
const cut = ({ bytes }: TextDocument, range?: Range) => range && bytewise(bytes, range.start, range.end);

test('rows lose nothing, and are the same from wherever they are reached', () => {
  const pieces = ['a', 'word, ', '#12', '\n', '\r\n', 'é€', 'x'.repeat(9000), '€'.repeat(3000), '1.5,'.repeat(2500)];
  const texts = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 8 }).map((parts) => parts.join(''));
  fc.assert(
    fc.property(texts, fc.nat(), fc.integer({ min: -9, max: 9 }), (text, place, shift) => {
      const document = logDocument(encode(text));
      const rows = all(document);
      expect(rows.map(textOf).join('')).toBe(text.replace(/[\r\n]/g, ''));
      expect(Math.max(...rows.map((row) => textOf(row).length))).toBeLessThanOrEqual(40);
      const at = place % document.bytes.length;
      const first = Math.max(0, Math.min(rows.findIndex(({ end }) => end > at) + shift, rows.length - 3));
      expect(readRows(document, { at, shift, count: 3, columns: 40 })).toEqual(rows.slice(first, first + 3));
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('instances on one line get a row each, and a string keeps its colour in a row that begins within it', () => {
  const document = step(`#1=A('${'long '.repeat(12)}\nsee #2',.T.);#2=B(1.E3);`);
  const [inside, next] = readRows(document, { at: document.bytes.indexOf(10) + 1, shift: 0, count: 2, columns: 40 });
  expect(inside.tokens.slice(0, 3)).toMatchObject([{ tone: 'string' }, { link: '#2' }, { tone: 'string' }]);
  expect([textOf(next), next.line, next.startsLine]).toEqual(['#2=B(1.E3);ENDSEC;', 2, false]);
});

test('edited instances are marked', () => {
  const document = step('\n#1=A(1);\n#2=A(2);\n#3=A(3);\n');
  document.model?.begin();
  document.model?.delete(1);
  document.model?.replace({ id: 3, complex: false, records: [{ name: 'A', values: [] }] });
  expect(all(document).map(({ change }) => change)).toEqual([undefined, 'deleted', undefined, 'changed', undefined]);
});

test('a row of our log knows its part file', () => {
  const document = logDocument(encode('  a/b.stp, line 3: #1\n  line 4: #1'), ['a/b.stp']);
  expect(all(document).map(({ file }) => file)).toEqual(['a/b.stp', undefined]);
  const mention = (file?: string) => atOnce(locate(document, { instance: 1, file }))?.start;
  expect([mention('a/b.stp'), mention(), mention('c.stp')]).toEqual([19, 32, undefined]);
});

test('a search ignores case, goes round the end, and takes a number whole', () => {
  const bytes = encode(`Face #123 ${' '.repeat(2 ** 20 - 12)}FACE #12`);
  const start = (query: string, from: number, backwards = false) =>
    atOnce(search(bytes, query, from, backwards))?.start;
  const second = 2 ** 20 - 2;
  expect([start('face', 0), start('face', 1), start('face', second + 1)]).toEqual([0, second, 0]);
  expect([start('face', second, true), start('face', 0, true)]).toEqual([0, second]);
  expect([start('#12', 0), start('edge', 0)]).toEqual([second + 5, undefined]);
});

test('a name is found however it is written, and each once', () => {
  const escaped = '\\X2\\041F043B043804420430\\X0\\';
  const data = `#1=A('Плита 1');#2=A('${escaped}','Плат');#3=A('ПЛИТА');`;
  for (const encoding of ['utf-8', 'windows-1251']) {
    const document = stepDocument(Model.read(encodeAs(encoding, `ISO-10303-21;HEADER;ENDSEC;DATA;${data}ENDSEC;`)));
    const next = (from: number, backwards = false) => atOnce(searchText(document, 'Плита', from, backwards)).start;
    const first = next(0);
    const second = next(first + 1);
    const third = next(second + 1);
    expect([first, second, third].map((at) => cut(document, { start: at - 6, end: at }))).toEqual([
      "#1=A('",
      "#2=A('",
      "#3=A('",
    ]);
    expect([next(third + 1), next(third, true), next(first, true)]).toEqual([first, second, third]);
    expect(atOnce(searchText(document, 'Плиты', 0))).toBeUndefined();
  }
});

test('lines, instances, declarations and rules are found', () => {
  const file = step('\r\n#1=A(1);\r#2=A(2);\n');
  expect(cut(file, atOnce(locate(file, { line: 3 })))).toBe('#2=A(2);\n');
  expect(cut(file, atOnce(locate(file, { instance: 1 })))).toBe('#1=A(1);');
  for (const line of [0, 5]) expect(atOnce(locate(file, { line }))).toBeUndefined();
  const schema = schemaDocument(CORE_SCHEMA);
  expect(cut(schema, schema.find?.('EDGE'))).toMatch(/^ENTITY edge .*END_ENTITY;$/);
  expect(cut(schema, schema.find?.('oriented_edge.not_nested'))).toContain('NOT EXISTS(edge_element');
});
