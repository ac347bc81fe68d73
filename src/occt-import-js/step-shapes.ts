import { MultiMap } from '../base/multi-map';
import { Entity, isA, optional } from '../entities/entity';
import { IDENTITY, fromFrame } from '../geometry/transform';
import type { Mat4 } from '../geometry/transform';
import type { BodyMesh } from '../mesh/body/body-mesh';
import type { Scene, SceneBody } from '../shape/assembly/scene';
import { treeOf } from '../shape/assembly/tree';
import type { Subject, TreeNode } from '../shape/assembly/tree';
import { compound, oneOrCompound } from './shape';
import type { Rgb, Shape, Shapes } from './shape';
import { bodyShape } from './step-bodies';
import { StepColours } from './step-colours';

/** What Open CASCADE takes for no distance, in millimetres. */
const CONFUSION = 1e-7;

/** As the file states it, where the tree of Steplens trims blanks and passes over such names as "none". */
function productName({ shapes, id, kind }: Subject): string | undefined {
  if (kind !== 'product') return undefined;
  return optional(() => {
    const product = Entity.readAny(shapes.model, id, 'PRODUCT_DEFINITION')
      .follow('formation', 'PRODUCT_DEFINITION_FORMATION')
      .follow('ofProduct', 'PRODUCT');
    const name = product.value(product.text('name') ? 'name' : 'id');
    return typeof name === 'string' ? name : '';
  });
}

function holderOf(item: number, { shapes: { structure }, id }: Subject): number | undefined {
  return structure.parts.get(id)?.representations.find((each) => structure.representations.has(each, item));
}

/** The items that a shape aspect of the product names alone. */
function aspectsOf({ shapes: { structure }, id }: Subject): Set<number> {
  const lists = structure.products.aspects.all(id).map((each) => structure.representations.get(each).items);
  return new Set(lists.filter((items) => items.length === 1).flat());
}

/** Open CASCADE moves the shape of a top product to the last placement in its representation that lies off the origin. */
function moveOf(representation: number, { shapes: { model, structure } }: Subject): Mat4 | undefined {
  const { representations } = structure;
  return representations
    .get(representation)
    .items.filter((item) => isA(model, item, 'AXIS2_PLACEMENT_3D'))
    .map((item) => optional(() => fromFrame(representations.reader(representation).placement(item))))
    .findLast((matrix) => matrix?.some((value, at) => Math.abs(value - IDENTITY[at]) > CONFUSION));
}

export class StepShapes implements Shapes {
  private readonly colours = new StepColours();
  private readonly bodies: readonly Shape[];

  constructor(
    private readonly scene: Scene,
    private readonly meshes: readonly BodyMesh[],
  ) {
    this.bodies = scene.bodies.map((body) => bodyShape(body, meshes[body.key], this.colours));
  }

  tops(): Shape[] {
    return treeOf(this.scene)
      .filter((root) => this.holdsShape(root))
      .sort((a, b) => a.subject.id - b.subject.id)
      .map((root) => this.part(root, true, true));
  }

  faceColour(id: number, body: SceneBody): Rgb | undefined {
    return this.colours.of(id, body);
  }

  private holdsShape({ first, end }: TreeNode): boolean {
    return this.scene.placements.slice(first, end).some(({ body }) => {
      const { faces, edges, vertexIds } = this.meshes[body];
      return faces.length + edges.length + vertexIds.length > 0;
    });
  }

  /** Its components come first, and then one shape for each of its representations. */
  private part({ subject, children }: TreeNode, isNamed: boolean, isTop = false): Shape {
    const { model } = subject.shapes;
    const aspects = aspectsOf(subject);
    const components: Shape[] = [];
    const items = new MultiMap<number | undefined, Shape>();
    for (const child of children) {
      const { first: placement, end, through } = child;
      if (child.subject.kind === 'body') {
        const { body } = this.scene.placements[placement];
        const { id, representation } = this.scene.bodies[body].item;
        items.add(representation, { ...this.bodies[body], placement, isWhole: aspects.has(id) });
        continue;
      }
      if (end === placement && through.some((id) => isA(model, id, 'MAPPED_ITEM'))) continue;
      const isMapped = isA(model, through[0], 'MAPPED_ITEM');
      // A mapped item leads to a representation. Its product is read, and names it, only if that is no component.
      const isBare = isMapped && through.some((id) => isA(model, id, 'NEXT_ASSEMBLY_USAGE_OCCURRENCE'));
      const ownColour = end > placement ? this.scene.placements[placement].colour : undefined;
      const placed = { ...this.part(child, !isBare), isPlaced: true, ownColour };
      if (isMapped) items.add(holderOf(through[0], subject), placed);
      else components.push(placed);
    }
    const own = Array.from(items, ([representation, shapes]): Shape => {
      const shape = oneOrCompound(shapes);
      const move = isTop && representation !== undefined ? moveOf(representation, subject) : undefined;
      const colour = shape.colour ?? this.colours.of(representation, subject);
      return { ...shape, colour, isWhole: true, ...(move && { move, isPlaced: true }) };
    });
    const shape = components.length > 0 ? compound([...components, ...own]) : oneOrCompound(own);
    // The name of a product whose whole shape is a placed one goes to a label that occt-import-js looks past.
    const name = isNamed && !shape.isPlaced ? productName(subject) : undefined;
    return { ...shape, name: name ?? shape.name, isWhole: true };
  }
}
