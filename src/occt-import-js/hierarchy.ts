// occt-import-js asks Open CASCADE's document for the label of each solid and face, and takes name and colour from it.
// A product or a component has a label wherever it is placed. What lies within one is found only where it was modelled.

import type { Piece, Rgb, Shape } from './shape';
import type { OcctNode } from './types';

export interface MeshPlan {
  readonly name: string;
  readonly colour: Rgb | undefined;
  readonly pieces: readonly (Piece & { readonly hasFaceColours: boolean })[];
}

interface Leaf {
  readonly shape: Shape;
  readonly piece: Piece;
  readonly hasLabel: boolean;
  /** How many placements lie between it and the top. */
  readonly placements: number;
}

const isAssembly = ({ children }: Shape) => children.some((child) => child.isWhole);

const nameOf = (shape: Shape) => shape.name ?? (isAssembly(shape) ? 'ASSEMBLY' : shape.kind);

function gather(shape: Shape, hasLabel: boolean, above: number, leaves: Leaf[]): Leaf[] {
  const placements = above + Number(shape.isPlaced === true);
  if (shape.piece) leaves.push({ shape, piece: shape.piece, hasLabel, placements });
  const areLabelled = hasLabel && isAssembly(shape);
  for (const child of shape.children) gather(child, areLabelled, placements, leaves);
  return leaves;
}

const pieceOf = ({ piece, placements }: Leaf) => ({ ...piece, hasFaceColours: placements === 0 });

function planOf(leaf: Leaf): MeshPlan {
  const { shape, hasLabel, placements } = leaf;
  const colour = (placements === 1 && shape.ownColour) || (hasLabel || placements === 0 ? shape.colour : undefined);
  return {
    name: hasLabel ? nameOf(shape) : placements === 0 ? (shape.name ?? '') : '',
    colour,
    pieces: [pieceOf(leaf)],
  };
}

/** Solids, then shells, then one mesh of all other faces. */
function plansOf(shape: Shape): MeshPlan[] {
  const leaves = gather(shape, true, 0, []);
  const [solids, shells, faces] = ['SOLID', 'SHELL', 'FACE'].map((kind) =>
    leaves.filter((leaf) => leaf.shape.kind === kind),
  );
  const loose = faces.length > 0 ? [{ name: '', colour: undefined, pieces: faces.map(pieceOf) }] : [];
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
    isAssembly(shape)
      ? { name: nameOf(shape), meshes: [], children: shape.children.map(withMeshes) }
      : withMeshes(shape),
  );
  return { root: { name: '', meshes: [], children }, plans };
}
