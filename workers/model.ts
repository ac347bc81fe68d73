import { expose } from 'comlink';
import { bytesOf } from '../src/archive/loose-files';
import { CODES } from '../src/check/catalogue';
import { isConfiguration, readConfiguration } from '../src/configuration/configuration';
import type { ModelWorker, RepairFacts } from '../src/protocol/model';
import { areasOf } from '../src/report/repair-areas';
import { checkReport } from '../src/report/report';
import { UnreadableFile } from '../src/scene/read-model';
import { groupModels } from '../src/session/files/root-file';
import { findStepFiles } from '../src/session/files/step-files';
import { Session } from '../src/session/session';
import type { Elements } from '../src/session/view-data';
import { sendInBatches } from './body-batches';
import { download, downloadName } from './download';
import { FilePool } from './file-pool';
import { helperPool, isHelper, serveAsHelper } from './helpers';
import { OpenModel } from './open-model';
import { releasingCallbacks } from './release-callbacks';
import { SchemaCache } from './schema-cache';
import { TaskQueue } from './task-queue';
import { callTool } from './tool-host';
import { warmUp } from './warm-up';

/** A configuration holds seven colours. Anything larger than this is a model, and is not read twice. */
const LARGEST_CONFIGURATION = 1 << 20;
/** A finding may name thousands of instances; the first few say what it is about. */
const MOST_DESCRIPTIONS = 6;
/** Looking up cannot be cancelled, so it has to stay short. */
const MOST_LOOKUPS = 2000;
const FINDINGS_AT_ONCE = 5000;
/** About two seconds of one core. Beyond this the first file gains little. */
const WARM_UP_ROUNDS = 48;
/** What stands for several faces or bodies. A datum also leads to a body, yet is no part of it. */
const COLLECTION_ENTITY = /(SHELL|FACE_SET|SHAPE_REPRESENTATION)\b/i;

const tasks = new TaskQueue();
const schemas = new SchemaCache();
let current: OpenModel | undefined;
let pool = new FilePool();

function openModel(): OpenModel {
  if (!current) throw new Error('No file is open.');
  return current;
}

const session = (): Session => openModel().session;

function replaceSession(opened: Session): void {
  current = new OpenModel(opened);
  pool = new FilePool();
}

function elementsOfEach(instances: readonly number[], file?: string): Elements {
  const all = instances.slice(0, MOST_LOOKUPS).map((id) => session().elementsOf([id], file));
  return {
    bodies: all.flatMap(({ bodies }) => bodies),
    faces: all.flatMap(({ faces }) => faces),
    edges: all.flatMap(({ edges }) => edges),
    vertices: all.flatMap(({ vertices }) => vertices),
    file,
  };
}

/** The repairs are a quarter of the worker's code, and the first picture does not wait for them. */
async function repairFacts(): Promise<RepairFacts[]> {
  const { REPAIRS } = await import('../src/repair/catalogue');
  const areas = areasOf(REPAIRS, CODES);
  return REPAIRS.map(({ name, kind, title, explanation, treats, last }, k) => {
    return { name, kind, title, explanation, treats, last, area: areas[k] };
  });
}

const endpoint: ModelWorker = {
  async configure(file, colours) {
    if (file.size > LARGEST_CONFIGURATION) return undefined;
    const bytes = await bytesOf(file);
    return isConfiguration(bytes) ? readConfiguration(bytes, colours) : undefined;
  },

  findModels: (given, reading, onProgress) =>
    tasks.run(onProgress, async (options) => {
      const found = await findStepFiles(given, options.signal);
      return { ...found, models: await groupModels(new FilePool(found.files), { ...options, ...reading }) };
    }),

  open: (root, files, reading, onProgress) =>
    tasks.run(onProgress, async (options) => {
      // Two large models need not fit in memory together.
      current = undefined;
      pool = new FilePool(files);
      try {
        const opened = await Session.open(root, await pool.read(root), { ...options, ...reading, pool: helperPool });
        current = new OpenModel(opened);
        return { summary: opened.summary };
      } catch (error) {
        if (error instanceof UnreadableFile) return { refusal: error.finding };
        throw error;
      }
    }),

  add: async (files) => pool.add(files),

  scene: (onProgress) =>
    tasks.run(onProgress, async (options) => {
      await session().loadParts(pool, options);
      const partFiles = pool.used.filter((path) => path !== session().summary.name);
      return {
        ...(await session().scene(options)),
        partFiles,
        unopenedFiles: pool.unused,
        encoding: session().encoding,
      };
    }),

  mesh: (quality, onBodies, onProgress) =>
    tasks.run(onProgress, (options) =>
      sendInBatches(session().summary.bytes, (onBody) => session().mesh(quality, onBody, options), onBodies),
    ),

  check: (settings, offer, onProgress) =>
    tasks.run(onProgress, async (options) => {
      const schema = await schemas.supply(session(), offer, options);
      const findings = await session().check(settings, options);
      openModel().findings = findings;
      return {
        settings,
        schema,
        findingCount: findings.length,
        ruleTotals: session().ruleTotals,
        codes: CODES,
        repairs: await repairFacts(),
        report: { ...checkReport(session(), settings, findings), findings: [] },
      };
    }),

  findings: async (from) => current?.findings.slice(from, from + FINDINGS_AT_ONCE) ?? [],

  contents: () => tasks.speculate((options) => session().contents(options)),

  forecast: (settings) => tasks.speculate((options) => session().forecast(settings, options)),

  repair: (settings, offer, onProgress) =>
    tasks.run(onProgress, async (options) => {
      await schemas.supply(session(), offer, options);
      const { repairs, rolledBack, tried } = await session().repair(settings, options);
      return { repairs, rolledBack, tried };
    }),

  undoRepair: (name, settings, offer, onProgress) =>
    tasks.run(onProgress, async (options) => {
      await schemas.supply(session(), offer, options);
      const { repairs, rolledBack, tried } = await session().undoRepair(name, settings, options);
      return { repairs, rolledBack, tried };
    }),

  review: (settings, onProgress) => tasks.run(onProgress, (options) => session().review(settings, options)),

  useSchemas: (offer, onProgress, wanted) =>
    tasks.run(onProgress, async (options) => void (await schemas.supply(session(), offer, options, wanted))),

  undoOrRedo: (direction, onProgress) => tasks.run(onProgress, async () => void session()[direction]()),

  async changes() {
    await tasks.settled();
    const { repairs, triedRepairs: tried, undoable, summary } = session();
    return { repairs, tried, modifiedName: downloadName(session()), undoable, instanceCount: summary.instances };
  },

  async modified() {
    // A cancelled repair may still have a transaction to roll back.
    await tasks.settled();
    return download(session());
  },

  inspect: async (instances, each, file) => ({
    elements: each ? elementsOfEach(instances, file) : session().elementsOf(instances, file),
    descriptions: instances.slice(0, MOST_DESCRIPTIONS).flatMap((id) => session().describe(id, file) ?? []),
  }),

  members: async (items, file) =>
    elementsOfEach(
      items.filter((id) => COLLECTION_ENTITY.test(session().describe(id, file)?.entity ?? '')),
      file,
    ),

  tool: (name, method, ...args) => callTool({ openModel, session, tasks, schemas, replaceSession }, name, method, args),

  cancel: async () => tasks.cancel(),
};

if (isHelper) serveAsHelper();
else {
  expose(releasingCallbacks(endpoint));
  helperPool.start();
  void warmUp(WARM_UP_ROUNDS, tasks.untilFirstTask);
}
