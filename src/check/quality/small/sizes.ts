import { DerivedKey } from '../../../base/derived';
import type { Work } from '../../../base/work';
import { Box } from '../../../geometry/box';
import { CLEARLY_BELOW } from '../../../geometry/tolerances';
import type { Vec3 } from '../../../geometry/vec3';
import { factsOf } from '../../../mesh/body/facts';
import type { BodyFacts } from '../../../mesh/body/facts';
import { orientShell } from '../../../mesh/body/orientation';
import { measureBody } from '../../../mesh/mass/mass';
import { edgesOf, facesOf } from '../../../shape/brep';
import type { Body, Face } from '../../../shape/brep';
import { pointsAlong } from '../../../shape/topology/edge-span';
import { EdgeCurve, rim } from '../edge-curve';

export interface SmallSolid {
  readonly body: Body;
  readonly volume: number;
  readonly thickness: number;
  readonly point: Vec3;
}

export interface SmallFace {
  readonly face: Face;
  readonly area: number;
  readonly width: number;
  readonly point?: Vec3;
}

/** What is below the limit in a body. Only the largest such element counts: the faces of a tiny solid are not listed. */
export interface Sizes {
  readonly solids: readonly SmallSolid[];
  readonly faces: readonly SmallFace[];
  /** The faces that are neither small nor part of something small. */
  readonly ample: readonly Face[];
}

const NEWTON_STEPS = 20;

/** The short side of the rectangle with this area and perimeter; for a face rounder than any, that of the square. */
function widthOf(area: number, perimeter: number): number {
  const slimness = perimeter ** 2 / 16 - area;
  return slimness > 0 ? area / (perimeter / 4 + Math.sqrt(slimness)) : Math.sqrt(area);
}

/** The short side of the block with this volume, area and diagonal: the least root of a cubic, between plate and cube. */
function thicknessOf(volume: number, area: number, diagonal: number): number {
  const sides = Math.sqrt(diagonal ** 2 + area);
  let thickness = 0;
  const cube = (6 * volume) / area;
  for (let i = 0; i < NEWTON_STEPS; i++) {
    const slope = area / 2 + thickness * (3 * thickness - 2 * sides);
    thickness += (volume - thickness * (area / 2 + thickness * (thickness - sides))) / slope;
    if (!(slope > 0 && thickness < cube)) return cube;
  }
  return thickness;
}

function* smallSolid(body: Body, facts: BodyFacts, limit: number): Work<SmallSolid[]> {
  const faces = [...facts.faces.values()];
  if (body.kind !== 'solid' || faces.length === 0 || faces.some(({ failure }) => failure)) return [];
  // An open shell has no volume.
  if (rim(faces.flatMap(({ uses }) => uses)).length > 0) return [];
  const meshed = body.shells.reduce(
    (sum, shell) => sum + (shell.isVoid ? -1 : 1) * Math.abs(orientShell(shell, facts.faces).volume),
    0,
  );
  const doubt = faces.reduce(
    (sum, { face, area }) => sum + area * (limit + (face.surface?.kind === 'plane' ? 0 : facts.chord)),
    0,
  );
  if (Math.abs(meshed) > doubt) return [];
  const { volume, area, centroid, complete } = yield* measureBody(body);
  const { diagonal } = Box.around(edgesOf(facesOf(body.shells)).flatMap((edge) => pointsAlong(edge, 4)));
  const thickness = thicknessOf(volume, area, diagonal);
  return complete && volume >= 0 && thickness < CLEARLY_BELOW * limit
    ? [{ body, volume, thickness, point: centroid }]
    : [];
}

const SIZES = new DerivedKey<Sizes>('small elements');

export function sizesOf(body: Body, limit: number): Work<Sizes> {
  return body.derived.obtainBy(SIZES, findSmall(body, limit), [limit]);
}

function* findSmall(body: Body, limit: number): Work<Sizes> {
  const facts = yield* factsOf(body);
  const solids = yield* smallSolid(body, facts, limit);
  const faces: SmallFace[] = [];
  const ample: Face[] = [];
  for (const { face, area, uses, failure } of solids.length > 0 ? [] : facts.faces.values()) {
    yield (faces.length + ample.length) / facts.faces.size;
    const perimeter = rim(uses).reduce((sum, edge) => sum + new EdgeCurve(edge).length, 0);
    const width = widthOf(area, perimeter);
    if (!failure && width < CLEARLY_BELOW * limit)
      faces.push({ face, area, width, point: uses.at(0)?.edge.start.point });
    else ample.push(face);
  }
  return { solids, faces, ample };
}
