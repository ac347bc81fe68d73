import { Box } from '../geometry/box';
import { determinant, transformPoint } from '../geometry/transform';
import { add, cross, dot, length, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { Session } from '../index';
import type { BodyMesh, Quality, SceneData } from '../index';
import type { StepBuilder } from './step-builder';

export type Triangle = readonly [Vec3, Vec3, Vec3];

export interface Drawn {
  readonly session: Session;
  readonly scene: SceneData;
  readonly meshes: BodyMesh[];
  /** Of all placements, in the scene's axes. */
  readonly triangles: Triangle[];
  readonly area: number;
  readonly volume: number;
  readonly box: Box;
  /** Sides of triangles that no other runs through backwards. */
  readonly openSides: number;
}

const FINE: Quality = { chord: 0.0003, angle: 8 };

export const open = (step: StepBuilder): Promise<Session> => Session.open('part.stp', step.bytes());

/** Meshes a file and measures the triangles alone, with none of the mesher's own bookkeeping. */
export async function draw(source: StepBuilder | Session, quality = FINE): Promise<Drawn> {
  const session = source instanceof Session ? source : await open(source);
  const scene = await session.scene();
  const meshes: BodyMesh[] = [];
  await session.mesh(quality, (mesh) => (meshes[mesh.key] = mesh));
  const triangles = scene.placements.flatMap(({ body, matrix }) => {
    const { positions, indices, origin } = meshes[body];
    const corner = (i: number) =>
      transformPoint(matrix, add(origin, [positions[3 * i], positions[3 * i + 1], positions[3 * i + 2]]));
    const order = determinant(matrix) < 0 ? [0, 2, 1] : [0, 1, 2];
    return Array.from({ length: indices.length / 3 }, (_, t): Triangle => {
      const [a, b, c] = order.map((k) => corner(indices[3 * t + k]));
      return [a, b, c];
    });
  });
  const box = Box.around(triangles.flat());
  const balance = new Map<string, number>();
  let area = 0;
  let volume = 0;
  for (const triangle of triangles) {
    const [a, b, c] = triangle.map((point) => subtract(point, box.centre));
    area += length(cross(subtract(b, a), subtract(c, a))) / 2;
    volume += dot(a, cross(b, c)) / 6;
    const keys = triangle.map((point) => point.join());
    keys.forEach((from, i) => {
      const to = keys[(i + 1) % 3];
      const side = from < to ? `${from} ${to}` : `${to} ${from}`;
      if (from !== to) balance.set(side, (balance.get(side) ?? 0) + (from < to ? 1 : -1));
    });
  }
  return {
    session,
    scene,
    meshes,
    triangles,
    area,
    volume,
    box,
    openSides: [...balance.values()].filter(Boolean).length,
  };
}

/** Findings of the shape checks, leaving out those of the schema, and the remark on what a fixture leaves unused. */
export async function shapeFindings(source: StepBuilder | Session, level: 1 | 2 | 3 = 2, heuristics = true) {
  const session = source instanceof Session ? source : await open(source);
  return (await session.check({ level, heuristics })).filter(
    ({ code }) => !/^(schema\.|rule\.|structure\.unreferenced)/.test(code),
  );
}
