import { asPart } from '../../base/work';
import type { Work } from '../../base/work';
import { DEFAULT_QUALITY } from '../../mesh/quality';
import { meshScene } from '../../scene/mesh-scene';
import { ReaderNeeded, UnreadableFile } from '../../scene/read-model';
import type { ModelOptions } from '../../scene/read-model';
import { SceneFiles } from '../../scene/scene-files';
import { buffersOf, drawableModel } from './drawables';
import type { Engine, FetchedPart, Opening, Reply, Request, Settings, WorkerScope } from './messages';

type Readers = ModelOptions['readers'];

/** About how much of the work is done when meshing begins. */
const READING_SHARE = 0.2;
const PROGRESS_STEP = 0.01;

const ADVICE = {
  IGES: "It is an IGES file. Load it with IgesLoader from 'steplens/three/iges'.",
  'VDA-FS': 'It is a VDA-FS file. Turn it into STEP with `steplens convert` first.',
};

function failureOf(error: unknown): Reply {
  if (error instanceof UnreadableFile) return { failure: error.message, code: error.finding.code };
  if (error instanceof ReaderNeeded) return { failure: ADVICE[error.format] };
  // The sign that a compiler has made this code depend on helpers which a worker lacks. The loader then does without one.
  if (error instanceof ReferenceError) throw error;
  return { failure: `Steplens stopped on a fault of its own: ${String(error)}` };
}

class Reading {
  private readonly asked = new Set<string>();

  private constructor(
    private readonly files: SceneFiles,
    private readonly settings: Settings,
  ) {}

  static *open({ name, bytes, settings }: Opening, readers: Readers): Work<Reading> {
    const opening = SceneFiles.open(name, bytes, { readers, encoding: settings.encoding });
    return new Reading(yield* asPart(opening, (share) => READING_SHARE * share), settings);
  }

  *proceed(parts: readonly FetchedPart[]): Work<Reply> {
    const { files, asked, settings } = this;
    for (const part of parts) yield* asPart(this.add(part), () => READING_SHARE);
    // A name that no path can match would be wanted for ever.
    const wanted = files.wanted.filter(({ name, holder }) => !asked.has(`${holder}\0${name}`));
    for (const { name, holder } of wanted) asked.add(`${holder}\0${name}`);
    if (wanted.length > 0) return { wanted };

    const quality = { chord: settings.chord ?? DEFAULT_QUALITY.chord, angle: settings.angle ?? DEFAULT_QUALITY.angle };
    const meshed = yield* asPart(meshScene(files, quality), (share) => READING_SHARE + (1 - READING_SHARE) * share);
    return { model: drawableModel(meshed, files.scene, settings) };
  }

  private *add({ path, content }: FetchedPart): Work {
    if (typeof content === 'string') return this.files.giveUp(path, content);
    try {
      yield* this.files.add(path, content);
    } catch (error) {
      if (!(error instanceof ReaderNeeded)) throw error;
      this.files.giveUp(path, ADVICE[error.format]);
    }
  }
}

function converse(readers: Readers): (request: Request) => Work<Reply> {
  let waiting: Reading | undefined;
  return function* answer(request) {
    try {
      const reading = 'parts' in request ? (waiting as Reading) : yield* Reading.open(request, readers);
      const reply = yield* reading.proceed('parts' in request ? request.parts : []);
      waiting = 'wanted' in reply ? reading : undefined;
      return reply;
    } catch (error) {
      waiting = undefined;
      return failureOf(error);
    }
  };
}

function serve(scope: WorkerScope, readers: Readers): void {
  const answer = converse(readers);
  scope.onmessage = ({ data }) => {
    const work = answer(data);
    let step = work.next();
    for (let reported = 0; !step.done; step = work.next())
      if (step.value >= reported + PROGRESS_STEP) scope.postMessage((reported = step.value));
    scope.postMessage(step.value, 'model' in step.value ? buffersOf(step.value.model) : []);
  };
}

export function createEngine(readers: Readers): Engine {
  return { converse: () => converse(readers), serve: (scope) => serve(scope, readers) };
}
