import { atOnce } from '../base/work';
import { readIges } from '../formats/iges/reader';
import { meshScene } from '../scene/mesh-scene';
import { ReaderNeeded, UnreadableFile } from '../scene/read-model';
import { SceneFiles } from '../scene/scene-files';
import { hierarchyOf } from './hierarchy';
import { IgesShapes } from './iges-shapes';
import { MILLIMETRES } from './parameters';
import type { Settings } from './parameters';
import { qualitiesOf } from './quality';
import { StepShapes } from './step-shapes';
import type { OcctResult } from './types';
import { writeMesh } from './write-mesh';

export type Format = 'STEP' | 'IGES';

const MOST_WARNINGS = 10;

/** The file, or why it is of no use. */
function open(format: Format, bytes: Uint8Array): SceneFiles | string {
  try {
    const files = atOnce(SceneFiles.open('', bytes, { readers: format === 'IGES' ? { IGES: readIges } : {} }));
    return format === 'IGES' && !files.root.translation ? 'The file is STEP, not IGES.' : files;
  } catch (error) {
    if (error instanceof ReaderNeeded) return `The file is ${error.format}, not ${format}.`;
    if (error instanceof UnreadableFile) return error.message;
    throw error;
  }
}

export function readFile(
  format: Format,
  bytes: Uint8Array,
  settings: Settings,
  warn: (message: string) => void,
): OcctResult {
  const files = open(format, bytes);
  if (typeof files === 'string') {
    warn(files);
    return { success: false };
  }
  const { scene } = files;
  const qualities = qualitiesOf(scene, settings);
  const { roots, meshes, warnings } = atOnce(meshScene(files, ({ key }) => qualities[key]));
  for (const { message } of warnings.slice(0, MOST_WARNINGS)) warn(message);
  if (warnings.length > MOST_WARNINGS)
    warn(`And ${warnings.length - MOST_WARNINGS} more, which steplens --faces lists.`);
  if (roots.length === 0) return { success: false };

  const { translation } = files.root;
  const shapes = translation ? new IgesShapes(scene, meshes, translation) : new StepShapes(scene, meshes);
  const { root, plans } = hierarchyOf(shapes.tops());
  const source = { scene, meshes, shapes, millimetres: MILLIMETRES[settings.linearUnit] };
  return { success: true, root, meshes: plans.map((plan) => writeMesh(plan, source)) };
}
