import { isA } from '../../../entities/entity';
import { IDENTITY, compose } from '../../../geometry/transform';
import type { Mat4 } from '../../../geometry/transform';
import type { Scene } from '../../../shape/assembly/scene';
import type { Part } from '../../../shape/assembly/structure';
import type { Shapes } from '../../../shape/shapes';

/** Where something is drawn: with each of these bodies, or if there is none in the scene, through `matrix`. */
export interface Anchor {
  readonly bodies: readonly number[];
  readonly matrix: Mat4;
}

/** An item has several bodies if its occurrences differ in colour. */
export function anchorOfItem(scene: Scene, shapes: Shapes, id: number): Anchor {
  const bodies = scene.bodies.filter((body) => body.shapes === shapes && body.item.id === id);
  return { bodies: bodies.map(({ key }) => key), matrix: IDENTITY };
}

function firstPlacement({ structure }: Shapes, wanted: Part): Mat4 {
  const reached = new Map(structure.roots.map((root) => [root, IDENTITY]));
  for (const [part, matrix] of reached) {
    if (part === wanted) return matrix;
    for (const link of part.children) if (!reached.has(link.part)) reached.set(link.part, compose(matrix, link.matrix));
  }
  return IDENTITY;
}

/** What is in a part's axes goes with its main body. An assembly has none, and gets it at its first occurrence. */
export function anchorOfPart(scene: Scene, shapes: Shapes, part: Part | undefined): Anchor {
  const { model, appearance } = shapes;
  const shown = part?.bodies.filter(({ id }) => !appearance.hidden.has(id)) ?? [];
  const main =
    shown.find(({ id }) => isA(model, id, 'SOLID_MODEL')) ??
    shown.find(({ id }) => !isA(model, id, 'GEOMETRIC_SET') && !isA(model, id, 'CURVE'));
  if (main) return anchorOfItem(scene, shapes, main.id);
  return { bodies: [], matrix: part ? firstPlacement(shapes, part) : IDENTITY };
}
