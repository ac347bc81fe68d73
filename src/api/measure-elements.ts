import { FLAG, INSTANCE_ID, TEXT, numberRule, optionsOf, rule } from '../base/arguments';
import { invert, transformPoint } from '../geometry/transform';
import { ORIGIN, distance } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { measureBetween as readingsBetween } from '../measure/between';
import { featureAt, placedFeature } from '../measure/feature';
import type { Feature, Reading } from '../measure/feature';
import { SESSION } from '../session/arguments/session';
import type { Session } from '../session/session';
import { holdersOf } from '../shape/assembly/holders';
import type { PlacedBody } from '../shape/assembly/scene';

/** A face, an edge or a vertex: its instance number alone, or with what tells its occurrences apart. */
export type MeasureTarget =
  | number
  | {
      /** The instance number of the face, edge or vertex. */
      readonly id: number;
      /** The part file that `id` holds in; absent for the file that was opened. */
      readonly file?: string;
      /** The occurrence, as in a `PlacedMesh`. The default is the one nearest to `near`, or else the first. */
      readonly placement?: number;
      /** A point on or near it in the model's axes, such as that of a click. */
      readonly near?: Vec3;
      /** Takes a point instead of the whole element: the centre of an arc, the middle of a line, or the one nearest to `near`. */
      readonly snap?: boolean;
    };

/** The sizes of one face, edge or point, in millimetres and degrees, and in the model's axes. Only those that apply are set. */
export interface ElementMeasures {
  /** What was measured, such as "Face #12, cylinder". */
  readonly description: string;
  /** Where a point is. */
  readonly position?: Vec3;
  /** The length of an edge. */
  readonly length?: number;
  /** The area of a face. It is absent if the face is too faulty to be measured. */
  readonly area?: number;
  /** The radius of a circular arc, a cylinder or a sphere. */
  readonly radius?: number;
  /** Twice that radius. */
  readonly diameter?: number;
  /** The longer half axis of an ellipse, or the radius of the ring of a torus. */
  readonly majorRadius?: number;
  /** The shorter half axis of an ellipse, or the radius of the tube of a torus. */
  readonly minorRadius?: number;
  /** The full angle at the tip of a cone. */
  readonly coneAngle?: number;
  /** The centre of an arc, a sphere or a torus. */
  readonly centre?: Vec3;
  /** The line that it is or turns about; for a plane, a normal. The direction may point either way. */
  readonly axis?: { readonly origin: Vec3; readonly direction: Vec3 };
}

/** How two faces, edges or points lie to each other, in millimetres and degrees. */
export interface Separation {
  /** The least distance between them. */
  readonly distance: number;
  /** The point on each at which it is reached. */
  readonly ends: readonly [Vec3, Vec3];
  /** That distance along x, y and z. */
  readonly along: Vec3;
  /** The angle between their axes or planes, from 0 to 90, if both have one. */
  readonly angle?: number;
  /** The distance between these axes or planes, if they are parallel. */
  readonly offset?: number;
  /** The distance between their centres, if both have one. */
  readonly betweenCentres?: number;
}

/** Where each reading of the page goes. The others follow from these, or are of whole bodies. */
const FIELDS: Record<Reading['label'], keyof (ElementMeasures & Separation) | undefined> = {
  Position: 'position',
  Length: 'length',
  Area: 'area',
  Radius: 'radius',
  Diameter: 'diameter',
  'Major radius': 'majorRadius',
  'Ring radius': 'majorRadius',
  'Minor radius': 'minorRadius',
  'Tube radius': 'minorRadius',
  'Cone angle': 'coneAngle',
  Centre: 'centre',
  Distance: 'distance',
  'Along X, Y, Z': 'along',
  Angle: 'angle',
  'Between axes': 'offset',
  'Between planes': 'offset',
  'Axis to plane': 'offset',
  'Between centres': 'betweenCentres',
  'Obtuse angle': undefined,
  Size: undefined,
  Volume: undefined,
  Centroid: undefined,
};

const fieldsOf = (readings: readonly Reading[]): object =>
  Object.fromEntries(readings.flatMap(({ label, value }) => (FIELDS[label] ? [[FIELDS[label], value]] : [])));

const isPoint = (value: unknown) => Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);

const TARGET = optionsOf(
  {
    id: INSTANCE_ID,
    file: TEXT,
    placement: numberRule('a whole number from 0', (value) => Number.isInteger(value) && value >= 0),
    near: rule('a point, such as [1, 2, 3]', isPoint),
    snap: FLAG,
  },
  () => true,
);

/** `argument` names the call and the target in messages. */
function featureOf(session: Session, target: MeasureTarget, argument: string): Feature {
  const isObject = typeof target === 'object' && target !== null;
  if (isObject) TARGET(target, argument);
  const { id, file, placement, near, snap } = isObject ? target : ({ id: target } as Exclude<MeasureTarget, number>);
  INSTANCE_ID(id, isObject ? `${argument}.id` : argument);
  const { bodies, placements } = session.assembly;
  const given = typeof placement === 'number' ? placements[placement] : null;
  if (given === undefined)
    throw new RangeError(`${argument}.placement is ${placement}, but the model has ${placements.length} placements.`);
  if (file && !session.sourceFiles.some(({ path }) => path === file))
    throw new RangeError(`${argument}.file is ${JSON.stringify(file)}, but no such part file has been read.`);
  const shapes = given && !file ? bodies[given.body].shapes : session.fileNamed(file).shapes;
  const holders = new Set(holdersOf(shapes, id).map((item) => item.id));
  const holds = ({ body }: PlacedBody) => bodies[body].shapes === shapes && holders.has(bodies[body].item.id);
  const candidates = (given ? [given] : placements).filter(holds);

  const local = ({ matrix }: PlacedBody) => (near ? transformPoint(invert(matrix), near) : ORIGIN);
  const at = (placed: PlacedBody, how: 'points' | 'elements') =>
    featureAt(shapes.body(bodies[placed.body].item), id, local(placed), how);
  const first = candidates.length > 0 ? at(candidates[0], 'elements') : undefined;
  if (!first) {
    const type = shapes.model.typeOf(id)?.names.join(' and ');
    const where = given ? `placement ${placement}` : 'a body';
    throw new RangeError(
      `${argument} should be a face, an edge or a vertex of ${where}, but #${id} is ${type ? `an instance of ${type}` : 'not in the file'}.`,
    );
  }
  const away = (placed: PlacedBody) =>
    near ? distance(transformPoint(placed.matrix, first.locus.nearest(local(placed))), near) : 0;
  const distances = candidates.map(away);
  const nearest = distances.reduce((best, each, index) => (each < distances[best] ? index : best), 0);
  const chosen = candidates[nearest];
  const feature = nearest === 0 && !snap ? first : (at(chosen, snap ? 'points' : 'elements') ?? first);
  return placedFeature(feature, chosen.matrix);
}

/** The length, area, radius, centre and axis of a face, an edge or a vertex, as the app's Measure tool gives them. */
export function measureElement(session: Session, target: MeasureTarget): ElementMeasures {
  SESSION(session, 'measureElement: session');
  const { name, readings, centre, axis } = featureOf(session, target, 'measureElement: target');
  return {
    description: name,
    ...fieldsOf(readings),
    ...(centre && { centre }),
    ...(axis && { axis: { origin: axis.origin, direction: axis.direction } }),
  };
}

/**
 * The least distance and the angle between two faces, edges or vertices, on the exact geometry. Between two wavy spline
 * faces, the search may settle in a dip that is not the deepest.
 */
export function measureBetween(session: Session, a: MeasureTarget, b: MeasureTarget): Separation {
  SESSION(session, 'measureBetween: session');
  const from = featureOf(session, a, 'measureBetween: a');
  const { readings, ends } = readingsBetween(from, featureOf(session, b, 'measureBetween: b'));
  return { ...fieldsOf(readings), ends } as Separation;
}
