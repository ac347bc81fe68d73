import { asPart } from '../base/work';
import type { Work } from '../base/work';
import type { Mat4 } from '../geometry/transform';
import type { BodyMesh } from '../mesh/body/body-mesh';
import { meshBody } from '../mesh/body/body-mesher';
import { packBody } from '../mesh/body/pack';
import { DEFAULT_QUALITY } from '../mesh/quality';
import type { Quality } from '../mesh/quality';
import type { Rgba } from '../shape/appearance';
import type { SceneBody } from '../shape/assembly/scene';
import { treeOf } from '../shape/assembly/tree';
import type { TreeNode } from '../shape/assembly/tree';
import type { SceneFiles } from './scene-files';
import { warningsOf } from './warnings';
import type { SceneWarning } from './warnings';

/** An occurrence of a product, or of a shape that no product owns; or, as a leaf, of a body. */
export interface SceneNode {
  readonly name: string;
  /** The name of this use of the part; may be empty. */
  readonly occurrence: string;
  /** The instance of the product definition, the representation or the body. */
  readonly id: number;
  /** The part file that `id` holds in; absent for the file that was opened. */
  readonly file?: string;
  /** Column-major, to its parent's axes, in millimetres. It may scale and mirror. A body's is the identity. */
  readonly matrix: Mat4;
  readonly children: readonly SceneNode[];
  /** Only a body has these three. This is its place in `meshes`. */
  readonly mesh?: number;
  /** The file marks this occurrence of the body invisible. */
  readonly hidden?: boolean;
  /** A colour for this occurrence alone. It beats the colours in the mesh. */
  readonly colour?: Rgba;
}

/** Plain data, which can cross to another thread. */
export interface MeshedScene {
  readonly roots: readonly SceneNode[];
  /** By their keys. All occurrences of a body that look alike share one. */
  readonly meshes: readonly BodyMesh[];
  readonly warnings: readonly SceneWarning[];
}

function nodesOf(files: SceneFiles): SceneNode[] {
  const { scene } = files;
  const convert = ({ subject, usage, matrix, children, first }: TreeNode): SceneNode => {
    const { name, id, kind, shapes } = subject;
    const node = { name, occurrence: usage, id, file: files.label(shapes), matrix, children: children.map(convert) };
    if (kind !== 'body') return node;
    const { body, hidden, colour } = scene.placements[first];
    return { ...node, mesh: body, hidden, colour };
  };
  return treeOf(scene).map(convert);
}

/** Meshes every body in the calling thread, at one quality or at the one that a function gives for each. */
export function* meshScene(
  files: SceneFiles,
  quality: Quality | ((body: SceneBody) => Quality) = DEFAULT_QUALITY,
  /** Hears of each body as soon as it is meshed. */
  onMesh?: (mesh: BodyMesh) => void,
): Work<MeshedScene> {
  const { bodies } = files.scene;
  const meshes: BodyMesh[] = [];
  for (const each of bodies) {
    const work = meshBody(each.shapes.body(each.item), typeof quality === 'function' ? quality(each) : quality);
    const meshed = yield* asPart(work, (share) => (each.key + share) / bodies.length);
    meshes.push(packBody(meshed, each, files.label(each.shapes)));
    onMesh?.(meshes[each.key]);
  }
  return { roots: nodesOf(files), meshes, warnings: warningsOf(files, meshes) };
}
