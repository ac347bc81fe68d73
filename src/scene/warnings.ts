import type { BodyMesh } from '../mesh/body/body-mesh';
import type { ProblemKind } from '../part21/problem';
import type { FlawKind } from '../shape/flaw';
import type { SceneFile, SceneFiles } from './scene-files';

/** Something that is missing from the picture, or may be in the wrong place or of the wrong size. */
export interface SceneWarning {
  readonly message: string;
  /** The numbers of the instances that it is about; may be empty. */
  readonly instances: readonly number[];
  /** The part file that it is about; absent for the file that was opened. */
  readonly file?: string;
}

/** What a `Session` can give too. */
export type DrawnFiles = Pick<SceneFiles, 'scene' | 'label'> & { readonly all: readonly SceneFile[] };

const FLAWS: readonly FlawKind[] = [
  'not-drawn',
  'missing-part-file',
  'assembly-cycle',
  'assembly-too-large',
  'unplaced-occurrence',
  'no-units',
];
/** After these, some of the text has not been read at all. */
const PROBLEMS: readonly ProblemKind[] = ['truncated', 'open-comment', 'second-model', 'beyond-limit'];

function warningsIn({ shapes, translation }: SceneFile, { scene }: DrawnFiles): SceneWarning[] {
  return [
    ...shapes.model.file.problems.filter(({ kind }) => PROBLEMS.includes(kind)),
    ...(translation?.findings ?? []).filter(({ severity }) => severity !== 'remark' && severity !== 'warning'),
    ...[...shapes.allFlaws, ...scene.flawsOf(shapes)].filter(({ kind }) => FLAWS.includes(kind)),
  ].map((each) => ({ message: each.message, instances: 'instances' in each ? each.instances : [] }));
}

/** To be asked after meshing, since a body's faults show only when it is read. */
export function warningsOf(files: DrawnFiles, meshes: readonly BodyMesh[]): SceneWarning[] {
  const warnings = files.all.flatMap((each) =>
    warningsIn(each, files).map((warning) => ({ ...warning, file: files.label(each.shapes) })),
  );
  // A body is meshed again for each colour in which it occurs.
  const failed = new Map<string, SceneWarning>();
  for (const { faces, file } of meshes)
    for (const { id, failure } of faces)
      if (failure)
        failed.set(`${id} ${file}`, { message: `Face #${id} is not drawn: ${failure}.`, instances: [id], file });
  const empty = meshes.length === 0 ? [{ message: 'The file holds no shape.', instances: [] }] : [];
  return [...warnings, ...failed.values(), ...empty];
}
