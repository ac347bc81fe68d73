import { argumentCheck, numberRule, optionsOf, record } from '../base/arguments';
import type { Mat4 } from '../geometry/transform';
import type { Vec3 } from '../geometry/vec3';
import { lacksFile } from '../measure/masses';
import type { WeighedProperties } from '../measure/part-properties';
import { measurePlacements } from '../measure/whole';
import { SESSION, TASK_FIELDS } from '../session/arguments/session';
import type { Session } from '../session/session';
import { runTask } from '../session/task';
import type { TaskOptions } from '../session/view-data';
import { assemblyTree, nodesOf, propertiesAt, weighedAt } from '../session/views/assembly-tree';
import type { Facts } from '../shape/assembly/product-facts';
import type { TreeNode } from '../shape/assembly/tree';
import type { Properties } from '../shape/properties/properties';

/** One occurrence of an assembly, a part or a body, with what the file states about it. */
export interface ProductNode extends Facts, Properties {
  /** A `shape` is geometry that no product owns. A `body` is a solid, a sheet or a set of curves, and has no children. */
  readonly kind: 'assembly' | 'part' | 'shape' | 'body';
  /** The name of the product or body. */
  readonly name: string;
  /** The name of this use of it; may be empty. */
  readonly occurrence: string;
  /** The number of the instance that defines it. All its occurrences have the same. */
  readonly id: number;
  /** The part file that `id` holds in; absent for the file that was opened. */
  readonly file?: string;
  /** A number that no other node of the tree has. `measurePart` finds the node by it. */
  readonly index: number;
  /** How often it occurs in the whole model. */
  readonly quantity: number;
  /** From its own axes to its parent's, in millimetres. Column-major. */
  readonly matrix: Mat4;
  /** The bodies in and below it, as indices into the `meshes` of `meshStep`. */
  readonly placements: readonly number[];
  /** The groups of faces and the coordinate systems that the file names, each with its instances. */
  readonly features: readonly {
    readonly kind: 'faces' | 'frame';
    readonly name: string;
    readonly ids: readonly number[];
  }[];
  /** What it is made of. */
  readonly children: readonly ProductNode[];
}

/** What `measurePart` gives: millimetres in the model's axes, and kilograms. */
export interface PartMeasures extends WeighedProperties {
  /** The lowest x, y and z, and then the highest; `null` if it has no shape. */
  readonly bbox: readonly [number, number, number, number, number, number] | null;
  /** The volume of its solids. */
  readonly volume: number;
  /** The area of all its faces. */
  readonly area: number;
  /** The centre of the volume, or of the area if there is no solid. */
  readonly centroid: Vec3 | null;
  /** False if a face could not be measured or a part file is missing. */
  readonly complete: boolean;
}

const checkArguments = argumentCheck({
  session: SESSION,
  node: record({ index: numberRule('that of a node of productTree', Number.isInteger) }),
  options: optionsOf(TASK_FIELDS),
});

/** The assemblies, parts and bodies of a model, as the app's tree shows them. Most files have one root. */
export async function productTree(session: Session, options?: TaskOptions): Promise<ProductNode[]> {
  checkArguments('productTree', { session, options });
  await session.scene(options);
  const { subjects, subject, parent } = assemblyTree(session);
  const roots: ProductNode[] = [];
  const lists = new Map<number, { children: ProductNode[]; features: ProductNode['features'][number][] }>();
  for (const [index, { usage, matrix, first, end }] of nodesOf(session).entries()) {
    const { kind, name, id, faces, isAssembly, file, quantity, number, description, revision, documents } =
      subjects[subject[index]];
    const above = lists.get(parent[index]);
    if (kind === 'faces' || kind === 'frame') {
      above?.features.push({ kind, name, ids: faces ?? [id] });
      continue;
    }
    const own = { features: [], children: [] };
    lists.set(index, own);
    (above?.children ?? roots).push({
      kind: kind !== 'product' ? kind : isAssembly ? 'assembly' : 'part',
      name,
      occurrence: usage,
      ...{ id, file, index, quantity, number, description, revision, documents },
      ...propertiesAt(session, index),
      matrix: [...matrix],
      placements: Array.from({ length: end - first }, (_, k) => first + k),
      ...own,
    });
  }
  return roots;
}

/** The box, volume, area, centroid, material and mass of one node of `productTree`, from the exact surfaces. */
export async function measurePart(session: Session, node: ProductNode, options?: TaskOptions): Promise<PartMeasures> {
  checkArguments('measurePart', { session, node, options });
  await session.scene(options);
  const scene = session.assembly;
  const found = nodesOf(session)[node.index];
  if (!found || found.subject.id !== node.id)
    throw new RangeError('measurePart: node is not in the tree of this model as it is now. Call productTree again.');
  const measuring = measurePlacements(scene, scene.placements.slice(found.first, found.end));
  const { box, volume, area, centroid, complete } = await runTask('Measuring', measuring, options);
  const isLacking = (each: TreeNode): boolean => lacksFile(each, scene) || each.children.some(isLacking);
  return {
    bbox: box.empty ? null : [...box.min, ...box.max],
    volume,
    area,
    centroid: area > 0 ? centroid : null,
    complete: complete && !isLacking(found),
    ...(await runTask('Weighing', weighedAt(session, node.index), options)),
  };
}
