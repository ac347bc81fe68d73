import { MultiMap } from '../base/multi-map';
import { asPart } from '../base/work';
import type { Work } from '../base/work';
import { Box } from '../geometry/box';
import { CLIMB_GAIN } from '../geometry/tolerances/measuring';
import { transformPoint } from '../geometry/transform';
import type { Mat4 } from '../geometry/transform';
import { addScaled, dot, length, scale, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import type { MeshedBody } from '../mesh/body/body-mesher';
import { meshOf, sharingMesh } from '../mesh/body/facts';
import { combined, measureBody, placed } from '../mesh/mass/mass';
import type { MassProperties } from '../mesh/mass/mass';
import type { PlacedBody, Scene } from '../shape/assembly/scene';
import { edgesOf } from '../shape/brep';
import type { Body, Face } from '../shape/brep';
import type { Reading } from './feature';
import { edgeLocus, faceLocus } from './locus';
import type { Locus } from './locus';

/** How many of the faces that come within a chord of a side of the box are followed to their outermost point. */
const MOST_CLIMBED = 12;
const CLIMB_STEPS = 60;

const isPolygon = (face: Face) =>
  face.surface?.kind === 'plane' && edgesOf([face]).every(({ curve }) => !curve || curve.kind === 'line');

/** Points of the exact geometry from which the outermost one in any direction can be found. */
class Hull {
  readonly box: Box;
  private readonly groups: { points: readonly Vec3[]; locus?: () => Locus }[];
  private readonly chord: number;

  constructor({ body, meshes, boundaries }: MeshedBody) {
    const lazy = (make: () => Locus, made?: Locus) => () => (made ??= make());
    this.chord = boundaries.tolerance.chord;
    this.groups = [
      ...[...meshes.values()].map(({ face, points }) => ({
        points: points.map(({ sample }) => sample.point),
        locus: isPolygon(face) ? undefined : lazy(() => faceLocus(face)),
      })),
      ...body.wires.map((edge) => ({ points: boundaries.polylineOf(edge), locus: lazy(() => edgeLocus(edge)) })),
      ...body.patches,
      { points: body.points.map(({ point }) => point) },
    ].filter(({ points }) => points.length > 0);
    this.box = Box.around(this.groups.flatMap(({ points }) => points));
  }

  /** Nothing lies further along the direction than this. */
  bound(direction: Vec3): number {
    const { box, chord } = this;
    const half = scale(subtract(box.max, box.min), 0.5);
    return direction.reduce((sum, part, k) => sum + Math.abs(part) * (half[k] + chord), dot(box.centre, direction));
  }

  outermost(direction: Vec3): Vec3 {
    const height = (point: Vec3) => dot(point, direction) / length(direction);
    const higher = (a: Vec3, b: Vec3) => (height(b) > height(a) ? b : a);
    const tops = this.groups
      .map(({ points, locus }) => ({ locus, top: points.reduce(higher) }))
      .sort((a, b) => height(b.top) - height(a.top));
    const near = tops.filter(({ locus, top }) => locus && height(top) > height(tops[0].top) - this.chord);
    const climbed = near.slice(0, MOST_CLIMBED).map(({ locus, top }) => {
      // The point that is nearest to one further out is higher, until there is none higher.
      for (let step = 0; step < CLIMB_STEPS && locus; step++) {
        const next = locus().nearest(addScaled(top, direction, this.box.diagonal / length(direction)));
        if (!(height(next) > height(top) + CLIMB_GAIN * this.chord)) break;
        top = next;
      }
      return top;
    });
    return climbed.reduce(higher, tops[0].top);
  }
}

function include(box: Box, hull: Hull, matrix: Mat4): void {
  for (let axis = 0; axis < 3 && !hull.box.empty; axis++) {
    for (const sign of [1, -1]) {
      const direction = scale([matrix[axis], matrix[4 + axis], matrix[8 + axis]], sign);
      const reached = sign > 0 ? box.max[axis] : -box.min[axis];
      if (hull.bound(direction) + sign * matrix[12 + axis] > reached)
        box.add(transformPoint(matrix, hull.outermost(direction)));
    }
  }
}

function* measureWithHull(body: Body): Work<{ mass: MassProperties; hull: Hull }> {
  const hull = new Hull(yield* asPart(meshOf(body), (share) => share / 3));
  return { hull, mass: yield* asPart(measureBody(body), (share) => (1 + 2 * share) / 3) };
}

export interface WholeReadings {
  readonly readings: readonly Reading[];
  /** False if a face could not be measured, and so is left out. */
  readonly complete: boolean;
}

/** Size along the scene's axes, volume, area and centroid of some placements. Beside surfaces, curves have no size. */
export function* measureWhole({ bodies }: Scene, placements: readonly PlacedBody[]): Work<WholeReadings> {
  const matrices = new MultiMap<number, Mat4>();
  for (const { body, matrix } of placements) matrices.add(body, matrix);
  const [surfaces, wires] = [new Box(), new Box()];
  const masses: MassProperties[] = [];
  let done = 0;
  for (const [key, own] of matrices) {
    const body = bodies[key].shapes.body(bodies[key].item);
    const { mass, hull } = yield* asPart(
      sharingMesh(body, measureWithHull(body)),
      (share) => (done + share) / matrices.size,
    );
    done++;
    for (const matrix of own) {
      include(body.kind === 'wire' ? wires : surfaces, hull, matrix);
      masses.push(placed(mass, matrix));
      yield done / matrices.size;
    }
  }
  const { volume, area, centroid, complete } = combined(masses);
  const box = surfaces.empty ? wires : surfaces;
  const readings: Reading[] = box.empty ? [] : [{ label: 'Size', kind: 'extent', value: subtract(box.max, box.min) }];
  if (volume > 0) readings.push({ label: 'Volume', kind: 'volume', value: volume });
  if (area > 0)
    readings.push({ label: 'Area', kind: 'area', value: area }, { label: 'Centroid', kind: 'point', value: centroid });
  return { readings, complete };
}
