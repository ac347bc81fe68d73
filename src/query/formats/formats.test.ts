import { DOMParser, onErrorStopParsing } from '@xmldom/xmldom';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { compileSchemas, formatTable, queryTable, tableChunks } from '../../index';
import { openPeople } from '../../testing/people';

const people = await openPeople();
const parse = (text, type = 'text/xml') => new DOMParser({ onError: onErrorStopParsing }).parseFromString(text, type);
const named = (node, name) => [...node.getElementsByTagName(name)];
const written = async (query, settings, session = people) => formatTable(await queryTable(session, query), settings);
const DOGS = { from: 'dog', select: 'name SIZEOF(puppies)->n puppies', max: 2 };

test('text is aligned, with numbers to the right', async () => {
  expect(await written({ ...DOGS, select: 'name SIZEOF(puppies)->count puppies' }, { format: 'text' })).toBe(
    'name  count  puppies\nFido      2  (#21, #22)\nRex       0  ()\n',
  );
  expect(await written({ from: 'dog', only: 'count' }, { format: 'text' })).toBe('3\n');
});

test('CSV, JSON, HTML and XML hold the same rows', async () => {
  expect(await written(DOGS, { format: 'csv' })).toBe('name,n,puppies\r\n"Fido",2,"(#21, #22)"\r\n"Rex",0,"()"\r\n');
  expect(JSON.parse(await written(DOGS, { format: 'json' }))).toEqual({
    columns: ['name', 'n', 'puppies'],
    rows: [
      ['Fido', 2, ['#21', '#22']],
      ['Rex', 0, []],
    ],
    hits: 2,
    nextIndex: 2,
  });
  const page = parse(await written(DOGS, { format: 'html' }), 'text/html');
  expect(named(page, 'td').map((cell) => cell.textContent)).toEqual(['Fido', '2', '(#21, #22)', 'Rex', '0', '()']);
  const [row] = named(parse(await written(DOGS, { format: 'xml' })), 'row');
  expect(named(row, 'cell').map((cell) => cell.getAttribute('column'))).toEqual(['name', 'n', 'puppies']);
  expect(named(row, 'item').map((item) => item.textContent)).toEqual(['#21', '#22']);
});

test('text from a file stays text in every format', async () => {
  const session = await openPeople(["#1=DOG('=1+1<script>&\"]]>\\X\\1B\\X\\9B',());"]);
  const as = (format) => written({ from: 'dog', select: "name->'=<b>'" }, { format }, session);
  const shown = '=1+1<script>&"]]>\\u001b\\u009b';
  expect(await as('text')).toContain(shown);
  expect(await as('csv')).toMatch(/^"'=<b>"\r\n"'=1\+1/);
  expect(await as('json')).not.toContain('\u009b');
  expect(JSON.parse(await as('json')).rows).toEqual([['=1+1<script>&"]]>\u001b\u009b']]);
  expect(named(parse(await as('html'), 'text/html'), 'td')[0].textContent).toBe(shown);
  expect(named(parse(await as('xml')), 'cell')[0].textContent).toBe(shown);
  expect(named(parse(await as('part28')), 'Name')[0].textContent).toBe(shown);
});

test('Part 28 is deep unless it is shallow, and no reference in it dangles', async () => {
  const linksIn = async (settings) => {
    const text = await written({ from: 'person', where: 'SELF :=: #2' }, { format: 'part28', ...settings });
    const all = named(named(parse(text), 'uos')[0], '*');
    return ['id', 'ref', 'href'].map((name) => all.flatMap((each) => each.getAttribute(name) ?? []).join(' '));
  };
  expect(await linksIn({})).toEqual(['i2 i3 i4 i20 i21 i22', 'i3 i4 i20 i21 i22', '']);
  expect(await linksIn({ shallow: true })).toEqual(['i2', '', '#3']);
});

test('Part 28 keeps types, positions and complex instances', async () => {
  const text = await written({ from: 'club' }, { format: 'part28' });
  for (const part of [
    '<Scores exp:cType="array"><exp:double-wrapper pos="0">1.5</exp:double-wrapper><exp:double-wrapper pos="2">-2<',
    '<Years-wrapper>3</Years-wrapper><Dog ref="i20" xsi:nil="true"/><Remark-wrapper>old</Remark-wrapper>',
    '<exp:long-wrapper pos="1 0">3</exp:long-wrapper>',
    '<exp:complexEntity id="i9" entities="Breeder Person Vet"><Breeder-value><Kennel>Hillside</Kennel>',
    '<Sex>female</Sex>',
  ])
    expect(text).toContain(part);
});

test('Part 28 brings its schema and configuration when asked', async () => {
  const bare = parse(await written(DOGS, { format: 'part28' }));
  expect([named(bare, 'doc:express')[0].textContent, named(bare, 'cnf:option')]).toEqual(['', []]);
  const full = parse(await written(DOGS, { format: 'part28', withSchema: true, withConfiguration: true }));
  const { errors, summaries } = compileSchemas([{ name: '', text: named(full, 'doc:express')[0].textContent }]);
  expect([errors, summaries[0].entities]).toEqual([0, 5]);
  expect(named(full, 'uos')[0].getAttribute('configuration')).toBe(
    named(full, 'cnf:configuration')[0].getAttribute('id'),
  );
});

test('a file has what the string has, gzipped or not', async () => {
  const session = await openPeople(Array.from({ length: 500 }, (_, i) => `#${i + 1}=DOG('Dog ${i}',());`));
  const table = await queryTable(session, { from: 'dog' });
  const file = (gzip) => Buffer.concat([...tableChunks(table, { format: 'xml', gzip })]);
  expect(String(file(false))).toBe(formatTable(table, { format: 'xml' }));
  expect(gunzipSync(file(true))).toEqual(file(false));
});
