import { DerivedKey } from '../../base/derived';
import { LIMITS } from '../../base/limits';
import type { Work } from '../../base/work';
import { IDENTITY } from '../../geometry/transform';
import { Masses } from '../../measure/masses';
import type { WeighedProperties } from '../../measure/part-properties';
import { forEachReference } from '../../part21/value';
import { holdersOf } from '../../shape/assembly/holders';
import { namedFaces, namedFrames } from '../../shape/assembly/named-features';
import { NO_FACTS } from '../../shape/assembly/product-facts';
import type { Facts } from '../../shape/assembly/product-facts';
import { factsOf, treeOf, withContents } from '../../shape/assembly/tree';
import type { Subject, TreeNode } from '../../shape/assembly/tree';
import { treeProperties } from '../../shape/properties/tree-properties';
import type { Shapes } from '../../shape/shapes';
import type { Session } from '../session';

export interface TreeSubject extends Facts, Pick<Subject, 'kind' | 'id' | 'name' | 'faces'> {
  /** The part file that `id` holds in. */
  readonly file: string | undefined;
  readonly isAssembly: boolean;
  /** How often it occurs in the whole model. */
  quantity: number;
}

/** The product tree for another thread. Nodes are numbered depth first, and each array has an entry for each. */
export interface AssemblyTree {
  readonly subjects: readonly TreeSubject[];
  readonly usageNames: readonly string[];
  /** Indices into those two lists. */
  readonly subject: Int32Array;
  readonly usageName: Int32Array;
  /** The instance that places the node, or -1. */
  readonly usage: Float64Array;
  /** -1 for a root. */
  readonly parent: Int32Array;
  /** The first node that is not below it. */
  readonly next: Int32Array;
  /** Its run of the scene's placements. */
  readonly first: Int32Array;
  readonly end: Int32Array;
}

function featuresOf(subject: Subject): Subject[] {
  const blank = { ...NO_FACTS, shapes: subject.shapes, instances: [], files: [], contents: new Set<Subject>() };
  return [
    ...namedFaces(subject).map(({ name, ids }): Subject => ({ ...blank, kind: 'faces', name, id: ids[0], faces: ids })),
    ...namedFrames(subject).map(({ name, id, shapes }): Subject => ({ ...blank, kind: 'frame', name, id, shapes })),
  ];
}

function flatten(roots: readonly TreeNode[]) {
  const nodes: TreeNode[] = [];
  const parent: number[] = [];
  const next: number[] = [];
  const numbers = new Map<Subject, number>();
  const features = new Map<Subject, Subject[]>();
  let room: number = LIMITS.namedFeatures;
  const visit = (node: TreeNode, above: number): void => {
    const index = nodes.push(node) - 1;
    parent.push(above);
    next.push(0);
    if (!numbers.has(node.subject)) numbers.set(node.subject, numbers.size);
    for (const child of node.children) visit(child, index);
    const own = features.get(node.subject) ?? featuresOf(node.subject);
    features.set(node.subject, own);
    if (own.length <= room) {
      room -= own.length;
      // They hold no placement, but start at that of their body.
      const blank = { usage: '', through: [], matrix: IDENTITY, children: [], first: node.first, end: node.first };
      for (const subject of own) visit({ ...blank, subject }, index);
    }
    next[index] = nodes.length;
  };
  for (const root of roots) visit(root, -1);
  return { nodes, parent, next, numbers };
}

export function assemblyTree(session: Session): AssemblyTree {
  const { nodes, parent, next, numbers } = flatten(treeOf(session.assembly));
  const subject = Int32Array.from(nodes, (node) => numbers.get(node.subject) ?? 0);
  const subjects: TreeSubject[] = [];
  const names = new Map<string, number>();
  const paths = new Map<Shapes, string | undefined>();
  for (const [index, node] of nodes.entries()) {
    const { kind, id, name, faces, shapes } = node.subject;
    if (!names.has(node.usage)) names.set(node.usage, names.size);
    if (!paths.has(shapes)) paths.set(shapes, session.pathOf(shapes));
    subjects[subject[index]] ??= {
      ...factsOf(node.subject),
      kind,
      id,
      name,
      faces,
      file: paths.get(shapes),
      isAssembly: node.children.some((child) => child.subject.kind === 'product'),
      quantity: 0,
    };
    subjects[subject[index]].quantity++;
  }
  return {
    subjects,
    usageNames: [...names.keys()],
    subject,
    usageName: Int32Array.from(nodes, ({ usage }) => names.get(usage) ?? 0),
    usage: Float64Array.from(nodes, ({ through }) => through[0] ?? -1),
    parent: Int32Array.from(parent),
    next: Int32Array.from(next),
    first: Int32Array.from(nodes, ({ first }) => first),
    end: Int32Array.from(nodes, ({ end }) => end),
  };
}

const NODES = new DerivedKey<readonly TreeNode[]>('numbered nodes');

/** By their numbers in `assemblyTree`. */
export const nodesOf = ({ assembly }: Session) => assembly.derived.obtain(NODES, () => flatten(treeOf(assembly)).nodes);

/** What the file states for a node of `assemblyTree`, that of the occurrence over that of its part. */
export function propertiesAt(session: Session, node: number): WeighedProperties {
  return treeProperties(session.assembly).get(nodesOf(session)[node])?.inForce ?? {};
}

/** The same with the mass, for which bodies may have to be measured. */
export function* weighedAt(session: Session, node: number): Work<WeighedProperties> {
  const nodes = nodesOf(session).slice(node, node + 1);
  return { ...propertiesAt(session, node), ...(yield* new Masses(session.assembly).of(nodes)) };
}

/** The bodies that hold an instance. Else what it serves or describes, as a transformation serves an occurrence. */
function nearestOwned(shapes: Shapes, id: number, owned: ReadonlyMap<number, unknown>): number[] {
  const holders = holdersOf(shapes, id);
  if (holders.length > 0) return holders.map((holder) => holder.id);
  const { model } = shapes;
  // Units and contexts are used by every part, and are the whole file's.
  const users = model.referrers(id);
  const near = users.length === 1 && owned.has(users[0]) ? [users[0]] : [];
  for (const { values } of near.length === 0 ? (model.get(id)?.records ?? []) : [])
    forEachReference(values, (other) => owned.has(other) && near.push(other));
  return near.slice(0, 1);
}

/** For each instance, the indices of the tree's subjects that it belongs to. */
export function* ownersOf(
  session: Session,
  instances: readonly { readonly id: number | undefined; readonly file?: string }[],
): Work<number[][]> {
  const { nodes, numbers } = flatten(treeOf(session.assembly));
  const byFile = new Map<Shapes, Map<number, Set<number>>>();
  const claim = (shapes: Shapes, ids: readonly number[], subject: Subject) => {
    const owners = byFile.get(shapes) ?? new Map<number, Set<number>>();
    byFile.set(shapes, owners);
    for (const id of ids) owners.set(id, (owners.get(id) ?? new Set<number>()).add(numbers.get(subject) ?? 0));
  };
  for (const subject of numbers.keys())
    for (const { shapes, instances } of withContents(subject))
      claim(
        shapes,
        [...instances, ...(shapes === subject.shapes ? subject.documents.map(({ id }) => id) : [])],
        subject,
      );
  for (const { subject, through } of nodes) claim(subject.shapes, through, subject);

  const found: number[][] = [];
  for (const { id, file } of instances) {
    yield found.length / instances.length;
    const { shapes } = session.fileNamed(file);
    const owners = byFile.get(shapes);
    if (id === undefined || !owners) found.push([]);
    else {
      const ids = owners.has(id) ? [id] : nearestOwned(shapes, id, owners);
      found.push(ids.flatMap((each) => [...(owners.get(each) ?? [])]));
    }
  }
  return found;
}
