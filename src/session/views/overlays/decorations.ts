import type { Work } from '../../../base/work';
import { isA, optional } from '../../../entities/entity';
import { holdersOf } from '../../../shape/assembly/holders';
import type { Scene } from '../../../shape/assembly/scene';
import { GeometryReader } from '../../../shape/geometry/geometry-reader';
import { Draughting } from '../../../shape/pmi/draughting';
import { isLike } from '../../../shape/pmi/records';
import type { Shapes } from '../../../shape/shapes';
import type { Units } from '../../../shape/units';
import { anchorOfItem, anchorOfPart } from './anchors';
import type { Anchor } from './anchors';
import { drawBareGeometry, isBare, nearestUser } from './bare-geometry';
import { drawBaseGeometry } from './base-geometry';
import { Sketch } from './sketch';
import type { PackedSketch } from './sketch';

export interface Decoration extends PackedSketch {
  /** The keys of the bodies in whose axes it is; none for the scene's. */
  readonly bodies: readonly number[];
  /** `itself` is a bare point, direction, placement, curve or surface. */
  readonly role: 'itself' | 'base';
}

export interface DecorationOrder {
  /** The instance that is drawn itself if it is bare geometry. */
  readonly lead: number | undefined;
  /** Those whose base geometry is wanted. */
  readonly based: readonly number[];
  /** Millimetres, for arrows and endless things that have nothing else to go by. */
  readonly size: number;
}

const REPRESENTATION = /(^|SHAPE_|GEOMETRY_)REPRESENTATION$|^DRAUGHTING_MODEL$/;

/** The bodies that use an instance or, failing that, the part in whose representation it is. */
function homesOf(scene: Scene, shapes: Shapes, id: number): (Anchor & { units: Units })[] {
  const holders = holdersOf(shapes, id);
  if (holders.length > 0)
    return holders.map((item) => ({ ...anchorOfItem(scene, shapes, item.id), units: item.units }));
  const { model } = shapes;
  const holder = nearestUser(model, id, (each) => isLike(model, each, REPRESENTATION));
  const draughting = new Draughting(shapes);
  const part = holder === undefined ? shapes.structure.roots.at(0) : draughting.partBeside(holder);
  const { units } = draughting.representations.get(holder ?? part?.representations.at(0) ?? -1);
  return [{ ...anchorOfPart(scene, shapes, part), units }];
}

/** Geometry in a parameter plane has no place in space but that of the pcurve that it makes. */
function inSpace({ model }: Shapes, id: number): number {
  const user = nearestUser(model, id, (each) => !isBare(model, each));
  const isFlat = user !== undefined && isLike(model, user, /^DEFINITIONAL_REPRESENTATION$/);
  return (isFlat ? nearestUser(model, user, (each) => isA(model, each, 'PCURVE')) : undefined) ?? id;
}

/** What cannot be read is left out: the checks say what is wrong with it. */
export function* decorate(scene: Scene, shapes: Shapes, { lead, based, size }: DecorationOrder): Work<Decoration[]> {
  const { model } = shapes;
  const jobs = [
    ...(lead !== undefined && isBare(model, lead)
      ? [{ id: lead, role: 'itself' as const, draw: drawBareGeometry }]
      : []),
    ...based.map((id) => ({ id, role: 'base' as const, draw: drawBaseGeometry })),
  ];
  const decorations: Decoration[] = [];
  if (jobs.length > 0) yield* model.indexReferences();
  for (const { id, role, draw } of jobs) {
    const subject = isBare(model, id) ? inSpace(shapes, id) : id;
    for (const { bodies, matrix, units } of homesOf(scene, shapes, subject)) {
      const sketch = new Sketch();
      optional(() => draw(sketch, new GeometryReader(model, units, () => undefined), subject, size));
      if (!sketch.isEmpty) decorations.push({ ...sketch.pack(matrix), bodies, role });
      yield 0;
    }
  }
  return decorations;
}
