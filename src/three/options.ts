import { FLAG, FUNCTION, TEXT, allOf, numberRule, optionsOf } from '../base/arguments';
import type { Rule } from '../base/arguments';
import { QUALITY_RANGE } from '../mesh/quality';
import { encodingNamed } from '../text/encodings';

/** Something that is missing from the model, or may be in the wrong place or of the wrong size. */
export interface StepWarning {
  readonly message: string;
  /** The numbers of the instances that it is about; may be empty. */
  readonly instances: readonly number[];
  /** The part file that it is about; absent for the file that was loaded. */
  readonly file?: string;
}

/** The options of `StepLoader.setOptions`. */
export interface StepLoaderOptions {
  /** Gives each mesh its edges, as a child `LineSegments` named `edges`. Default: false. */
  readonly edges?: boolean;
  /** Whether to keep free curves and points. By default they are kept in a model without faces, and as point clouds. */
  readonly curves?: boolean;
  /** The largest distance between mesh and surface, as a share of each body's diagonal. Default: 0.001. */
  readonly chord?: number;
  /** The largest turn from one segment to the next, in degrees. Default: 20. */
  readonly angle?: number;
  /** What names outside ASCII are written in, such as `gbk`. It is guessed if left out. */
  readonly encoding?: string;
  /** False keeps the work on the calling thread, with pauses. Default: true in a browser. */
  readonly worker?: boolean;
  /** Takes each warning, in place of the console. They are in the result's `userData.warnings` either way. */
  readonly onWarning?: (warning: StepWarning) => void;
  /** Follows reading and meshing, from 0 to 1. The `onProgress` of `load` follows the download. */
  readonly onParseProgress?: (share: number) => void;
}

const within = ([least, most]: readonly [number, number]) =>
  numberRule(`a number from ${least} to ${most}`, (value) => value >= least && value <= most);

export const OPTIONS: Rule = optionsOf(
  {
    ...allOf(FLAG, 'edges', 'curves', 'worker'),
    chord: within(QUALITY_RANGE.chord),
    angle: within(QUALITY_RANGE.angle),
    encoding: (value, name) => {
      TEXT(value, name);
      encodingNamed(value as string);
    },
    ...allOf(FUNCTION, 'onWarning', 'onParseProgress'),
  },
  () => true,
);
