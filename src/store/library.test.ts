import { expect, test } from 'vitest';
import { Session, runQuery } from '../index';
import { A, B, SHOP, nameIn, rename, shopFile, shopSchema, stocked, storedName } from '../testing/library';
import { CATALOGUE_KEY, Library } from '.';

const refused = (promise, code, message = /./) =>
  expect(promise).rejects.toMatchObject({ code, message: expect.stringMatching(message) });

test('versions keep their instances, names, header and schema, and an old one can be queried', async () => {
  const { library, other } = await stocked();
  const session = await library.open(A);
  await rename(session, 'screw');
  session.fileNamed().model.names.set(1, 'favourite', 2);
  expect(await library.save(A, session, { comment: 'Better' })).toMatchObject({
    version: 2,
    comment: 'Better',
    instances: 3,
    header: { author: ['Ann'], authorization: 'Bob', schemas: ['SHOP'] },
  });

  const [old, current] = [await other.open({ ...A, version: 1 }), await other.open({ ...A, version: 0 })];
  expect((await runQuery(old, { from: 'item', select: 'name' })).rows.flat()).toContain('nail');
  expect([current.schemaName, nameIn(current)]).toEqual(['SHOP', 'screw']);
  expect([old, current].map((each) => each.fileNamed().model.names.get(1, 'favourite'))).toEqual([undefined, 2]);
  expect(await other.export({ ...A, version: 1 })).toEqual({ name: 'shop.stp', bytes: shopFile() });
  await refused(other.open({ ...A, version: 3 }), 'not-found', /no version 3: its current one is 2/);
  await refused(other.open({ ...A, model: 'A' }), 'not-found');
});

test('a save never hides a version that the session has not seen, unless forced', async () => {
  const { library, other } = await stocked();
  const [mine, theirs] = [await library.open(A), await other.open(A)];
  await other.save(A, theirs);
  await other.save(A, theirs);
  await refused(library.save(A, mine), 'conflict', /version 3 of "a" in "stock"/);
  await refused(library.save(B, mine), 'exists');
  expect((await library.save(A, mine, { force: true })).version).toBe(4);
  expect((await library.save(A, await library.open({ ...A, version: 1 }))).version).toBe(5);

  const stale = await library.open(B);
  await other.import(B, 'new.stp', shopFile(), { existing: 'replace' });
  await refused(library.save(B, stale), 'exists');
});

test('a session that the caller opens can be adopted, and survives a rename', async () => {
  const { library } = await stocked();
  const stored = await library.load(A);
  const session = await Session.open('shop.stp', stored.bytes, { schemas: [stored.schema] });
  library.adopt(session, stored);
  const moved = { repository: 'archive', model: 'a' };
  await library.rename(A, moved);
  expect((await library.save(moved, session)).version).toBe(2);
});

test('any text is a name, and models and repositories can be renamed and deleted', async () => {
  const { library, store } = await stocked();
  const names = ['A', '../..', '__proto__', 'a/b', 'é', 'e\u0301', '部品\n\ud800'];
  for (const model of names) await library.import({ repository: model, model }, 'x.stp', shopFile(`#1=ITEM('x');`));
  expect((await library.list()).map(({ name }) => name)).toEqual(['stock', ...names]);
  await refused(library.import({ ...A, model: ' ' }, 'x.stp', shopFile()), 'invalid');
  await refused(library.rename(A, B), 'exists');
  await refused(library.renameRepository('stock', 'A'), 'exists');
  await refused(library.createRepository('stock'), 'exists');

  await library.renameRepository('stock', 'store');
  await library.delete({ ...A, repository: 'store' });
  expect(await storedName(library, { ...B, repository: 'store' })).toBe('nail');
  for (const name of [...names, 'store']) await library.deleteRepository(name);
  await library.deleteSchema('shop');
  expect([...store.records.keys()]).toEqual([CATALOGUE_KEY]);
});

test('a schema in use cannot be deleted, and editions of one name stay apart', async () => {
  const { library, other } = await stocked();
  await refused(library.deleteSchema('shop'), 'in-use', /used by "a" in "stock", "b" in "stock"/);
  const second = await library.addSchema(shopSchema(SHOP.replace('END_SCHEMA', 'ENTITY bin; END_ENTITY; END_SCHEMA')));
  expect((await other.schema(second.id)).entity('bin')).toBeDefined();
  expect((await other.open(A)).fileNamed().schema.entity('bin')).toBeUndefined();
  await refused(library.deleteSchema('shop'), 'invalid', /2 schemas/);
  await library.deleteSchema(second.id);
  expect(await library.schemas()).toMatchObject([{ name: 'SHOP', usedBy: [A, B] }]);
});

test('a comparison goes by meaning, in pages', async () => {
  const { library } = await stocked();
  const data = "#9=ITEM('new');\n#2 = TOOL( 'saw' /* old */, 3.00 );\n#1=ITEM('pin');";
  await library.import(A, 'shop.stp', shopFile(data, 'SHOP { 1 }'), { existing: 'version' });
  const comparison = await library.compare({ ...A, version: 1 }, A);
  expect(comparison).toMatchObject({ size: 3, counts: { added: 1, removed: 1, changed: 1 }, namesDiffer: false });
  expect(comparison.header.map(({ entity }) => entity)).toEqual(['FILE_SCHEMA']);
  expect(comparison.page(0, 1)).toEqual([
    { id: 1, kind: 'changed', before: "#1=ITEM('nail');", after: "#1=ITEM('pin');" },
  ]);
  expect(comparison.page(1).map(({ id, kind }) => `${kind} ${id}`)).toEqual(['removed 3', 'added 9']);
});

test.each([
  ['{"format":2}', 'newer-format'],
  ['{"format":1,"reposi', 'damaged'],
  ['{"format":1}', 'damaged'],
  ['{"format":1,"repositories":[],"schemas":[{"name":"X","id":"../x"}]}', 'damaged'],
])('the catalogue %s is refused and left alone', async (text, code) => {
  const { library, store } = await stocked();
  store.records.set(CATALOGUE_KEY, new TextEncoder().encode(text));
  const before = new Map(store.records);
  await refused(library.list(), code);
  await refused(library.createRepository('x'), code);
  await refused(library.import(A, 'x.stp', shopFile(), { existing: 'replace' }), code);
  expect(store.records).toEqual(before);
});

test('a damaged record is noticed, and saving the same content mends it', async () => {
  const { library, store } = await stocked();
  const session = await library.open(A);
  const [, bytes] = [...store.records].find(([, each]) => each.length === shopFile().length);
  bytes[200] ^= 1;
  await refused(library.open(A), 'damaged', /version 1 of "a" in "stock", has changed/);
  await library.save(A, session);
  expect(await storedName(library, A)).toBe('nail');
});

test('a reader whose record is replaced under it gets the new model', async () => {
  const { library, store } = await stocked();
  await library.delete(B);
  let replaced;
  const read = async (key) => {
    if (key !== CATALOGUE_KEY)
      await (replaced ??= library.import(A, 'x.stp', shopFile("#1=ITEM('new');"), { existing: 'replace' }));
    return store.read(key);
  };
  expect(await storedName(new Library({ read, commit: store.commit }), A)).toBe('new');
});
