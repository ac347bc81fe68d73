import type { Measures } from '../measure/contents';
import type { Session } from '../session/session';
import { sessionOf } from './open-step';
import type { OpenStepOptions } from './open-step';
import type { StepSource } from './source';

/**
 * The box, volume, area and centroid of a model, in millimetres and from the exact surfaces, with the materials and
 * masses that the file states. It is `model` in the report of `--measure`. Rejects with `UnreadableFile`.
 */
export async function measureStep(source: StepSource | Session, options: OpenStepOptions = {}): Promise<Measures> {
  const session = await sessionOf('measureStep', source, options);
  return session.measure({ signal: options.signal, onProgress: options.onProgress });
}
