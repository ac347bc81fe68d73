import { transformPoint } from '../../geometry/transform';
import { ORIGIN, add, addScaled, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { Box, cornersOf } from './box';
import type { Drawing } from './drawing';

/** For each node of the product tree, depth first: its parent or -1, and its run of the scene's placements. */
export type Structure = Readonly<Record<'parent' | 'first' | 'end', ArrayLike<number>>>;

/** The parts of a subassembly spread less than the subassemblies do, so that they can still be seen to belong together. */
const INNER_SHARE = 0.7;

/** How far each placement moves in an explosion by 1: every node goes away from the middle of its parent. */
export function shiftsOf({ bodies, placements }: Drawing, { parent, first, end }: Structure): Vec3[] {
  const meshes = new Map(bodies.map(({ source }) => [source.key, source]));
  const nodes = Array.from(parent, () => ({ box: new Box(), isLeaf: true }));
  const whole = { box: new Box(), isLeaf: false };
  for (let node = nodes.length - 1; node >= 0; node--) {
    const [{ box, isLeaf }, outer] = [nodes[node], nodes[parent[node]] ?? whole];
    for (let k = first[node]; isLeaf && k < end[node]; k++) {
      const mesh = meshes.get(placements[k].body);
      // Construction geometry may lie anywhere. It goes along with its part.
      if (!mesh || mesh.kind === 'wire') continue;
      const { matrix } = placements[k];
      for (const corner of cornersOf(mesh.bounds)) box.add(transformPoint(matrix, add(mesh.origin, corner)));
    }
    outer.isLeaf = false;
    outer.box.add(box.min);
    outer.box.add(box.max);
  }
  const shifts = placements.map(() => ORIGIN);
  const moves: { shift: Vec3; share: number }[] = [];
  nodes.forEach(({ box, isLeaf }, node) => {
    const outer = (nodes[parent[node]] ?? whole).box;
    const { shift, share } = moves[parent[node]] ?? { shift: ORIGIN, share: 1 };
    const own = box.isEmpty ? shift : addScaled(shift, subtract(box.centre, outer.centre), share);
    moves.push({ shift: own, share: box.radius < outer.radius ? share * INNER_SHARE : share });
    if (isLeaf) shifts.fill(own, first[node], end[node]);
  });
  return shifts;
}
