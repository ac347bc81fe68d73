// The public calls as plain JavaScript makes them, with no compiler to stop a wrong argument.

import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { beforeAll, describe, expect, test } from 'vitest';
import * as steplens from '.';
import { folderLibrary, fromPath, threadPool } from './cli/entries/node';

// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Untyped = any;

const api: Untyped = { ...steplens, folderLibrary, fromPath, threadPool };
const DAMAGED = new Uint8Array(readFileSync('public/samples/damaged.stp'));
const NAME = { repository: 'parts', model: 'damaged' };
const open = (content: unknown = DAMAGED) => api.Session.open('damaged.stp', content);

let session: Untyped;
let findings: steplens.Finding[];

beforeAll(async () => {
  session = await open();
  findings = await session.check({ level: 2, heuristics: false });
});

describe('defaults', () => {
  test.each([[undefined], [{}], [2], [{ level: 2 }], [{ limit: null }], [{ level: 2, project: 'pump' }]])(
    'check(%j) finds the faults of level 2',
    async (settings) => {
      expect(findings.some(steplens.isGrave)).toBe(true);
      expect(await (await open()).check(settings)).toEqual(findings);
    },
  );

  test('level 0 is not taken for a missing one', async () => {
    expect(await session.check(0)).toEqual([]);
  });

  test('a file is repaired, reviewed and restored without settings', async () => {
    const own = await open();
    const repaired = await own.repair();
    expect(repaired.findings.some(steplens.isGrave)).toBe(false);
    expect((await own.review()).before).toEqual(findings);
    expect((await own.undoRepair(repaired.repairs[0].name)).findings.some(steplens.isGrave)).toBe(true);
  });

  test('mesh returns what it would hand over, and fills in the quality', async () => {
    const own = await open();
    const handed: steplens.BodyMesh[] = [];
    const returned = await own.mesh(api.DEFAULT_QUALITY, (mesh: steplens.BodyMesh) => (handed[mesh.key] = mesh));
    expect(returned).toBeUndefined();
    expect(await own.mesh()).toEqual(handed);
    expect((await own.mesh({ angle: 5 }))[0].indices.length).toBeGreaterThan(handed[0].indices.length);
  });

  test('reports, tables and editors need no settings', async () => {
    const report = api.checkReport(session, undefined, findings);
    const table = await api.queryTable(session, { from: 'product' });
    expect(report).toMatchObject({ level: 2, heuristics: false });
    expect(api.REPORT_FORMATS.csv.write(report)).toBe(api.REPORT_FORMATS.csv.write(report, api.CODES));
    expect(api.formatTable(table)).toBe(api.formatTable(table, { format: 'text' }));
    expect(api.billOfMaterials(session)).toBe(api.billOfMaterials(session, 'indented'));
    expect(new api.Editor(api.Model.read(DAMAGED)).get(table.instanceAt(0), 'name')).toBeTypeOf('string');
  });
});

describe('bytes', () => {
  const padded = new Uint8Array([1, 2, 3, ...DAMAGED, 4]);
  const filled = (buffer: ArrayBufferLike) => (new Uint8Array(buffer).set(DAMAGED), buffer);
  const inMemory = {
    Buffer: Buffer.from(DAMAGED),
    ArrayBuffer: DAMAGED.buffer,
    SharedArrayBuffer: filled(new SharedArrayBuffer(DAMAGED.length)),
    'ArrayBuffer of another context': filled(runInNewContext(`new ArrayBuffer(${DAMAGED.length})`)),
    DataView: new DataView(padded.buffer, 3, DAMAGED.length),
    Int8Array: new Int8Array(padded.buffer, 3, DAMAGED.length),
  };
  const awaited = { Blob: new Blob([DAMAGED]), File: new File([DAMAGED], 'damaged.stp') };

  test.each(Object.entries(inMemory))('a %s is read at once', (_, content) => {
    expect(api.decodeSource(content)).toBe(api.decodeSource(DAMAGED));
    expect(api.Model.read(content).size).toBe(session.summary.instances);
    expect(api.isConfiguration(content)).toBe(false);
    expect(api.readConfiguration(content).colours).toHaveProperty('default');
  });

  test.each(Object.entries({ ...inMemory, ...awaited }))('a %s is opened and imported', async (_, content) => {
    expect((await open(content)).summary).toEqual(session.summary);
    expect((await new api.Library().import(NAME, 'damaged.stp', content)).version.bytes).toBe(DAMAGED.length);
  });
});

describe('wrong arguments', () => {
  const library = () => new api.Library();
  const editor = () => new api.Editor(api.Model.read(DAMAGED));
  const report = () => api.checkReport(session, 2, findings);

  /** By how the message begins. */
  const wrongTypes: Record<string, () => unknown> = {
    'checkStep: source should be the content of a file and not its address': () => api.checkStep('parts/a.stp'),
    'parseStep: source should be the content of a file (bytes': () => api.parseStep(),
    'parseStep: source.bytes should': () => api.parseStep({ name: 'a.stp', bytes: 12 }),
    'checkStep: options.levle is no option. Did you mean level?': () => api.checkStep(DAMAGED, { levle: 3 }),
    'repairStep: options.unsafe should': () => api.repairStep(DAMAGED, { unsafe: 'yes' }),
    'meshStep: options.chord is no option': () => api.meshStep(DAMAGED, { chord: 0.01 }),
    'measureStep: options.parts should': () => api.measureStep(DAMAGED, { parts: 'parts/' }),
    'openStep: options.parts[0] should': () => api.openStep(DAMAGED, { parts: [DAMAGED] }),
    'fromPath: file should': () => api.fromPath(),
    'productTree: session should': () => api.productTree(DAMAGED),
    'measurePart: node should': () => api.measurePart(session, 'bolt'),
    'measureElement: target should': () => api.measureElement(session, '#12'),
    'measureBetween: a.near should': () => api.measureBetween(session, { id: 12, near: [1, 2] }, 13),
    'readPmi: session should': () => api.readPmi(DAMAGED),
    'Session.open: name should': () => api.Session.open(DAMAGED),
    'Session.open: content should be the content of a file': () => open('damaged.stp'),
    'Session.open: options.schema is no option. Did you mean schemas?': () =>
      api.Session.open('a', DAMAGED, { schema: [] }),
    'Session.open: options.schemas[0] should': () => api.Session.open('a', DAMAGED, { schemas: ['ap214.exp'] }),
    'Session.open: options.pool should': () => api.Session.open('a', DAMAGED, { pool: 4 }),
    'Session.check: level should be one of 0, 1, 2, 3, but is the string "2".': () => session.check('2'),
    'Session.check: settings should': () => session.check(null),
    'Session.check: settings.level should': () => session.check({ level: '2' }),
    'Session.check: settings.levle is no option. Did you mean level?': () => session.check({ levle: 3 }),
    'Session.check: settings.heuristic is no option': () => session.check({ level: 3, heuristic: true }),
    'Session.check: settings.depth is no option': () => session.check({ depth: 3 }),
    'Session.check: settings.limit should': () => session.check({ limit: 'file' }),
    'Session.check: options.signal should': () => session.check(2, { signal: new AbortController() }),
    'Session.repair: settings.names should': () => session.repair({ names: 'orient-faces' }),
    'Session.repair: settings.unsafe should': () => session.repair({ unsafe: 'false' }),
    'Session.undoRepair: name should': () => session.undoRepair(),
    'Session.mesh: quality should': () => session.mesh(() => undefined),
    'Session.mesh: quality.deflection is no option': () => session.mesh({ deflection: 0.1 }),
    'Session.mesh: onBody should': () => session.mesh({}, {}),
    'Session.loadParts: files should': () => session.loadParts('parts/'),
    'Session.edit: work should': () => session.edit('Rename'),
    'Session.describe: id should': () => session.describe('#12'),
    'Session.elementsOf: instances should': () => session.elementsOf(12),
    'Session.useSchemas: schemas should': () => session.useSchemas(),
    'runQuery: session should be a Session, but is a Promise: await it first.': () => api.runQuery(open(), {}),
    'runQuery: query.wher is no option': () => api.runQuery(session, { from: 'product', wher: 'FALSE' }),
    'queryTable: query should': () => api.queryTable(session),
    'formatTable: table should': async () => api.formatTable(await api.runQuery(session, { from: 'product' })),
    'diffModels: b should be a Session': () => api.diffModels(session, DAMAGED),
    'diffModels: options.aling is no option': () => api.diffModels(session, session, { aling: true }),
    'diffReport: diff should': () => api.diffReport(session),
    'diffLines: diff should': () => api.diffLines(),
    'extractParts: settings.part should': () => api.extractParts(session, { part: 12 }),
    'extractWithout: omissions.parts should': () => api.extractWithout(session, { parts: 'bolt' }),
    'mergeModels: sessions should': () => api.mergeModels(session, session),
    'runScript: script should': () => api.runScript(session, DAMAGED),
    'forgetHouseRules: session should': () => api.forgetHouseRules(),
    'reportPictures: findings should': () => api.reportPictures(session),
    'exportMeshes: onChunk should': () => api.exportMeshes(session, 'stl'),
    'exportChunks: meshes[0] should': () => api.exportChunks(session, [], 'stl'),
    'writeStl: placements should': () => api.writeStl(session),
    'checkReport: findings should': () => api.checkReport(session, 2),
    'formatLog: report should': () => api.formatLog(findings),
    'REPORT_FORMATS.json.write: report should': () => api.REPORT_FORMATS.json.write(),
    'isGrave: finding should': () => api.isGrave(findings),
    'compileSchemas: sources should': () => api.compileSchemas('SCHEMA s; END_SCHEMA;'),
    'compileSchemas: sources[0].text should': () => api.compileSchemas([{ name: 's.exp', text: DAMAGED }]),
    'htmlListing: compilation should': () => api.htmlListing([]),
    'decodeSource: content should': () => api.decodeSource(new Blob([])),
    'findSchemaSets: files[0] should': () => api.findSchemaSets(['ap214.exp']),
    'lazyChooser: sets should': () => api.lazyChooser(),
    'parseShortNames: text should': () => api.parseShortNames(DAMAGED),
    'readConfiguration: content should': () => api.readConfiguration('lv_cfg.stp'),
    'Model.read: source should be the content of a file and not its path': () => api.Model.read('parts/damaged.stp'),
    'new Model: file should': () => new api.Model(DAMAGED),
    'Model.idsNamed: names[0] should': () => api.Model.read(DAMAGED).idsNamed(['PRODUCT']),
    'Names.fromJSON: json should': () => api.Names.fromJSON('{}'),
    'new Editor: model should': () => new api.Editor(session),
    'Editor.set: id should': () => editor().set('#12', 'name', ''),
    'Editor.insert: aggregate should': () => editor().insert(12, 'bounds', '#13'),
    'part21: text should': () => api.part21(2.5),
    'new Library: store should': () => new api.Library('models'),
    'Library.open: name should': () => library().open('damaged'),
    'Library.export: name.version should': () => library().export({ ...NAME, version: '1' }),
    'Library.save: session should': () => library().save(NAME, DAMAGED),
    'Library.import: content should': () => library().import(NAME, 'damaged.stp'),
    'Library.import: options.Level is no option': () => library().import(NAME, 'damaged.stp', DAMAGED, { Level: 2 }),
    'Library.beginWrite: targets should': () => library().beginWrite(NAME),
    'folderLibrary: folder should': () => api.folderLibrary(),
    'threadPool: threads should': () => api.threadPool('4'),
    'new Pool: startHelper should': () => new api.Pool(4),
    'serveBatches: post should': () => api.serveBatches(),
  };

  const wrongValues: Record<string, () => unknown> = {
    'Session.check: level should be one of 0, 1, 2, 3, but is 7.': () => session.check(7),
    'checkStep: options.level should': () => api.checkStep(DAMAGED, { level: 7 }),
    'repairStep: options.names[0] should be one of': () => api.repairStep(DAMAGED, { names: ['orient-face'] }),
    'meshStep: options.quality.chord should': () => api.meshStep(DAMAGED, { quality: { chord: 0 } }),
    'Session.modelOf: file should': () => session.modelOf('other.stp'),
    'Session.check: settings.limit should': () => session.check({ limit: NaN }),
    'Session.review: settings.level should': () => session.review({ level: -1 }),
    'Session.repair: settings.names[0] should be one of': () => session.repair({ names: ['orient-face'] }),
    'Session.mesh: quality.chord should': () => session.mesh({ chord: NaN }),
    'Session.mesh: quality.angle should': () => session.mesh({ angle: 0 }),
    'exportMeshes: format should': () => api.exportMeshes(session, 'step', () => undefined),
    'exportChunks: meshes[0].key should': async () => {
      const own = await open();
      const meshes: steplens.BodyMesh[] = await own.mesh();
      return api.exportChunks(
        own,
        meshes.map((mesh) => ({ ...mesh, key: mesh.key + 1 })),
        'stl',
      );
    },
    'runScript: options.timeLimit should': () => api.runScript(session, '', { timeLimit: NaN }),
    'diffModels: options.tolerance should': () => api.diffModels(session, session, { tolerance: 0 }),
    'formatLog: lowest should': () => api.formatLog(report(), 'errors'),
    'billOfMaterials: layout should': () => api.billOfMaterials(session, 'tree'),
    'exportPicture: options.view should': () => api.exportPicture(session, { view: 'side' }),
  };

  const cases = (calls: typeof wrongTypes, kind: ErrorConstructor) =>
    Object.entries(calls).map(([start, call]) => [start, kind, call] as const);

  test.each([...cases(wrongTypes, TypeError), ...cases(wrongValues, RangeError)])('%s', async (start, kind, call) => {
    const error: Untyped = await (async () => call())().catch((error: unknown) => error);
    expect(error).toBeInstanceOf(kind);
    expect(error.message.slice(0, start.length)).toBe(start);
  });

  test('a call that returns a promise rejects, and does not throw', async () => {
    const calls = [session.edit(), session.loadParts(), api.queryTable(), library().delete(), api.emptySession(1)];
    for (const { status } of await Promise.allSettled(calls)) expect(status).toBe('rejected');
  });
});
