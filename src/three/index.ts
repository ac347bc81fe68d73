import type { LoadingManager } from 'three';
import stepEngine from './engine/step.enclosed';
import { ModelLoader } from './model-loader';

export { faceOf } from './faces';
export type { StepFace } from './faces';
export type { StepLoaderOptions, StepWarning } from './options';

/**
 * Loads a STEP file, plain or compressed, as a `Group` in millimetres and the file's axes. It has a `Group` for each
 * occurrence of a part and a `Mesh` for each body. In a browser the work is done in a worker.
 */
export class StepLoader extends ModelLoader {
  constructor(manager?: LoadingManager) {
    super('StepLoader', stepEngine, manager);
  }
}
