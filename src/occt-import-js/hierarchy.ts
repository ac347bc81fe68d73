// occt-import-js asks Open CASCADE's document for the label of each solid and face, and takes name and colour from it.
// A product or a component has a label wherever it is placed. What lies within one is found only where it was modelled.

import type { Mat4 } from '../geometry/transform';
import type { Rgb, Shape } from './shape';
import type { OcctNode } from './types';

/** Some faces of a body, where one occurrence has them. */
interface Piece extends Required<Pick<Shape, 'placement' | 'faces'>> {
  readonly move: Mat4 | undefined;
  readonly hasFaceColours: boolean;
}

export interface MeshPlan {
  readonly name: string;
  readonly colour: Rgb | undefined;
  readonly pieces: readonly Piece[];
}

/** What a shape has from those that hold it. */
interface Way {
  readonly hasLabel: boolean;
  /** How many placed shapes lie between it and the top. */
  readonly depth: number;
  readonly placement?: number;
  readonly move?: Mat4;
}

interface Leaf extends Way {
  readonly shape: Shape;
  readonly piece: Piece;
}

const isAssembly = ({ children }: Shape) => children.some((child) => child.isWhole);

const nameOf = (shape: Shape) => shape.name ?? (isAssembly(shape) ? '' : shape.kind);

function gather(shape: Shape, outer: Way, leaves: Leaf[]): Leaf[] {
  const { faces, placement = outer.placement, move = outer.move } = shape;
  const depth = outer.depth + Number(shape.isPlaced === true);
  if (faces && placement !== undefined)
    leaves.push({ ...outer, depth, shape, piece: { placement, faces, move, hasFaceColours: depth === 0 } });
  const way = { hasLabel: outer.hasLabel && isAssembly(shape), depth, placement, move };
  for (const child of shape.children) gather(child, way, leaves);
  return leaves;
}

function planOf({ shape, piece, hasLabel, depth }: Leaf): MeshPlan {
  if (!hasLabel && depth > 0) return { name: '', colour: undefined, pieces: [piece] };
  const colour = (depth === 1 && shape.ownColour) || shape.colour;
  return { name: hasLabel ? nameOf(shape) : (shape.name ?? ''), colour, pieces: [piece] };
}

/** Solids, then shells, then one mesh of all other faces. */
function plansOf(shape: Shape): MeshPlan[] {
  const leaves = gather(shape, { hasLabel: true, depth: 0 }, []);
  const [solids, shells, faces] = ['SOLID', 'SHELL', 'FACE'].map((kind) =>
    leaves.filter((leaf) => leaf.shape.kind === kind),
  );
  const loose = faces.length > 0 ? [{ name: '', colour: undefined, pieces: faces.map(({ piece }) => piece) }] : [];
  return [...solids.map(planOf), ...shells.map(planOf), ...loose];
}

/** The hierarchy ends at the components of each top shape, which hold the meshes of all that is below them. */
export function hierarchyOf(shapes: readonly Shape[]): { root: OcctNode; plans: MeshPlan[] } {
  const plans: MeshPlan[] = [];
  const withMeshes = (shape: Shape): OcctNode => ({
    name: nameOf(shape),
    meshes: plansOf(shape).map((plan) => plans.push(plan) - 1),
    children: [],
  });
  const children = shapes.map((shape) =>
    isAssembly(shape) && !shape.isPlaced
      ? { name: nameOf(shape), meshes: [], children: shape.children.map(withMeshes) }
      : withMeshes(shape),
  );
  return { root: { name: '', meshes: [], children }, plans };
}
