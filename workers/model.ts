import { expose } from 'comlink';
import { CODES, DEFAULT_QUALITY, Session, UnreadableFile } from '../src/pipeline';
import { isConfiguration, readConfiguration } from '../src/pipeline/configuration';
import type { Elements } from '../src/pipeline/view-data';
import type { ModelWorker } from '../src/ui/engine/protocol';
import { sendInBatches } from './body-batches';
import { TaskQueue } from './task-queue';

/** A configuration holds seven colours. Anything larger than this is a model, and is not read twice. */
const LARGEST_CONFIGURATION = 1 << 20;
/** A finding may name thousands of instances; the first few say what it is about. */
const MOST_DESCRIPTIONS = 6;
/** Looking up cannot be cancelled, so it has to stay short. */
const MOST_LOOKUPS = 2000;

const tasks = new TaskQueue();
let current: Session | undefined;

function session(): Session {
  if (!current) throw new Error('No file is open.');
  return current;
}

const bytesOf = async (file: File): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

function elementsOfEach(instances: readonly number[]): Elements {
  const all = instances.slice(0, MOST_LOOKUPS).map((id) => session().elementsOf([id]));
  return {
    bodies: all.flatMap(({ bodies }) => bodies),
    faces: all.flatMap(({ faces }) => faces),
    edges: all.flatMap(({ edges }) => edges),
    vertices: all.flatMap(({ vertices }) => vertices),
  };
}

const endpoint: ModelWorker = {
  async configure(file, colours) {
    if (file.size > LARGEST_CONFIGURATION) return undefined;
    const bytes = await bytesOf(file);
    return isConfiguration(bytes) ? readConfiguration(bytes, colours) : undefined;
  },

  open: (file, onProgress) =>
    tasks.run(onProgress, async (options) => {
      // Two large models need not fit in memory together.
      current = undefined;
      try {
        current = await Session.open(file.name, await bytesOf(file), options);
        return { summary: current.summary };
      } catch (error) {
        if (error instanceof UnreadableFile) return { refusal: error.finding };
        throw error;
      }
    }),

  scene: (onProgress) => tasks.run(onProgress, (options) => session().scene(options)),

  mesh: (onBodies, onProgress) =>
    tasks.run(onProgress, (options) =>
      sendInBatches((onBody) => session().mesh(DEFAULT_QUALITY, onBody, options), onBodies),
    ),

  check: (settings, onProgress) =>
    tasks.run(onProgress, async (options) => ({
      settings,
      findings: await session().check(settings, options),
      codes: CODES,
    })),

  repair: (settings, onProgress) =>
    tasks.run(onProgress, async (options) => {
      const { repairs, rolledBack } = await session().repair(settings, options);
      return { repairs, rolledBack };
    }),

  async modified() {
    // A cancelled repair may still have a transaction to roll back.
    await tasks.settled();
    const copy = session().modified();
    return copy && new File([copy.bytes], copy.name, { type: 'model/step' });
  },

  inspect: async (instances, each) => ({
    elements: each ? elementsOfEach(instances) : session().elementsOf(instances),
    descriptions: instances.slice(0, MOST_DESCRIPTIONS).flatMap((id) => session().describe(id) ?? []),
  }),

  cancel: async () => tasks.cancel(),
};

expose(endpoint);
