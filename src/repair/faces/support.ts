import { normalOf } from '../../check/geometry/folds';
import { sheetOf } from '../../check/geometry/gaps';
import { Entity, idsOf, isA, optional } from '../../entities/entity';
import { AxisymmetricSurface, Cone, Torus } from '../../geometry/elementary-surfaces';
import { isBounded } from '../../geometry/interval';
import type { Surface, Uv } from '../../geometry/surface';
import { EXACT_FIT, SAME_SIZE } from '../../geometry/tolerances/repair';
import type { Vec3 } from '../../geometry/vec3';
import type { Model } from '../../model/model';
import { recogniseCircle } from '../../modelling/recognise/curves';
import type { Axis } from '../../modelling/recognise/curves';
import { recogniseBlend, recogniseSurfaces } from '../../modelling/recognise/surfaces';
import { facesOf } from '../../shape/brep';
import type { Face } from '../../shape/brep';
import { GeometryReader } from '../../shape/geometry/geometry-reader';
import { surfaceOf } from '../../writer/forms';
import type { SurfaceForm } from '../../writer/forms';
import type { BodyAtHand } from '../repair';
import type { Rim } from './rims';

/** A surface that a face might lie on. */
export interface Support {
  readonly surface: Surface;
  /** The instance, if the file has it, or else what to write. */
  readonly source: number | SurfaceForm;
  /** Why it may not be the one that was designed, in words that follow "is a guess:". */
  readonly doubt?: string;
}

/** Of the surfaces that nothing uses, so many are tried. */
const MOST_UNUSED = 200;

export function liesOn(surface: Surface, points: readonly Vec3[], tolerance: number): boolean {
  const sheet = surface.sheetThrough?.(points) ?? surface;
  let near: Uv | undefined;
  return points.every((point) => sheet.gapAt(point, (near = sheet.project(point, near, tolerance))) <= tolerance);
}

export const isBoundless = ({ loops, surface }: Face): boolean =>
  loops.every(({ uses }) => uses.length === 0) && surface?.ranges.every(isBounded) === false;

const axisOf = ({ frame }: { frame: { origin: Vec3; z: Vec3 } }): Axis => ({
  origin: frame.origin,
  direction: frame.z,
});

const supportOf = (form: SurfaceForm, doubt?: string): Support => ({ surface: surfaceOf(form), source: form, doubt });

/** Finds the surfaces on which rims lie: those that the file still has, and those that the rims and their neighbours imply. */
export class Supports {
  /** mm. The boundary keeps this close to its surface, which leaves room for its own gaps within the limit. */
  readonly tolerance: number;
  private readonly reader: GeometryReader;
  private unused: Support[] | undefined;

  constructor(
    private readonly model: Model,
    private readonly context: BodyAtHand,
  ) {
    this.tolerance = context.tolerance / 2;
    this.reader = new GeometryReader(model, context.units, () => undefined);
  }

  /** The likeliest first. `former` is the face that the rims bound, if it is there and only its surface is wrong. */
  under(rims: readonly Rim[], former?: Face): Support[] {
    const points = rims.flatMap((rim) => rim.points);
    const neighbours = [...new Set(rims.flatMap((rim) => rim.faces))];
    const taken = new Set([former, ...neighbours].map((face) => face?.surfaceId));
    const holds = ({ surface }: Support) => liesOn(surface, points, this.tolerance);
    const left = [...this.ofPcurves(rims), ...this.unusedSurfaces()].filter(
      ({ source }) => !taken.has(source as number),
    );
    const recognised = this.recognised(rims, [...neighbours, ...(former ? [former] : [])]);
    const isDetermined = recognised.length > 0 && recognised[0].doubt === undefined;
    // An exporter may split a face in two on one surface. But a circle lies on its neighbour's surface in any case.
    const shared =
      isDetermined || recognised.length === 0 ? neighbours.flatMap((face) => this.read(face.surfaceId)) : [];
    const isLike = ({ surface }: Support) => !isDetermined || surface.kind === recognised[0].surface.kind;
    return [...left.filter(holds), ...shared.filter((each) => isLike(each) && holds(each)), ...recognised];
  }

  private read(id: number | undefined): Support[] {
    const read = id === undefined ? undefined : optional(() => this.reader.surface(id));
    return id !== undefined && read && !read.guessed && !read.reversed ? [{ surface: read.geometry, source: id }] : [];
  }

  /** An edge often names the surfaces of both its faces. */
  private ofPcurves(rims: readonly Rim[]): Support[] {
    const { model } = this;
    const named = (edge: number) =>
      Entity.read(model, edge, 'EDGE_CURVE')
        .follow('edgeGeometry', 'SURFACE_CURVE')
        .someRefs('associatedGeometry')
        .map((id) => (isA(model, id, 'PCURVE') ? Entity.read(model, id, 'PCURVE').ref('basisSurface') : id));
    const ids = rims.flatMap(({ edgeIds }) => edgeIds).flatMap((edge) => optional(() => named(edge)) ?? []);
    return [...new Set(ids)].flatMap((id) => this.read(id));
  }

  private unusedSurfaces(): Support[] {
    const { model } = this;
    const ofBoundless = new Set(
      facesOf(this.context.body.shells).flatMap((face) => (isBoundless(face) ? face.surfaceId : [])),
    );
    return (this.unused ??= idsOf(model, 'SURFACE')
      .filter((id) => ofBoundless.has(id) || model.referrers(id).length === 0)
      .slice(0, MOST_UNUSED)
      .flatMap((id) => this.read(id)));
  }

  private recognised(rims: readonly Rim[], faces: readonly Face[]): Support[] {
    const curves = rims.flatMap((rim) => rim.curves);
    const hints = faces.flatMap(({ surface }) => (surface instanceof AxisymmetricSurface ? axisOf(surface) : []));
    const exact = recogniseSurfaces(curves, Math.min(EXACT_FIT, this.tolerance), hints);
    const found = exact.length > 0 ? exact : recogniseSurfaces(curves, this.tolerance, hints);
    if (found.length === 0 || found[0].determined) {
      const isLoose = found[0]?.misfit > Math.max(EXACT_FIT, this.context.body.uncertainty);
      return found.map(({ form }) =>
        supportOf(form, isLoose ? `its boundary only comes near a ${form.kind}` : undefined),
      );
    }
    if (found[0].form.kind === 'plane')
      return [supportOf(found[0].form, 'it is made flat, but a cone or a dome would fit its circle too')];
    return this.betweenCircles(rims, found[0].form);
  }

  /** Two circles about one axis were joined by a chamfer or, if a ball can touch the faces at both, perhaps by a fillet. */
  private betweenCircles(rims: readonly Rim[], cone: SurfaceForm): Support[] {
    const circle = recogniseCircle(rims[0].points, this.tolerance);
    const contacts = rims.flatMap(({ uses: [{ edge }], curves: [[point]], neighbours }) => {
      const face = neighbours.get(edge);
      const normal = face && normalOf(face, point);
      return normal ? [{ point, normal }] : [];
    });
    const blend =
      circle && contacts.length === 2 ? recogniseBlend(axisOf(circle), contacts, this.tolerance) : undefined;
    if (!blend) return [supportOf(cone)];
    const fillet = supportOf(blend, 'it is made a fillet, but a chamfer would fit its circles too');
    const chamfer = supportOf(cone, 'it is made a chamfer, but a fillet would fit its circles too');
    const surfaces = facesOf(this.context.body.shells).map(sheetOf);
    const isNear = (a: number, b: number) => Math.abs(a - b) <= SAME_SIZE * Math.abs(b);
    // A designer gives several edges the same fillet, or the same chamfer.
    const fillets = surfaces.filter(
      (each) => each instanceof Torus && blend.kind === 'torus' && isNear(each.minorRadius, blend.minor),
    );
    const chamfers = surfaces.filter(
      (each) => each instanceof Cone && cone.kind === 'cone' && isNear(each.semiAngle, cone.semiAngle),
    );
    return fillets.length > 0 || (chamfers.length === 0 && blend.kind === 'sphere')
      ? [fillet, chamfer]
      : [chamfer, fillet];
  }
}
