import type { LoadingManager } from 'three';
import igesEngine from './engine/iges.enclosed';
import { ModelLoader } from './model-loader';

export { faceOf } from './faces';
export type { StepFace } from './faces';
export type { StepLoaderOptions, StepWarning } from './options';

/** A `StepLoader` that reads IGES as well as STEP. It is larger, and an app needs only one of the two. */
export class IgesLoader extends ModelLoader {
  constructor(manager?: LoadingManager) {
    super('IgesLoader', igesEngine, manager);
  }
}
