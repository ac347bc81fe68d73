import type { Work } from '../../../base/work';
import { Box } from '../../../geometry/box';
import { cross, distance, length, lerp, normalise, subtract } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import type { FaceMesh } from '../../../mesh/face/face-mesher';
import type { Quality } from '../../../mesh/quality';
import type { BodyItem } from '../../../shape/assembly/structure';
import type { SourceFile } from '../../files/source-file';
import type { Session } from '../../session';
import { Sketch } from '../overlays/sketch';
import type { PackedSketch } from '../overlays/sketch';
import { differencesOf } from './differences';
import type { ChangeKind, Difference, ElementKind, Span, Trace } from './differences';

export type { ChangeKind, ElementKind };

export type Moment = 'before' | 'after';

/** All that is in force if empty; else one repair or edit, in one file, and perhaps only one of its instances. */
export interface Subject {
  readonly repair?: string;
  readonly file?: string;
  readonly id?: number;
}

/** What one kind of change looks like at one moment, in the axes of the bodies with these keys. */
export interface ChangeSketch extends PackedSketch {
  readonly kind: ChangeKind;
  readonly moment: Moment;
  readonly bodies: readonly number[];
}

/** Somewhere to look, in the axes of a body. */
export interface ChangedPlace extends Pick<Difference, 'id' | 'element' | 'kind' | 'shift'> {
  readonly file?: string;
  readonly body?: number;
  readonly centre: Vec3;
  readonly radius: number;
  /** A point of it that should be in sight, and the normal there. */
  readonly point: Vec3;
  readonly normal?: Vec3;
}

export interface Comparison {
  readonly counts: Readonly<Record<ChangeKind, Readonly<Record<ElementKind, number>>>>;
  readonly sketches: readonly ChangeSketch[];
  /** Faces first, then by how far they have moved. */
  readonly places: readonly ChangedPlace[];
  /** The elements of the present model that were not there before, or not where they are now. */
  readonly newcomers: readonly { readonly file?: string; readonly ids: readonly number[] }[];
}

const MOST_PLACES = 200;
/** An edge's end lies on the very rim of the sphere round it. */
const OVERLAP = 1.05;

function spansOf({ steps }: Session, file: SourceFile, { repair, id }: Subject): Span[] {
  const own = steps.filter((step) => step.file === file && (repair === undefined || step.record.name === repair));
  const spans = own.map(({ before, after, repair: made, record: { instances, moved } }) => ({
    before,
    after,
    instances: id === undefined ? instances : instances.filter((each) => each === id),
    isNarrow: id !== undefined,
    mayMove: moved !== 0 || made?.kind === 'unsafe',
  }));
  if (repair !== undefined || spans.length === 0) return spans.filter(({ instances }) => instances.length > 0);
  const instances = spans.flatMap((span) => span.instances);
  return [{ ...spans[0], after: spans[spans.length - 1].after, instances, mayMove: spans.some((s) => s.mayMove) }];
}

const cornersOf = ({ points, triangles }: FaceMesh) => triangles.map((index) => points[index].sample.point);

function draw(sketch: Sketch, { polylines, mesh }: Trace): void {
  for (const points of polylines) {
    if (points.length === 1) sketch.points.push(points[0]);
    else sketch.polyline(points);
  }
  if (mesh) for (const corner of cornersOf(mesh)) sketch.triangles.push(corner);
}

function probeOf({ polylines, mesh }: Trace): Partial<Pick<ChangedPlace, 'point' | 'normal'>> {
  const corners = mesh ? cornersOf(mesh) : [];
  const [course = []] = polylines;
  let probe: ReturnType<typeof probeOf> = { point: course[course.length >> 1] };
  if (course.length === 2) probe = { point: lerp(course[0], course[1], 0.5) };
  for (let k = 0, largest = 0; k < corners.length; k += 3) {
    const [a, b, c] = corners.slice(k, k + 3);
    const normal = cross(subtract(b, a), subtract(c, a));
    if (!(length(normal) > largest)) continue;
    largest = length(normal);
    probe = { point: lerp(a, lerp(b, c, 0.5), 2 / 3), normal: normalise(normal) };
  }
  return probe;
}

interface Located extends Difference {
  readonly file?: string;
  readonly bodies: readonly number[];
}

/** What lies within reach of a more notable change is seen with that one. */
function placesOf(found: readonly Located[]): ChangedPlace[] {
  const isFace = ({ element }: Located) => Number(element === 'face');
  const far = ({ shift }: Located) => shift?.distance ?? 0;
  const places: ChangedPlace[] = [];
  for (const each of found.toSorted((a, b) => isFace(b) - isFace(a) || far(b) - far(a))) {
    const { id, element, kind, shift, file, bodies } = each;
    const trace = (each.after ?? each.before) as Trace;
    const box = Box.around([...trace.polylines.flat(), ...(trace.mesh ? cornersOf(trace.mesh) : [])]);
    const [centre, radius, body] = [box.centre, box.diagonal / 2, bodies.at(0)];
    const isNear = (other: ChangedPlace) =>
      other.body === body && distance(other.centre, centre) <= OVERLAP * Math.max(other.radius, radius);
    if (box.empty || places.some(isNear)) continue;
    const { point = centre, normal } = probeOf(trace);
    const place = { id, element, kind, shift, file, body, centre, radius, point: shift?.to ?? point, normal };
    if (places.push(place) === MOST_PLACES) break;
  }
  return places;
}

/** The keys of the bodies that are drawn where an item is, or was. One that is gone has joined another of its part. */
function keyFinder({ assembly }: Session, { shapes }: SourceFile): (item: BodyItem) => readonly number[] {
  const own = assembly.bodies.filter((body) => body.shapes === shapes);
  const known = new Map<number, readonly number[]>();
  return ({ id, representation }) => {
    if (!known.has(id)) {
      const heir =
        own.find(({ item }) => item.id === id) ??
        own.find(({ item }) => item.representation === representation) ??
        own.at(0);
      known.set(
        id,
        own.flatMap(({ item, key }) => (item.id === heir?.item.id ? key : [])),
      );
    }
    return known.get(id) ?? [];
  };
}

function sketchesOf(found: readonly Located[]): ChangeSketch[] {
  const sketches = new Map<string, Omit<ChangeSketch, keyof PackedSketch> & { sketch: Sketch }>();
  for (const each of found) {
    for (const moment of ['before', 'after'] as const) {
      const { kind, bodies, [moment]: trace } = each;
      if (!trace) continue;
      const key = `${kind} ${moment} ${bodies.join()}`;
      const entry = sketches.get(key) ?? { kind, moment, bodies, sketch: new Sketch() };
      sketches.set(key, entry);
      draw(entry.sketch, trace);
    }
  }
  return Array.from(sketches.values(), ({ sketch, ...rest }) => ({ ...rest, ...sketch.pack() }));
}

/** The geometry that repairs or edits in force have added, moved or removed, as it was and as it is. */
export function* compareGeometry(session: Session, subject: Subject, quality: Quality): Work<Comparison> {
  const files =
    subject.repair === undefined ? session.steps.map(({ file }) => file) : [session.fileNamed(subject.file)];
  const found: Located[] = [];
  const newcomers = [];
  for (const source of new Set(files)) {
    const file = session.pathOf(source.shapes);
    const keysOf = keyFinder(session, source);
    const ids = [];
    for (const span of spansOf(session, source, subject)) {
      for (const each of yield* differencesOf(span, quality)) {
        found.push({ ...each, file, bodies: keysOf(((each.after ?? each.before) as Trace).item) });
        if (each.after) ids.push(each.id);
      }
    }
    if (ids.length > 0) newcomers.push({ file, ids });
  }
  const none = () => ({ face: 0, edge: 0, vertex: 0 });
  const counts = { added: none(), moved: none(), removed: none() };
  for (const { kind, element } of found) counts[kind][element]++;
  return { counts, sketches: sketchesOf(found), places: placesOf(found), newcomers };
}
