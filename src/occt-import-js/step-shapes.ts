import { MultiMap } from '../base/multi-map';
import { Entity, isA, optional } from '../entities/entity';
import type { BodyMesh } from '../mesh/body/body-mesh';
import type { Scene, SceneBody } from '../shape/assembly/scene';
import { treeOf } from '../shape/assembly/tree';
import type { Subject, TreeNode } from '../shape/assembly/tree';
import { compound, leaf, oneOrCompound } from './shape';
import type { Rgb, Shape, Shapes } from './shape';

/** As the file states it, where the tree of Steplens passes over such names as "none". */
function productName({ shapes, id, kind }: Subject): string | undefined {
  if (kind !== 'product') return undefined;
  return optional(() => {
    const product = Entity.readAny(shapes.model, id, 'PRODUCT_DEFINITION')
      .follow('formation', 'PRODUCT_DEFINITION_FORMATION')
      .follow('ofProduct', 'PRODUCT');
    return product.text('name').trim() ? product.text('name') : product.text('id');
  });
}

/** A shape with no colour for its surface takes that for its curves. */
function colourOf(id: number, { shapes }: SceneBody): Rgb | undefined {
  const style = shapes.appearance.styles.get(id);
  return style?.surface ?? style?.curve;
}

export class StepShapes implements Shapes {
  readonly faceColour = colourOf;

  constructor(
    private readonly scene: Scene,
    private readonly meshes: readonly BodyMesh[],
  ) {}

  tops(): Shape[] {
    return treeOf(this.scene).flatMap((root) => (root.end > root.first ? this.part(root) : []));
  }

  /** Its components come first, and then one shape for each of its representations. */
  private part({ subject, children }: TreeNode): Shape {
    const components: Shape[] = [];
    const items = new MultiMap<number | undefined, Shape>();
    for (const child of children) {
      if (child.subject.kind === 'body') {
        items.add(this.scene.bodies[this.scene.placements[child.first].body].item.representation, this.body(child));
        continue;
      }
      const ownColour = child.end > child.first ? this.scene.placements[child.first].colour : undefined;
      const placed = { ...this.part(child), isPlaced: true, ownColour };
      const [link] = child.through;
      if (isA(subject.shapes.model, link, 'MAPPED_ITEM')) items.add(this.holderOf(link, subject), placed);
      else components.push(placed);
    }
    const own = Array.from(items.values(), (shapes) => ({ ...oneOrCompound(shapes), isWhole: true }));
    // A placed shape cannot be a product too.
    const isAssembly = components.length > 0 || own[0]?.isPlaced;
    const shape = isAssembly ? compound([...components, ...own]) : oneOrCompound(own);
    return { ...shape, name: productName(subject) ?? shape.name, isWhole: true };
  }

  private holderOf(item: number, { shapes, id }: Subject): number | undefined {
    const { structure } = shapes;
    return structure.parts.get(id)?.representations.find((each) => structure.representations.has(each, item));
  }

  private body({ first: placement }: TreeNode): Shape {
    const body = this.scene.bodies[this.scene.placements[placement].body];
    const { shapes, item } = body;
    const { kind, faces, id } = this.meshes[body.key];
    const colour = colourOf(id, body);
    const whole = (kind: Shape['kind'], own = colour) => leaf(kind, placement, 0, faces.length, own);
    if (faces.length === 0) return compound([]);
    if (kind === 'solid') return whole('SOLID');
    if (isA(shapes.model, id, 'FACE')) return whole('FACE');
    if (isA(shapes.model, id, 'GEOMETRIC_SET')) return compound([whole('FACE')]);
    const { shells } = shapes.body(item);
    if (shells.length <= 1) return whole('SHELL', colourOf(shells[0]?.id ?? id, body));
    let done = 0;
    const pieces = shells.map((shell, k) => {
      // Triangles that the file gives come after all shells.
      const count = k === shells.length - 1 ? faces.length - done : shell.faces.length;
      done += count;
      return leaf('SHELL', placement, done - count, count, colourOf(shell.id, body));
    });
    return compound(pieces);
  }
}
