import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { atOnce } from '../../base/work';
import { UnreadableFile } from '../../index';
import { readPmi } from '../../shape/pmi/read-pmi';
import { A, nameIn, shopFile, shopSchema, stocked } from '../../testing/library';
import { annotatedBrick } from '../../testing/pmi';
import { cylinder } from '../../testing/solids';
import { StepBuilder, part } from '../../testing/step-builder';

const NEW = { repository: 'stock', model: 'new' };
const refused = (promise, code, message = /./) =>
  expect(promise).rejects.toMatchObject({ code, message: expect.stringMatching(message) });

async function imported(file, options = {}, name = NEW) {
  const { library } = await stocked();
  const result = await library.import(name, 'in.stp', typeof file === 'string' ? shopFile(file) : file, options);
  const text = new TextDecoder().decode((await library.export(name)).bytes);
  return { library, result, text, data: /DATA;\n([^]*)ENDSEC/.exec(text)[1].trim(), session: await library.open(name) };
}

test('the log counts warnings and errors, and parsing alone stores nothing', async () => {
  const { library } = await stocked();
  const file = shopFile("#1=ITEM('caf\xe9');\n#2=TOOL('saw',-1.#IND);");
  const result = await library.import(NEW, 'in.stp', file, { parseOnly: true });
  expect(result).toMatchObject({ instances: 2, warnings: 1, errors: 1 });
  expect(result.log).toMatch(/^violation: line 9, .*\nwarning: line 8, .*\n1 error, 1 warning\n$/);
  expect(await library.find(NEW)).toBeUndefined();
  await expect(library.import(NEW, 'in.stp', new Uint8Array(9), { headerOnly: true })).rejects.toThrow(UnreadableFile);
  await refused(library.import(NEW, 'in.stp', file, { existing: 'merge' }), 'invalid', /one of refuse, replace/);
});

test('header only', async () => {
  const { result, data } = await imported('#1=BROKEN(;', { headerOnly: true });
  expect(result).toMatchObject({ instances: 0, errors: 0, header: { description: ['stock'] } });
  expect(data).toBe('');
});

test('an existing model is refused, or replaced with all its versions', async () => {
  const { library, result } = await imported("#5=ITEM('x');", { existing: 'replace' }, A);
  expect(result.version).toMatchObject({ version: 1, instances: 1 });
  await refused(library.import(A, 'in.stp', shopFile()), 'exists');
  await expect(library.import(A, 'in.stp', new Uint8Array(), { existing: 'replace' })).rejects.toThrow(UnreadableFile);
  expect((await library.find(A)).versions).toEqual([result.version]);
});

test('adding renumbers references, but not strings or comments, and keeps the mapping and the names', async () => {
  const { library } = await stocked();
  const before = await library.open(A);
  before.fileNamed().model.names.set(1, 'saw', 2);
  await library.save(A, before);
  const file = shopFile("#20=KIT((#1,/* #1 */#1\n0,#15));\n#1=ITEM('it''s #1');\n#10=ITEM('b')\n#1=ITEM('twin');");
  await library.import(A, 'more.stp', file, { existing: 'add' });
  const { model } = (await library.open(A)).fileNamed();
  expect([4, 5, 7].map((id) => model.textOf(id))).toEqual([
    "#4=ITEM('it''s #1');",
    expect.stringMatching(/^#5=ITEM\('b'\)\s*;$/),
    '#7=KIT((#4,/* #1 */#5,#6));',
  ]);
  expect([model.size, model.names.get(1, 'saw')]).toEqual([6, 2]);
  const ids = await library.idMapping(A);
  expect([...ids].join(' ')).toBe('1,4 10,5 15,6 20,7');
  expect([ids.modelId(20), ids.fileId(5), ids.modelId(2)]).toEqual([7, 10, undefined]);
  expect(await library.idMapping({ ...A, version: 1 })).toBeUndefined();
});

test('adding gives no meaning to a dangling reference, and needs the same schema', async () => {
  const { library } = await imported('#1=KIT((#2));');
  const add = (file, options = {}) => library.import(NEW, 'more.stp', file, { existing: 'add', ...options });
  expect((await add(shopFile("#1=ITEM('x');"))).ids.modelId(1)).toBe(3);
  await refused(add(shopFile("#1=ITEM('x');", 'GARDEN')), 'schema-mismatch', /has SHOP, but the file has GARDEN/);
  await refused(add(shopFile("#3=ITEM('x');"), { keepIds: true }), 'conflict', /#3/);
  await add(shopFile("#50=ITEM('kept');", 'GARDEN'), { keepIds: true, schema: 'shop' });
  expect(nameIn(await library.open(NEW), 50)).toBe('kept');
});

test('without keepIds a new model is numbered from 1', async () => {
  const { data, result } = await imported("#9000000000=KIT((#70));\n#70=ITEM('x');", { keepIds: false });
  expect([data, result.ids.fileId(2), result.errors]).toEqual(["#2=KIT((#1));\n#1=ITEM('x');", 9e9, 0]);
});

test('the schema is the override, else a given one, else a stored one, else the built-in one', async () => {
  const garden = shopSchema('SCHEMA garden; ENTITY item; name : STRING; END_ENTITY; END_SCHEMA;');
  const nameFor = async (declared, options?) =>
    (await imported(shopFile("#1=ITEM('x');", declared), options)).session.schemaName;
  expect(await nameFor('SHOP', { schema: garden })).toBe('GARDEN');
  expect(await nameFor('GARDEN', { schemas: [garden] })).toBe('GARDEN');
  expect(await nameFor('SHOP')).toBe('SHOP');
  expect(await nameFor('OTHER')).toBe('STEPLENS_CORE');
});

test('user-defined entities can be left out, or taken alone', async () => {
  const file = "#1=ITEM('x');\n#2=!NOTE('about',#1);";
  expect(await imported(file, { userDefined: 'exclude' })).toMatchObject({
    data: "#1=ITEM('x');",
    result: { warnings: 0 },
  });
  expect(await imported(file, { userDefined: 'only' })).toMatchObject({
    data: "#2=!NOTE('about',#1);",
    result: { findings: [{ code: 'input.import-effect', instances: [2], line: 9 }] },
  });
});

test('without a reference index, it is made on first need', async () => {
  const isIndexed = ({ session }) => session.fileNamed().model.indexReferences().next().done;
  const lazy = await imported(shopFile(), { referenceIndex: false });
  expect([isIndexed(await imported(shopFile())), isIndexed(lazy)]).toEqual([true, false]);
  expect(lazy.session.fileNamed().model.referrers(1)).toEqual([3]);
  expect((await lazy.library.save(NEW, lazy.session)).referenceIndex).toBe(false);
});

test.each([
  [{ encoding: 'shift_jis' }, '\x95\x5c\x8e\xa6\x83\x5c', '表示ソ'],
  [{ encoding: 'windows-1251' }, "\xe2\xe0\xeb''\\X\\E9", "вал'é"],
  [{ encoding: 'windows-1252' }, '\x80\xc3\xa9', '€Ã©'],
  [{ encoding: 'utf-8' }, '\xc3\xa9\n!', 'é!'],
  [{ escapes: false }, 'C:\\X\\41\\\\', 'C:\\X\\41\\\\'],
])('strings are stored as escapes: %o', async (options, raw, expected) => {
  const { session, text, result } = await imported(`#1=ITEM('${raw}');`, options);
  expect([nameIn(session), result.findings]).toEqual([expected, []]);
  expect(text).toMatch(/^[\n -~]*$/);
});

test('UTF-16 can be named, and a wrong encoding is refused with its line', async () => {
  const wide = Buffer.from(`\ufeff${Buffer.from(shopFile("#1=ITEM('\xe9');")).toString('latin1')}`, 'utf16le');
  expect(nameIn((await imported(wide, { encoding: 'utf-16le' })).session)).toBe('é');
  await refused(
    imported("#1=ITEM('\xe9');", { encoding: 'utf-8' }),
    'invalid',
    /Line 8 holds bytes that are not utf-8/,
  );
  await refused(imported(shopFile(), { encoding: 'klingon' }), 'invalid', /"klingon" is no encoding/);
});

test('the conformance classes turn into each other', async () => {
  const both = "#3=(HIRED(2)ITEM('drill')TOOL(5.));";
  const internal = `#1=ITEM('nail');\n#2=TOOL('saw',3.);\n${both}`;
  const external = `#1=ITEM('nail');\n#2=(ITEM('saw')TOOL(3.));\n${both}`;
  expect(await imported(internal, { conformanceClass: 2 })).toMatchObject({
    data: external,
    result: { header: { implementationLevel: '2;2' }, findings: [] },
  });
  expect((await imported(external, { conformanceClass: 1 })).data).toBe(internal);
  const unfit = "#1=(TOOL(3.));\n#2=(ITEM('a','b')TOOL(3.));\n#3=(ITEM('a')OTHER());";
  expect(await imported(unfit, { conformanceClass: 1 })).toMatchObject({
    data: unfit,
    result: { findings: [{ code: 'input.import-effect', instances: [1, 2, 3] }] },
  });
});

test('a solid in class 2 checks as it does in class 1', async () => {
  const bytes = part((step) => step.solid(cylinder(step, 5, 10))).bytes();
  const check = ({ session }) => session.check({ level: 2, heuristics: false });
  const second = await imported(bytes, { conformanceClass: 2 });
  expect(second.data).toContain('(CARTESIAN_POINT(');
  expect((await second.session.scene()).bodyCount).toBe(1);
  expect(await check(second)).toEqual(await check(await imported(bytes)));
  const back = await imported(new TextEncoder().encode(second.text), { conformanceClass: 1 });
  await back.library.import(NEW, 'in.stp', bytes, { existing: 'version' });
  expect((await back.library.compare({ ...NEW, version: 1 }, NEW)).page()).toEqual([]);
});

test('gzip is told from the content, and a damaged archive is refused', async () => {
  const { library } = await stocked();
  const packed = gzipSync(shopFile());
  await library.import(NEW, 'in.stp.gz', packed);
  expect(await library.export(NEW)).toEqual({ name: 'in.stp', bytes: shopFile() });
  await refused(imported(packed.subarray(0, -9)), 'invalid', /damaged or cut short/);
});

test('an assembly in class 2 still names its part files', async () => {
  const step = new StepBuilder();
  step.external(step.product('wheel', []), 'wheel.stp');
  const { session } = await imported(step.bytes(), { conformanceClass: 2 });
  expect((await session.scene()).missingFiles).toEqual(['wheel.stp']);
});

test('PMI reads the same in class 2', async () => {
  const bytes = annotatedBrick().step.bytes();
  const pmiOf = ({ session }) => atOnce(readPmi(session.fileNamed().shapes));
  expect(pmiOf(await imported(bytes, { conformanceClass: 2 }))).toEqual(pmiOf(await imported(bytes)));
});
