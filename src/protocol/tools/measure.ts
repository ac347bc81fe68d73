import type { Vec3 } from '../../geometry/vec3';
import type { Reading, Snap } from '../../measure/feature';
import type { WholeReadings } from '../../measure/whole';
import type { OnProgress } from '../model';

/** A click on the model. */
export interface Target {
  readonly placement: number;
  readonly id: number;
  /** In the body's axes. */
  readonly near: Vec3;
  readonly snap: Snap;
}

/** Each target on its own and, if there are two, what lies between them. In the scene's axes. */
export interface Measurement {
  readonly features: { name: string; readings: readonly Reading[]; outline: readonly Vec3[]; at: Vec3 }[];
  readonly between: { readings: readonly Reading[]; ends: readonly [Vec3, Vec3] } | undefined;
}

export interface MeasureTool {
  measure(targets: readonly Target[]): Promise<Measurement>;
  whole(placements: readonly number[], onProgress: OnProgress): Promise<WholeReadings>;
}
