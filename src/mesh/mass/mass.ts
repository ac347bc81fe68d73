import { DerivedKey } from '../../base/derived';
import { asPart } from '../../base/work';
import type { Work } from '../../base/work';
import { Box } from '../../geometry/box';
import { SEGMENT_TURN } from '../../geometry/tolerances/measuring';
import { determinant, transformPoint } from '../../geometry/transform';
import type { Mat4 } from '../../geometry/transform';
import { ORIGIN, add, addScaled, cross, dot, length, scale, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { Scene } from '../../shape/assembly/scene';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Body, Face, Patch } from '../../shape/brep';
import type { Shapes } from '../../shape/shapes';
import { factsOf } from '../body/facts';
import { orientShell } from '../body/orientation';
import { orientedPatches } from '../body/tessellated-solid';
import { MOMENTS } from '../domain/integral';
import type { Moments } from '../domain/integral';
import { MeshFailure } from '../domain/ring';
import { Boundaries } from '../edges/boundaries';
import { integrateFace } from './face-integral';

/** The volume, area and centroid of some bodies, in millimetres. */
export interface MassProperties {
  /** Of the solids. */
  readonly volume: number;
  /** Of all faces. */
  readonly area: number;
  /** Of the volume; with none, of the area. */
  readonly centroid: Vec3;
  /** False if a face could not be read or laid out, and so is left out. */
  readonly complete: boolean;
}

const MASS = new DerivedKey<MassProperties>('mass properties');

/** Integrated on the exact surfaces, with the faces turned as they are drawn: wrong senses do not change the result. */
export function measureBody(body: Body): Work<MassProperties> {
  return body.derived.obtainBy(MASS, integrateBody(body));
}

function* integrateBody(body: Body): Work<MassProperties> {
  const facts = yield* factsOf(body);
  const faces = facesOf(body.shells);
  const boundaries = new Boundaries(faces, { chord: facts.chord, angle: SEGMENT_TURN });
  const { centre } = Box.around([
    ...edgesOf(faces).map((edge) => edge.start.point),
    ...body.patches.flatMap((patch) => patch.points.slice(0, 1)),
  ]);
  const moments = new Map<Face, Moments>();
  for (const [done, face] of faces.entries()) {
    yield done / faces.length;
    try {
      moments.set(face, integrateFace(face, boundaries, centre));
    } catch (error) {
      if (!(error instanceof MeshFailure)) throw error;
    }
  }

  const total = new Float64Array(MOMENTS);
  const include = (parts: readonly (readonly [Moments, number])[], isVoid: boolean) => {
    const volume = parts.reduce((sum, [part, sign]) => sum + sign * part[1], 0);
    const outwards = volume < 0 === isVoid ? 1 : -1;
    for (const [part, sign] of parts)
      part.forEach((value, i) => (total[i] += i >= 1 && i <= 4 ? outwards * sign * value : value));
  };
  for (const shell of body.shells) {
    const parts = orientShell(shell, facts.faces).faces.map(
      ({ mesh, turned }) => [moments.get(mesh.face) ?? new Float64Array(MOMENTS), turned ? -1 : 1] as const,
    );
    include(parts, shell.isVoid);
  }
  include(
    orientedPatches(body).map((patch) => [patchMoments(patch, centre), 1] as const),
    false,
  );

  const volume = body.kind === 'solid' ? total[1] : 0;
  const [weight, first] = volume > 0 ? [volume, 2] : [total[0], 5];
  const centroid =
    weight > 0 ? addScaled(centre, [total[first], total[first + 1], total[first + 2]], 1 / weight) : centre;
  const whole =
    !body.incomplete &&
    moments.size === faces.length &&
    !faces.some((face) => face.problem) &&
    !edgesOf(faces).some((edge) => edge.problem);
  return { volume, area: total[0], centroid, complete: whole };
}

function patchMoments({ points, triangles }: Patch, centre: Vec3): Moments {
  const sums = new Float64Array(MOMENTS);
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = triangles.slice(i, i + 3).map((index) => subtract(points[index], centre));
    const area = length(cross(subtract(b, a), subtract(c, a))) / 2;
    const volume = dot(a, cross(b, c)) / 6;
    const corners = add(add(a, b), c);
    [area, volume, ...scale(corners, volume / 4), ...scale(corners, area / 3)].forEach(
      (value, k) => (sums[k] += value),
    );
  }
  return sums;
}

/** The properties after a map that keeps angles. */
export function placed({ volume, area, centroid, complete }: MassProperties, matrix: Mat4): MassProperties {
  const size = Math.cbrt(Math.abs(determinant(matrix)));
  return { volume: volume * size ** 3, area: area * size ** 2, centroid: transformPoint(matrix, centroid), complete };
}

export function combined(parts: readonly MassProperties[]): MassProperties {
  const [volume, area] = (['volume', 'area'] as const).map((what) => parts.reduce((sum, part) => sum + part[what], 0));
  const what = volume > 0 ? 'volume' : 'area';
  const centroid = parts.reduce(
    (sum, part) => addScaled(sum, part.centroid, part[what] / (volume || area || 1)),
    ORIGIN,
  );
  return { volume, area, centroid, complete: parts.every((part) => part.complete) };
}

/** Of all placed bodies of one file, hidden or not. */
export function measureShapes(shapes: Shapes): Work<MassProperties> {
  return measureScene(new Scene(shapes));
}

/** The same for an assembly with its part files. */
export function* measureScene({ bodies, placements, missingFiles }: Scene): Work<MassProperties> {
  const measured: MassProperties[] = [];
  for (const { key, item, shapes } of bodies) {
    const properties = yield* asPart(measureBody(shapes.body(item)), (share) => (key + share) / bodies.length);
    measured.push(properties);
  }
  const all = combined(placements.map(({ body, matrix }) => placed(measured[body], matrix)));
  return { ...all, complete: all.complete && missingFiles.length === 0 };
}
