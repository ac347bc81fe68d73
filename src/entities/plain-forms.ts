import {
  ANYTHING,
  ENUMERATION,
  FLAG,
  NUMBER,
  NUMBERS,
  NUMBER_ROWS,
  OPTIONAL_REF,
  REF,
  REFS,
  REF_ROWS,
} from '../part21/plain';
import type { Span } from '../part21/plain';
import type { InstanceType } from '../part21/value';
import { attributeCount, inheritedCount, positionsOf } from './attributes';
import type { Attribute, EntityName, Positions } from './attributes';
import { lineOf } from './lineage';

// The entities that make up most of a file, in the form in which exporters write them.

export interface Form<Key extends string = never> {
  readonly entity: EntityName;
  /** The positions of the attributes that are read. */
  readonly at: Positions<Key>;
  /** By position: what must stand there. */
  readonly kinds: Int32Array;
}

/** By the sorted names of a type. */
const FORMS = new Map<string, Form>();

/** `names` are those of the simple instances that have it. */
function form<Name extends EntityName, Key extends Attribute<Name>>(
  entity: Name,
  wanted: Record<Key, number>,
  names: readonly string[] = [entity],
): Form<Key> {
  const at = positionsOf(entity);
  const kinds = new Int32Array(attributeCount(entity)).fill(ANYTHING);
  for (const key in wanted) kinds[at[key]] = wanted[key];
  const made = { entity, at, kinds };
  for (const name of names) FORMS.set(name, made);
  return made;
}

/** The complex instance that adds weights to a spline. They get the position after its last attribute. */
function rational(spline: Form, noun: 'CURVE' | 'SURFACE', weights: number): Form<'weightsData'> {
  const { entity, kinds } = spline;
  const made = { entity, at: { weightsData: kinds.length }, kinds: Int32Array.of(...kinds, weights) };
  const names = [...lineOf(entity), `BOUNDED_${noun}`, `RATIONAL_B_SPLINE_${noun}`, 'GEOMETRIC_REPRESENTATION_ITEM'];
  FORMS.set(names.sort().join(), made);
  return made;
}

/** A form, and where the parameters of each record of a type belong in it. */
export interface Layout {
  readonly form: Form;
  readonly records: readonly Span[];
}

export function layoutOf({ names, complex }: InstanceType): Layout | undefined {
  const form = FORMS.get(complex ? names.slice().sort().join() : names[0]);
  if (!form || complex !== names.length > 1) return undefined;
  const count = attributeCount(form.entity);
  const span = (name: string, first: number, end: number) => ({ nameLength: name.length, first, end });
  const records = names.map((name) => {
    if (!complex) return span(name, 0, count);
    if (name.startsWith('RATIONAL')) return span(name, count, count + 1);
    if (!lineOf(form.entity).includes(name)) return span(name, 0, 0);
    return span(name, inheritedCount(name as EntityName), attributeCount(name as EntityName));
  });
  return { form, records };
}

export const CARTESIAN_POINT = form('CARTESIAN_POINT', { coordinates: NUMBERS });
export const DIRECTION = form('DIRECTION', { directionRatios: NUMBERS });
export const VECTOR = form('VECTOR', { orientation: REF, magnitude: NUMBER });
export const AXIS2_PLACEMENT_2D = form('AXIS2_PLACEMENT_2D', { location: REF, refDirection: OPTIONAL_REF });
export const AXIS2_PLACEMENT_3D = form('AXIS2_PLACEMENT_3D', {
  location: REF,
  axis: OPTIONAL_REF,
  refDirection: OPTIONAL_REF,
});

export const LINE = form('LINE', { pnt: REF, dir: REF });
export const CIRCLE = form('CIRCLE', { position: REF, radius: NUMBER });
export const ELLIPSE = form('ELLIPSE', { position: REF, semiAxis1: NUMBER, semiAxis2: NUMBER });
export const SPLINE_CURVE = form('B_SPLINE_CURVE_WITH_KNOTS', {
  degree: NUMBER,
  controlPointsList: REFS,
  knotMultiplicities: NUMBERS,
  knots: NUMBERS,
});
export const RATIONAL_CURVE = rational(SPLINE_CURVE, 'CURVE', NUMBERS);
export const SURFACE_CURVE = form('SURFACE_CURVE', { curve3d: REF }, ['SURFACE_CURVE', 'SEAM_CURVE']);
export const PCURVE = form('PCURVE', { basisSurface: REF, referenceToCurve: REF });
export const DEFINITIONAL_REPRESENTATION = form('REPRESENTATION', { items: REFS }, ['DEFINITIONAL_REPRESENTATION']);

export const PLANE = form('PLANE', { position: REF });
export const CYLINDRICAL_SURFACE = form('CYLINDRICAL_SURFACE', { position: REF, radius: NUMBER });
export const CONICAL_SURFACE = form('CONICAL_SURFACE', { position: REF, radius: NUMBER, semiAngle: NUMBER });
export const SPLINE_SURFACE = form('B_SPLINE_SURFACE_WITH_KNOTS', {
  uDegree: NUMBER,
  vDegree: NUMBER,
  controlPointsList: REF_ROWS,
  uMultiplicities: NUMBERS,
  vMultiplicities: NUMBERS,
  uKnots: NUMBERS,
  vKnots: NUMBERS,
});
export const RATIONAL_SURFACE = rational(SPLINE_SURFACE, 'SURFACE', NUMBER_ROWS);

export const VERTEX_POINT = form('VERTEX_POINT', { vertexGeometry: REF });
export const EDGE_CURVE = form('EDGE_CURVE', { edgeStart: REF, edgeEnd: REF, edgeGeometry: REF, sameSense: FLAG });
export const ORIENTED_EDGE = form('ORIENTED_EDGE', { edgeElement: REF, orientation: FLAG });
export const EDGE_LOOP = form('EDGE_LOOP', { edgeList: REFS });
export const FACE_BOUND = form('FACE_BOUND', { bound: REF, orientation: FLAG });
export const FACE_OUTER_BOUND = form('FACE_OUTER_BOUND', { bound: REF, orientation: FLAG });
export const FACE_SURFACE = form('FACE_SURFACE', { bounds: REFS, faceGeometry: REF, sameSense: FLAG }, [
  'FACE_SURFACE',
  'ADVANCED_FACE',
]);

export const STYLED_ITEM = form('STYLED_ITEM', { styles: REFS, item: REF });
export const OVER_RIDING_STYLED_ITEM = form('OVER_RIDING_STYLED_ITEM', {
  styles: REFS,
  item: REF,
  overRiddenStyle: REF,
});
export const PRESENTATION_STYLE_ASSIGNMENT = form('PRESENTATION_STYLE_ASSIGNMENT', { styles: REFS });
export const SURFACE_STYLE_USAGE = form('SURFACE_STYLE_USAGE', { side: ENUMERATION, style: REF });
export const SURFACE_SIDE_STYLE = form('SURFACE_SIDE_STYLE', { styles: REFS });
export const SURFACE_STYLE_FILL_AREA = form('SURFACE_STYLE_FILL_AREA', { fillArea: REF });
export const FILL_AREA_STYLE = form('FILL_AREA_STYLE', { fillStyles: REFS });
export const FILL_AREA_STYLE_COLOUR = form('FILL_AREA_STYLE_COLOUR', { fillColour: REF });
export const COLOUR_RGB = form('COLOUR_RGB', { red: NUMBER, green: NUMBER, blue: NUMBER });
