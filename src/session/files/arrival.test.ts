import { zipSync } from 'fflate';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Session, parseShortNames } from '../../index';
import { Slicer, modelOf } from '../../model/slice';
import { formatInstance } from '../../part21/format';
import { LONG_NAMES } from '../../part21/short-names';
import { encodeAs } from '../../testing/code-pages';
import { stocked } from '../../testing/library';
import { cylinder } from '../../testing/solids';
import { part } from '../../testing/step-builder';
import { stepDocument } from '../views/text/document';
import { readRows } from '../views/text/rows';

const FIRST = "#1=CARTESIAN_POINT('',";
const BASE = part((step) => step.solid(cylinder(step, 5, 20))).text();
const named = (name) => BASE.replace(FIRST, () => `/* it's; #7=A() */ #1=CARTESIAN_POINT('${name}',`);
const CLEAN = named("it''s \\S\\' \\\\ \\X2\\03A9\\X0\\");
const SETTINGS = { level: 2, heuristics: false };
const SIGNATURE = 'SIGNATURE;\nMFoGCSqG/+A=\nENDSEC;\n';

const open = (content, options) => Session.open('part.stp', Buffer.from(content), options);
const modelIn = (session) => session.fileNamed().model;
const nameIn = (model) => model.get(1).records[0].values[0];
const codesIn = async (session) => [...new Set((await session.check(SETTINGS)).map(({ code }) => code))].sort();

function instancesIn(session) {
  const model = modelIn(session);
  return model
    .idsWhere(() => true)
    .sort((a, b) => a - b)
    .map((id) => formatInstance(model.get(id)));
}

const outsideStrings = (change) =>
  CLEAN.replace(/\/\*.*?\*\/|'(?:\\S\\'|[^'])*'|([^'/]+)/g, (all, plain) => (plain ? change(plain) : all));
const wrapped = (text, width) => text.replaceAll('\n', '').replace(new RegExp(`.{${width}}`, 'g'), '$&\r\n');
const SHORT = new Map([...LONG_NAMES].map(([short, long]) => [long, short]));
const shortened = outsideStrings((text) =>
  text.replace(/(?<![.\w])[A-Z]\w+(?=\()/g, (name) => SHORT.get(name) ?? name),
);
const edition3 = (text) => text.replace("'2;1'", "'4;1'");

/** #3 owns #2, which owns #1. */
const scoped = CLEAN.replace(/(#1=.*\n)#2=(.*\n)#3=/, '#3=&SCOPE\n#2 = &SCOPE $1ENDSCOPE /#1/ $2ENDSCOPE/#1,\n#2/\n');

const FORMS = {
  gzip: [gzipSync(CLEAN)],
  'gzip twice': [gzipSync(gzipSync(CLEAN))],
  zip: [zipSync({ 'x/any name': Buffer.from(CLEAN), 'read me.txt': Buffer.from('Hello') })],
  'a byte order mark': [`\ufeff${CLEAN}`, 'syntax.outside-text'],
  'UTF-16LE': [Buffer.from(`\ufeff${CLEAN}`, 'utf16le'), 'syntax.wide-text'],
  'UTF-16BE without a mark, in gzip': [gzipSync(Buffer.from(CLEAN, 'utf16le').swap16()), 'syntax.wide-text'],
  CRLF: [CLEAN.replaceAll('\n', '\r\n')],
  CR: [CLEAN.replaceAll('\n', '\r')],
  'one line': [CLEAN.replaceAll('\n', '')],
  'a break after every character': [wrapped(CLEAN, 1)],
  'a break after every seventh': [wrapped(CLEAN, 7)],
  'lower case': [outsideStrings((text) => text.toLowerCase()), 'syntax.loose-spelling'],
  'loose numbers': [
    outsideStrings((text) =>
      text
        .replace(/\b0\.(?=,)/g, '.0')
        .replace(/\b(\d+)\.(?=\))/g, '$1e+00')
        .replace(/\b1\.(?=,)/g, '+1.D0'),
    ),
    'syntax.loose-spelling',
  ],
  'a mail around it': [
    `Content-Type: text/plain; charset=ascii\n${"It's long.\n".repeat(2000)}${CLEAN}-- \nBye\n`,
    'syntax.outside-text',
  ],
  padding: [`\n\n${CLEAN}\x1a\0\0\0`],
  'short names': [shortened],
  'short names in lower case and over lines': [
    wrapped(
      shortened.replace(/APPCNT|CRTPNT/g, (name) => name.toLowerCase()),
      3,
    ),
    'syntax.loose-spelling',
  ],
  'several data sections': [
    edition3(CLEAN)
      .replace('DATA;', "DATA('a',('AUTOMOTIVE_DESIGN'));")
      .replace('#9=', "ENDSEC;\nDATA('b',('AUTOMOTIVE_DESIGN'));\n#9="),
  ],
  anchors: [
    edition3(CLEAN).replace(
      'DATA;',
      "ANCHOR;\n<a;b/*>=#1 {tag:'x;ENDSEC;'};\n<c>=(#2,<d#99999>);\nENDSEC;\nREFERENCE;\nENDSEC;\nDATA;",
    ),
  ],
  scopes: [scoped, 'syntax.scope'],
};

test.each(Object.entries(FORMS))('%s gives the same model, before and after writing', async (_, [content, code]) => {
  const [clean, session] = await Promise.all([open(CLEAN), open(content)]);
  expect(Buffer.from(content).equals(Buffer.from(CLEAN))).toBe(false);
  expect(instancesIn(session)).toEqual(instancesIn(clean));
  expect(await codesIn(session)).toEqual(code ? [code] : []);

  for (const each of [clean, session]) {
    await each.repair({ ...SETTINGS, names: ['fix-syntax'] });
    await each.edit('Rename', (editor) => editor.set(1, 'name', 'ä'));
  }
  const copy = await open(session.modified().bytes);
  expect(instancesIn(copy)).toEqual(instancesIn(clean));
  expect(await codesIn(copy)).toEqual([]);
});

test('UTF-16 alone is reason for a repaired copy, which is the clean file', async () => {
  const session = await open(FORMS['UTF-16LE'][0]);
  await session.repair(SETTINGS);
  expect(Buffer.from(session.modified().bytes).toString()).toBe(CLEAN);
  expect(await session.review(SETTINGS)).toMatchObject({ before: [{ code: 'syntax.wide-text' }], after: [] });
});

test('scopes leave lines as they are, and one that never ends is a fault', async () => {
  expect(modelIn(await open(scoped)).lineOf(4)).toBe(scoped.slice(0, scoped.indexOf('#4=')).split('\n').length);
  expect(await codesIn(await open(CLEAN.replace('#2=', '#900=&SCOPE #2=')))).toEqual(['syntax.malformed-instance']);
});

describe('code pages', () => {
  // In Shift-JIS and GBK, 表, ソ and 誠 end in the byte of a backslash.
  test.each([
    ['utf-8', 'Gehäuse 零件'],
    ['windows-1252', 'Gehäuse – 5 €'],
    ['windows-1251', 'Корпус насоса'],
    ['shift_jis', '表示ソ'],
    ['gbk', '圆 零件誠'],
  ])('%s is guessed, shown, kept by an edit and escaped by a repair', async (encoding, name) => {
    const session = await open(encodeAs(encoding, named(name)));
    const model = modelIn(session);
    expect([session.encoding, nameIn(model), await codesIn(session)]).toEqual([
      encoding,
      name,
      ['syntax.raw-characters'],
    ]);
    expect(model.textOf(1)).toContain(name);
    const [row] = readRows(stepDocument(model), { at: model.file.table.starts[0], shift: 0, count: 1, columns: 200 });
    expect(row.tokens.map(({ text }) => text).join('')).toContain(name);

    await session.edit('Rename', (editor) => editor.set(2, 'name', 'b'));
    expect(Buffer.from(session.modified().bytes).includes(encodeAs(encoding, name))).toBe(true);
    await session.repair({ ...SETTINGS, names: ['fix-syntax'] });
    const copy = await open(session.modified().bytes);
    expect([copy.encoding, nameIn(modelIn(copy))]).toEqual([undefined, name]);
  });

  test('the guess is for the whole file, and a helper that gets part of it reads the same', async () => {
    // On its own, 圆 is valid UTF-8.
    const model = modelIn(await open(encodeAs('gbk', named('圆').replace('DATA;', 'DATA; /* 凸台-拉伸 */'))));
    expect([model, modelOf(structuredClone(new Slicer(model).cut([1])))].map(nameIn)).toEqual(['圆', '圆']);
  });

  test('UTF-8 in a file that is otherwise in a code page stays UTF-8', async () => {
    const mixed = Buffer.concat([encodeAs('gbk', '/* 装配体 */'), Buffer.from(named('零件'))]);
    expect(nameIn(modelIn(await open(mixed)))).toBe('零件');
  });

  test('an encoding that is given holds, also in the library', async () => {
    const session = await open(encodeAs('windows-1250', named('Wał')), { encoding: 'cp1250' });
    expect(nameIn(modelIn(session))).toBe('Wał');
    const { library } = await stocked();
    const name = { repository: 'stock', model: 'shaft' };
    await library.save(name, session);
    expect(nameIn(modelIn(await library.open(name)))).toBe('Wał');
    await expect(open(CLEAN, { encoding: 'klingon' })).rejects.toThrow('no encoding');
  });

  test('raw UTF-8 is legal in edition 3', async () =>
    expect(await codesIn(await open(edition3(named('ä'))))).toEqual([]));
});

test('short names from a table reach helpers and the library', async () => {
  const shortNames = parseShortNames('CARTESIAN_POINT,PT\nLENGTH_MEASURE,LM');
  const bytes = Buffer.from(CLEAN.replaceAll('CARTESIAN_POINT', 'PT').replaceAll('LENGTH_MEASURE(', 'LM('));
  const [session, clean] = [await open(bytes, { shortNames }), instancesIn(await open(CLEAN))];
  expect(instancesIn(session)).toEqual(clean);
  expect(formatInstance(modelOf(new Slicer(modelIn(session)).cut([1])).get(1))).toBe(clean[0]);
  const { library } = await stocked();
  const name = { repository: 'stock', model: 'short' };
  await library.import(name, 'part.stpZ', zipSync({ 'part.stp': bytes }), { shortNames });
  expect(instancesIn(await library.open(name))).toEqual(clean);
});

test('user-defined entities go unchecked, and survive a repair', async () => {
  const own = "#900=!MINE('a',#1,!TYPE((1.,2.)));";
  const session = await open(CLEAN.replace('DATA;', `data;${own}`).replace('ENDSEC;', "!NOTE('x');ENDSEC;"));
  expect((await session.repair(SETTINGS)).findings).toMatchObject([{ code: 'schema.not-checked', instances: [900] }]);
  expect(Buffer.from(session.modified().bytes).toString()).toMatch(/!NOTE\('x'\);[^]*DATA;#900=!MINE\('a',#1,!TYPE/);
});

describe('edition 3', () => {
  const linked = (data) =>
    edition3(CLEAN).replace('DATA;', `REFERENCE;#900=<a.stp#p>;@1=<a.stp#v>;ENDSEC;DATA;${data}`);
  const findings = async (data) =>
    (await (await open(linked(data))).check({ ...SETTINGS, level: 1 })).map(
      ({ severity, code }) => `${severity} ${code}`,
    );

  test('what lies in other files is no fault of this one, unlike what lies nowhere', async () => {
    const outside = await findings("#800=VERTEX_POINT(@1,#900);#801=CARTESIAN_POINT('',(#PI,0.,0.));");
    expect(outside).toContain('limitation syntax.external-value');
    expect(outside).toContain('limitation schema.not-checked');
    expect(outside.filter((each) => /^(violation|error)/.test(each))).toEqual([]);
    expect((await findings("#800=VERTEX_POINT('',#901);")).join()).toContain('violation');
    expect(modelIn(await open(linked(''))).nextId).toBe(901);
  });

  test('an anchor keeps its instance in use, and says when it is gone', async () => {
    const session = await open(CLEAN.replace('DATA;', "ANCHOR;<p>=#800;ENDSEC;DATA;#800=DIRECTION('',(1.,0.,0.));"));
    expect(await codesIn(session)).toEqual([]);
    await session.edit('Delete', (editor) => editor.delete(800));
    expect(await codesIn(session)).toEqual(['syntax.broken-anchor']);
  });

  test('the first repair or edit says that it voids a signature, and undo brings that back', async () => {
    const session = await open(CLEAN.replace('DATA;', 'data;') + SIGNATURE + SIGNATURE);
    expect(await codesIn(session)).toEqual(['syntax.loose-spelling', 'syntax.skipped-section']);
    expect((await session.repair(SETTINGS)).repairs[0].summary).toContain("voids the file's signature");
    expect(await codesIn(session)).toEqual(['syntax.void-signature']);
    expect(Buffer.from(session.modified().bytes).toString()).toBe(CLEAN + SIGNATURE + SIGNATURE);
    session.undo();
    expect(await codesIn(session)).not.toContain('syntax.void-signature');
    const { record } = await session.edit('Rename', (editor) => editor.set(1, 'name', 'a'));
    expect(record.summary).toBe("Changed 1 instance. This voids the file's signature.");
  });
});
