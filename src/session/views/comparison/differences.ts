import type { Work } from '../../../base/work';
import { EdgeCurve } from '../../../check/quality/edge-curve';
import { NO_MOVEMENT } from '../../../geometry/tolerances/repair';
import { distance } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import { BodyMesher } from '../../../mesh/body/body-mesher';
import type { FaceMesh } from '../../../mesh/face/face-mesher';
import type { Quality } from '../../../mesh/quality';
import type { Model } from '../../../model/model';
import { surfaceMovement } from '../../../repair/proof/movement';
import type { BodyItem } from '../../../shape/assembly/structure';
import { edgesOf, facesOf } from '../../../shape/brep';
import type { Body, Edge, Face, Vertex } from '../../../shape/brep';
import { Shapes } from '../../../shape/shapes';
import { spanOf } from '../../../shape/topology/edge-span';

export type ChangeKind = 'added' | 'moved' | 'removed';
export type ElementKind = 'face' | 'edge' | 'vertex';

/** An element in one state, in the axes of its body. */
export interface Trace {
  readonly item: BodyItem;
  /** Of an edge, or round a face. A vertex has one, of one point. */
  readonly polylines: readonly (readonly Vec3[])[];
  readonly mesh?: FaceMesh;
}

export interface Difference {
  readonly id: number;
  readonly element: ElementKind;
  readonly kind: ChangeKind;
  readonly before?: Trace;
  readonly after?: Trace;
  /** For what has moved: the furthest, in millimetres, and where, if that is known. */
  readonly shift?: { readonly distance: number; readonly from?: Vec3; readonly to?: Vec3 };
}

/** Two states of a file, and the instances whose effect is wanted. */
export interface Span {
  readonly before: Model;
  readonly after: Model;
  readonly instances: readonly number[];
  /** Only what is made of the instances counts, and not all else that differs in their bodies. */
  readonly isNarrow: boolean;
  /** False spares the search for movement. */
  readonly mayMove: boolean;
}

const SEGMENTS = 64;
/** An edge is measured at the ends of this many pieces. */
const PROBED_PIECES = 8;

interface Held<Element> {
  readonly element: Element;
  readonly item: BodyItem;
  readonly body: Body;
}

/** The bodies of one state that some instances belong to, with their elements. */
class Side {
  readonly touched: Set<number>;
  readonly faces = new Map<string, Held<Face>>();
  readonly edges = new Map<string, Held<Edge>>();
  readonly vertices = new Map<string, Held<Vertex>>();
  /** Not those that the model keeps: a state in the history must not hold on to its B-reps. */
  readonly shapes: Shapes;
  private readonly meshers = new Map<Body, BodyMesher>();

  constructor(
    model: Model,
    instances: readonly number[],
    private readonly quality: Quality,
  ) {
    this.shapes = new Shapes(model);
    this.touched = new Set(instances);
    for (const id of this.touched) for (const user of model.referrers(id)) this.touched.add(user);
  }

  read(item: BodyItem): void {
    const body = this.shapes.body(item);
    const faces = facesOf(body.shells);
    const edges = [...edgesOf(faces), ...body.wires];
    const vertices = new Set(edges.flatMap(({ start, end, implied }) => (implied ? [] : [start, end])));
    const enter = <Element extends { id: number }>(into: Map<string, Held<Element>>, elements: Iterable<Element>) => {
      // Implied elements share the number of what implies them.
      const seen = new Map<number, number>();
      for (const element of elements) {
        const rank = seen.get(element.id) ?? 0;
        seen.set(element.id, rank + 1);
        into.set(`${element.id} ${rank}`, { element, item, body });
      }
    };
    enter(this.faces, faces);
    enter(this.edges, edges);
    enter(this.vertices, vertices);
  }

  *traceFace({ element, item, body }: Held<Face>): Work<Trace> {
    const mesher = this.meshers.get(body) ?? new BodyMesher(body, this.quality);
    this.meshers.set(body, mesher);
    const mesh = (yield* mesher.mesh([element])).get(element);
    return { item, mesh, polylines: edgesOf([element]).map(courseOf) };
  }
}

/** Where the curve runs, which at a gap is not from vertex to vertex. */
function courseOf(edge: Edge): Vec3[] {
  const { curve, start, end } = edge;
  if (!curve) return [start.point, end.point];
  const [from, to] = spanOf(edge, curve);
  const parts = curve.kind === 'line' ? 1 : SEGMENTS;
  return Array.from({ length: parts + 1 }, (_, k) => curve.point(from + ((to - from) * k) / parts));
}

/** Nothing if only its ends have slid along it: their vertices show that better. */
function edgeShift(before: Edge, after: Edge): Difference['shift'] {
  const [was, is] = [new EdgeCurve(before), new EdgeCurve(after)];
  const probes = [was, is].flatMap((own) =>
    Array.from({ length: PROBED_PIECES + 1 }, (_, k) => {
      const other = own === was ? is : was;
      const point = own.curve.point(own.from + ((own.to - own.from) * k) / PROBED_PIECES);
      const foot = other.curve.point(other.nearest(point));
      const [from, to] = own === was ? [point, foot] : [foot, point];
      return { isEnd: k % PROBED_PIECES === 0, shift: { distance: distance(from, to) || 0, from, to } };
    }),
  );
  if (probes.every(({ isEnd, shift }) => isEnd || shift.distance <= NO_MOVEMENT)) return undefined;
  return probes.map(({ shift }) => shift).sort((a, b) => b.distance - a.distance)[0];
}

interface Rules<Element> {
  readonly element: ElementKind;
  elementsOf(side: Side): ReadonlyMap<string, Held<Element>>;
  /** What could not be read had no place, and counts as new once it has one. */
  isLost(element: Element): boolean;
  trace(held: Held<Element>, side: Side): Work<Trace> | Trace;
  mayHaveMoved?(before: Element, after: Element, isTouched: (id: number) => boolean): boolean;
  shift(before: Element, after: Element, trace: Trace): Difference['shift'];
}

const FACES: Rules<Face> = {
  element: 'face',
  elementsOf: ({ faces }) => faces,
  isLost: ({ surfaceId, problem, incomplete }) => surfaceId === undefined && problem !== undefined && !incomplete,
  trace: (held, side) => side.traceFace(held),
  mayHaveMoved: (before, { surfaceId }, isTouched) =>
    surfaceId !== before.surfaceId || (surfaceId !== undefined && isTouched(surfaceId)),
  shift: (before, _, { mesh }) => mesh && { distance: surfaceMovement(before, mesh) },
};

const EDGES: Rules<Edge> = {
  element: 'edge',
  elementsOf: ({ edges }) => edges,
  isLost: ({ problem }) => problem !== undefined,
  trace: ({ element, item }) => ({ item, polylines: [courseOf(element)] }),
  shift: edgeShift,
};

const VERTICES: Rules<Vertex> = {
  element: 'vertex',
  elementsOf: ({ vertices }) => vertices,
  isLost: ({ point }) => !point.every(Number.isFinite),
  trace: ({ element, item }) => ({ item, polylines: [[element.point]] }),
  shift: ({ point: from }, { point: to }) => ({ distance: distance(from, to), from, to }),
};

function* compare<Element extends { id: number }>(
  rules: Rules<Element>,
  [old, now]: readonly Side[],
  { isNarrow, mayMove }: Span,
): Work<Difference[]> {
  const [was, is] = [rules.elementsOf(old), rules.elementsOf(now)];
  const isTouched = (id: number) => old.touched.has(id) || now.touched.has(id);
  const trace = function* (held: Held<Element>, side: Side): Work<Trace> {
    const traced = rules.trace(held, side);
    return 'item' in traced ? traced : yield* traced;
  };
  const found: Difference[] = [];
  for (const key of new Set([...is.keys(), ...was.keys()])) {
    const [before, after] = [was.get(key), is.get(key)];
    const id = Number.parseInt(key);
    const what = { id, element: rules.element };
    if (!isTouched(id) && (isNarrow || (before && after))) continue;
    yield 0;
    if (after && (!before || (rules.isLost(before.element) && !rules.isLost(after.element))))
      found.push({ ...what, kind: 'added', after: yield* trace(after, now) });
    else if (before && !after) found.push({ ...what, kind: 'removed', before: yield* trace(before, old) });
    else if (before && after && mayMove && rules.mayHaveMoved?.(before.element, after.element, isTouched) !== false) {
      const moved = yield* trace(after, now);
      const shift = rules.shift(before.element, after.element, moved);
      if (shift && shift.distance > NO_MOVEMENT)
        found.push({ ...what, kind: 'moved', before: yield* trace(before, old), after: moved, shift });
    }
  }
  return found;
}

/** The faces, edges and vertices that were added, moved or removed between two states of a file. */
export function* differencesOf(span: Span, quality: Quality): Work<Difference[]> {
  yield* span.before.indexReferences();
  yield* span.after.indexReferences();
  const sides = [span.before, span.after].map((model) => new Side(model, span.instances, quality));
  for (const { shapes } of sides) yield* shapes.readStructure();
  const ids = sides.map(({ shapes }) => new Set(shapes.items.map(({ id }) => id)));
  // Faces may have passed from a body that is gone to one that is new, with no edit to the first.
  const isDue = ({ id }: BodyItem) => sides.some(({ touched }, k) => touched.has(id) || !ids[k].has(id));
  for (const side of sides) {
    for (const item of side.shapes.items.filter(isDue)) {
      side.read(item);
      yield 0;
    }
  }
  const found = [...(yield* compare(FACES, sides, span)), ...(yield* compare(EDGES, sides, span))];
  const vertices = yield* compare(VERTICES, sides, span);
  // Those that come and go with their edges would only cover them.
  return [...found, ...vertices.filter(({ kind }) => kind === 'moved' || found.length === 0)];
}
