import { DerivedKey } from '../../base/derived';
import { Entity, isA, namesOf, optional } from '../../entities/entity';
import { IDENTITY } from '../../geometry/transform';
import type { Mat4 } from '../../geometry/transform';
import type { Shapes } from '../shapes';
import { NO_FACTS, ProductFacts } from './product-facts';
import type { Facts } from './product-facts';
import { firstName } from './products';
import type { Entry, Observer, Scene } from './scene';
import type { BodyItem, Part } from './structure';

/** What a node is an occurrence of. All its occurrences share it. */
export interface Subject extends Facts {
  /** A `shape` is a representation that no product owns. Only the tree of the page lists named `faces` and a `frame`. */
  readonly kind: 'product' | 'shape' | 'body' | 'faces' | 'frame';
  readonly shapes: Shapes;
  readonly id: number;
  readonly name: string;
  /** The instances that define it. */
  readonly instances: readonly number[];
  /** Those that share the name of a subject of that kind. */
  readonly faces?: readonly number[];
  /** The names of the part files that hold its shape, at hand or not. */
  readonly files: readonly string[];
  /** The roots of the part files that hold its shape. They have no nodes of their own. */
  readonly contents: Set<Subject>;
}

export interface TreeNode {
  readonly subject: Subject;
  /** The name of this occurrence, if it has one. */
  readonly usage: string;
  /** The instances that place it, in the subject's file. */
  readonly through: readonly number[];
  /** To its parent's axes. */
  readonly matrix: Mat4;
  readonly children: TreeNode[];
  /** It holds the scene's placements from `first` up to, and without, `end`. */
  readonly first: number;
  end: number;
}

const NONE: readonly number[] = [];

const BODY_KINDS = Object.entries({
  SOLID_MODEL: 'Solid',
  SHELL_BASED_SURFACE_MODEL: 'Sheet',
  GEOMETRIC_CURVE_SET: 'Curves',
  GEOMETRIC_SET: 'Geometry',
  TESSELLATED_ITEM: 'Mesh',
  CURVE: 'Curve',
});

class TreeBuilder implements Observer {
  readonly roots: TreeNode[] = [];
  private readonly open: TreeNode[] = [];
  private readonly subjects = new Map<Part | BodyItem, Subject>();
  private readonly facts = new Map<Shapes, ProductFacts>();
  private placed = 0;

  enter({ part, name, through, matrix }: Entry, shapes: Shapes): void {
    const subject = this.subjects.get(part) ?? this.readPart(part, name, shapes);
    if (name === undefined) this.open.at(-1)?.subject.contents.add(subject);
    else this.open.push(this.add({ subject, usage: name, through, matrix }));
  }

  place(item: BodyItem, shapes: Shapes): void {
    const subject = this.subjects.get(item) ?? this.readBody(item, shapes);
    this.add({ subject, usage: '', through: NONE, matrix: IDENTITY }).end = ++this.placed;
  }

  leave({ name }: Entry): void {
    const node = name === undefined ? undefined : this.open.pop();
    if (node) node.end = this.placed;
  }

  private add({ subject, usage, through, matrix }: Omit<TreeNode, 'children' | 'first' | 'end'>): TreeNode {
    const node = { subject, usage, through, matrix, children: [], first: this.placed, end: this.placed };
    (this.open.at(-1)?.children ?? this.roots).push(node);
    return node;
  }

  private readPart(part: Part, usage: string | undefined, shapes: Shapes): Subject {
    const products = this.facts.get(shapes) ?? new ProductFacts(shapes.model);
    this.facts.set(shapes, products);
    const facts = products.of(part.id);
    const subject: Subject = {
      ...(facts ?? NO_FACTS),
      kind: facts ? 'product' : 'shape',
      shapes,
      id: part.id,
      name: firstName(part.name, usage) || `${facts ? 'Part' : 'Shape'} #${part.id}`,
      instances: [...(facts?.instances ?? NONE), ...part.representations],
      files: part.files.map(({ name }) => name),
      contents: new Set(),
    };
    this.subjects.set(part, subject);
    return subject;
  }

  private readBody(item: BodyItem, shapes: Shapes): Subject {
    const { id } = item;
    const { model } = shapes;
    const kind = BODY_KINDS.find(([type]) => isA(model, id, type))?.[1] ?? 'Body';
    const name =
      firstName(optional(() => Entity.readAny(model, id, 'REPRESENTATION_ITEM').text('name'))) || `${kind} #${id}`;
    const subject: Subject = {
      ...NO_FACTS,
      kind: 'body',
      shapes,
      id,
      name,
      instances: [id],
      files: [],
      contents: new Set(),
    };
    this.subjects.set(item, subject);
    return subject;
  }
}

const TREE = new DerivedKey<readonly TreeNode[]>('product tree');

/** The roots of the product tree, which goes through part files and down to bodies. */
export function treeOf(scene: Scene): readonly TreeNode[] {
  return scene.derived.obtain(TREE, () => {
    const builder = new TreeBuilder();
    scene.replay(builder);
    return builder.roots;
  });
}

/** Measured points are a shape in their own right, where those of a geometric set are construction geometry. */
export const isPointCloud = ({ shapes, id }: Pick<Subject, 'shapes' | 'id'>): boolean =>
  [...namesOf(shapes.model, id)].some((name) => /POINT_CLOUD|^SCAN|^TESSELLATED_POINT_SET$/.test(name));

/** The subject with the roots of its part files. */
export const withContents = (subject: Subject): Subject[] => [subject, ...subject.contents];

/** An assembly often says no more of a part than where it is; the part's own file has the rest. */
export function factsOf(subject: Subject): Facts {
  const all = withContents(subject);
  const first = (fact: 'number' | 'description' | 'revision') => firstName(...all.map((each) => each[fact]));
  const documents = all.flatMap((each) => each.documents);
  return { number: first('number'), description: first('description'), revision: first('revision'), documents };
}

/** The placements within the occurrences, products and representations that are among these instances of one file. */
export function placementsWithin(nodes: readonly TreeNode[], shapes: Shapes, ids: ReadonlySet<number>): number[] {
  const named = (subject: Subject, own: readonly number[]) =>
    subject.shapes === shapes && own.some((id) => ids.has(id));
  return nodes.flatMap(({ subject, through, children, first, end }) => {
    if (subject.kind === 'body') return [];
    return named(subject, through) || withContents(subject).some((each) => named(each, each.instances))
      ? Array.from({ length: end - first }, (_, k) => first + k)
      : placementsWithin(children, shapes, ids);
  });
}
