// Meshes, arranged as three.js draws them: one run for each colour, and only what was asked for.

import { MultiMap } from '../../base/multi-map';
import type { BodyMesh, MeshedEdge, MeshedFace } from '../../mesh/body/body-mesh';
import type { MeshedScene, SceneNode } from '../../scene/mesh-scene';
import type { Scene } from '../../shape/assembly/scene';
import { isPointCloud } from '../../shape/assembly/tree';
import type { StepFace } from '../faces';
import type { StepWarning } from '../options';
import type { Drawable, DrawableModel, Faces, Lines, Run, Settings } from './messages';

/** WebGL 2 takes the index 65535 for the end of a strip. */
const MOST_SHORT_INDEXED = 65535;

/** Calls `append` for the elements, those that look alike one after the other. It returns where the next one goes. */
function inRuns<Element extends MeshedFace | MeshedEdge>(
  elements: readonly Element[],
  looksOf: (element: Element) => Pick<Run, 'colour' | 'hidden'>,
  append: (element: Element, at: number) => number,
): Run[] {
  const groups = new MultiMap<string, Element>();
  for (const element of elements) groups.add(Object.values(looksOf(element)).join(), element);
  let end = 0;
  return Array.from(groups.values(), (group) => {
    const start = end;
    for (const element of group) end = append(element, end);
    return { start, count: end - start, ...looksOf(group[0]) };
  });
}

function facesOf(mesh: BodyMesh): Faces | undefined {
  const { positions, normals, file } = mesh;
  const drawn = mesh.faces.filter(({ triangleCount }) => triangleCount > 0);
  if (drawn.length === 0) return undefined;
  const indices = new (positions.length / 3 <= MOST_SHORT_INDEXED ? Uint16Array : Uint32Array)(mesh.indices.length);
  const faces: StepFace[] = [];
  const isPartlyHidden = drawn.some(({ hidden }) => hidden) && drawn.some(({ hidden }) => !hidden);
  const runs = inRuns(
    drawn,
    ({ colour, hidden = false }) => ({ colour, hidden: hidden && isPartlyHidden }),
    ({ id, surface, area, firstTriangle, triangleCount, firstVertex, vertexCount }, start) => {
      const count = 3 * triangleCount;
      indices.set(mesh.indices.subarray(3 * firstTriangle, 3 * firstTriangle + count), start);
      faces.push({ id, ...(file && { file }), surface, area, start, count, firstVertex, vertexCount });
      return start + count;
    },
  );
  const hasGaps = isPartlyHidden || drawn.length < mesh.faces.length || mesh.edges.some(({ free }) => free);
  return { positions, normals, indices, runs, faces, isOpen: mesh.kind !== 'solid' || hasGaps };
}

function linesOf({ edgePositions }: BodyMesh, edges: readonly MeshedEdge[]): Lines | undefined {
  const segments = edges.reduce((sum, { segmentCount }) => sum + segmentCount, 0);
  if (segments === 0) return undefined;
  const positions = new Float32Array(6 * segments);
  const runs = inRuns(
    edges,
    ({ colour }) => ({ colour, hidden: false }),
    ({ firstSegment, segmentCount }, start) => {
      positions.set(edgePositions.subarray(6 * firstSegment, 6 * (firstSegment + segmentCount)), 3 * start);
      return start + 2 * segmentCount;
    },
  );
  return { positions, runs };
}

/** Hidden curves are mostly long axes, which would spoil the model's box. They stay only where nothing else is. */
function looseOf(mesh: BodyMesh): Pick<Drawable, 'curves' | 'points' | 'hidden'> {
  const wires = mesh.edges.filter(({ role, segmentCount }) => role === 'wire' && segmentCount > 0);
  // Beside curves, vertices are their ends or the points that they were made from.
  if (wires.length > 0 || mesh.kind !== 'wire') {
    const shown = wires.filter(({ hidden }) => !hidden);
    return { curves: linesOf(mesh, shown.length > 0 ? shown : wires), hidden: shown.length === 0 };
  }
  const hidden = new Set(mesh.hiddenVertexIds);
  const shown = mesh.vertexPositions.filter((_, at) => !hidden.has(mesh.vertexIds[Math.floor(at / 3)]));
  const points = shown.length > 0 ? shown : mesh.vertexPositions;
  return { points: points.length > 0 ? points : undefined, hidden: shown.length === 0 };
}

function drawableOf(mesh: BodyMesh, withEdges: boolean, withLoose: boolean): Drawable | undefined {
  const faces = facesOf(mesh);
  const borders = withEdges ? mesh.edges.filter(({ role }) => role !== 'wire') : [];
  const edges = linesOf(mesh, borders);
  const { curves, points, hidden } = withLoose ? looseOf(mesh) : ({} as Partial<Drawable>);
  if (!faces && !edges && !curves && !points) return undefined;
  const isHidden = mesh.faces.length > 0 ? mesh.faces.every((face) => face.hidden) : hidden === true;
  return { origin: mesh.origin, hidden: isHidden, faces, edges, curves, points };
}

/** Curves are construction geometry in a part that has faces. In one that has none they are its shape, and are missed. */
function partsLeftOut({ roots, meshes }: MeshedScene, bodies: DrawableModel['bodies']): StepWarning[] {
  const warnings = new Map<number, StepWarning>();
  const hasFaces = ({ mesh, children }: SceneNode): boolean =>
    mesh === undefined ? children.some(hasFaces) : meshes[mesh].faces.length > 0;
  const visit = (part: SceneNode) => {
    const lost = part.children.find(({ mesh, hidden }) => mesh !== undefined && !hidden && !bodies[mesh]);
    if (lost?.mesh !== undefined && !looseOf(meshes[lost.mesh]).hidden && !hasFaces(part)) {
      const message = `${part.name} has only curves or points, which are left out. The option curves: true keeps them.`;
      warnings.set(lost.mesh, { message, instances: [lost.id], file: lost.file });
    }
    part.children.forEach(visit);
  };
  roots.forEach(visit);
  return [...warnings.values()];
}

export function drawableModel(meshed: MeshedScene, scene: Scene, { edges = false, curves }: Settings): DrawableModel {
  const { roots, meshes, warnings } = meshed;
  const keepsCurves = curves ?? meshes.every(({ indices }) => indices.length === 0);
  const bodies = meshes.map((mesh) => {
    const { shapes, item } = scene.bodies[mesh.key];
    return drawableOf(mesh, edges, keepsCurves || (curves === undefined && isPointCloud({ shapes, id: item.id })));
  });
  return { roots, bodies, warnings: curves === undefined ? [...warnings, ...partsLeftOut(meshed, bodies)] : warnings };
}

export function buffersOf({ bodies }: DrawableModel): ArrayBufferLike[] {
  const arrays = bodies.flatMap((body) => {
    const { faces, edges, curves, points } = body ?? {};
    return [faces?.positions, faces?.normals, faces?.indices, edges?.positions, curves?.positions, points];
  });
  return [...new Set(arrays.flatMap((array) => array?.buffer ?? []))];
}
