import { count } from '../../base/wording';
import type { Work } from '../../base/work';
import { Entity, isA, optional } from '../../entities/entity';
import { ref } from '../../entities/records';
import { PARALLEL_AXES } from '../../geometry/tolerances/reading';
import { frame } from '../../geometry/transform';
import { Z_AXIS, cross, length, scale } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { ModelWriter } from '../../writer/model-writer';
import { deleteUnused, setAttribute } from '../edits';
import type { Repair } from '../repair';
import { Conformance, suspects } from '../schema/conformance';
import { PRESENTATION } from '../schema/roles';
import { axesNear, referencesFor } from './axis-clues';
import { DEFINITION_UNCOVERS, mendDefinitions } from './evidence';
import type { Evidence, Proposal, Verdict } from './evidence';
import { dropPcurves, isTrimmedByParameter, usersOf } from './parameters';

const TREATS = [
  'geometry.parallel-directions',
  'geometry.zero-direction',
  'rule.where',
  'schema.dangling-reference',
  'schema.wrong-reference',
];
const FULL = 'AXIS2_PLACEMENT_3D';
const GEOMETRY = /^(CONIC|ELEMENTARY_SURFACE|SURFACE_OF_REVOLUTION)$/;

/** A placement with an axis or a reference direction that cannot be used. */
class BrokenPlacement {
  private readonly origin: Vec3;
  /** Each is nothing if it is lost or zero. */
  private readonly axis: Vec3 | undefined;
  private readonly reference: Vec3 | undefined;
  private readonly hasReference: boolean;
  readonly isBroken: boolean;

  constructor(
    private readonly evidence: Evidence,
    private readonly users: readonly number[],
  ) {
    const { model, id } = evidence;
    const reader = evidence.reader();
    this.hasReference = isA(model, id, FULL);
    const entity = Entity.read(model, id, 'PLACEMENT').as(FULL);
    const [axis, reference] = [entity.optionalRef('axis'), entity.optionalRef('refDirection')];
    this.origin = reader.point(entity.ref('location'));
    this.axis = axis === undefined ? Z_AXIS : optional(() => reader.direction(axis, id));
    this.reference = optional(() => reader.direction(reference, id));
    this.isBroken =
      !this.axis ||
      (reference !== undefined && (!this.reference || length(cross(this.axis, this.reference)) < PARALLEL_AXES));
  }

  *judge(): Work<Verdict> {
    const { evidence, users } = this;
    const stated = this.axis && (yield* evidence.best(this.proposals(this.axis, false)));
    if (stated && (yield* evidence.misfit(stated)) === 0) return stated;
    if (users.length === 0) return this.proposal(Z_AXIS, frame(this.origin, Z_AXIS, this.reference).x, false);
    // Either direction may be the wrong one.
    const hasSense = users.some((user) => ['PLANE', 'CONIC'].some((name) => isA(evidence.model, user, name)));
    for (const axis of axesNear(evidence, evidence.faces(), users, this.origin)) {
      if (this.axis && length(cross(axis, this.axis)) < PARALLEL_AXES) continue;
      const forward = yield* evidence.best(this.proposals(axis, true));
      if (forward && !hasSense) return forward;
      const backward = yield* evidence.best(this.proposals(scale(axis, -1), true));
      if (forward && backward) return 'the faces around the placement do not show which way its axis points';
      if (forward ?? backward) return forward ?? backward;
    }
    return stated ?? 'no direction for the placement is borne out by the faces around it';
  }

  private proposals(axis: Vec3, isGuess: boolean): Proposal[] {
    const { evidence, users } = this;
    const { model } = evidence;
    const axes = frame(this.origin, axis, this.reference);
    // The clues are read with the placement as it would be.
    model.begin();
    this.write(axis, axes.x);
    const faces = evidence.faces();
    const clues = this.hasReference ? users.map((user) => referencesFor(evidence, faces, user, axes)) : [];
    model.abort();
    const isKept = this.reference && length(cross(axis, this.reference)) >= PARALLEL_AXES;
    const others = clues.flatMap((each) => each.others);
    const references = isKept ? [axes.x, ...others] : [...others, axes.x];
    // A turn about the axis changes no more than the parameters, unless the shape is not round or is cut by them.
    const unsure =
      isGuess ||
      users.some(
        (user) => (isA(model, user, 'CONIC') && !isA(model, user, 'CIRCLE')) || isTrimmedByParameter(model, user),
      );
    const hasPcurves = users.some((user) => usersOf(model, user, 'PCURVE').length > 0);
    return [
      ...clues.flatMap(({ trimmed }) => trimmed).map((x) => this.proposal(axis, x, isGuess)),
      ...references
        .slice(0, unsure || hasPcurves ? undefined : 1)
        .map((x) => this.proposal(axis, x, unsure || hasPcurves)),
      ...(hasPcurves ? [this.proposal(axis, references[0], unsure, true)] : []),
    ];
  }

  private proposal(axis: Vec3, reference: Vec3, unsure: boolean, withoutPcurves = false): Proposal {
    const apply = () => {
      this.write(axis, reference);
      for (const user of withoutPcurves ? this.users : []) dropPcurves(this.evidence.model, user);
    };
    return { apply, unsure };
  }

  /** With new directions, since others may use the old ones. */
  private write(axis: Vec3, reference: Vec3): void {
    const { model, id } = this.evidence;
    const { geometry } = new ModelWriter(model);
    const old = Entity.read(model, id, 'PLACEMENT').as(FULL);
    const name = this.hasReference ? FULL : 'AXIS1_PLACEMENT';
    if (axis !== this.axis) setAttribute(model, id, name, 'axis', ref(geometry.direction(axis)));
    if (this.hasReference) setAttribute(model, id, FULL, 'refDirection', ref(geometry.direction(reference)));
    const replaced = [old.optionalRef('axis'), old.optionalRef('refDirection')];
    deleteUnused(
      model,
      replaced.flatMap((each) => (each !== undefined && isA(model, each, 'DIRECTION') ? each : [])),
    );
  }
}

export const FIX_PLACEMENTS: Repair = {
  name: 'fix-placements',
  kind: 'safe',
  title: 'Mend placements with parallel or zero directions',
  explanation:
    'The reference direction of a curve or surface is taken from its pcurves, its seam or its trims, and a lost axis from the faces around it, which must then be sound. How a part is turned in an assembly cannot be told, and is left.',
  treats: TREATS,
  uncovers: DEFINITION_UNCOVERS,
  summarise: (mended) => `Gave ${count(mended, 'placement')} usable directions.`,
  mendFile(context) {
    const { model } = context;
    const conformance = new Conformance(context);
    const ids = suspects(context, TREATS)
      .flatMap((id) => (isA(model, id, 'DIRECTION') ? model.referrers(id) : id))
      .filter((id) => isA(model, id, FULL) || isA(model, id, 'AXIS1_PLACEMENT'));
    return mendDefinitions(context, [...new Set(ids)], function* (evidence) {
      const all = model.referrers(evidence.id);
      const users = all.filter((user) => conformance.is(user, GEOMETRY));
      const placement = new BrokenPlacement(evidence, users);
      if (!placement.isBroken) return undefined;
      const places = (user: number) =>
        ![GEOMETRY, PRESENTATION, /^(\w+_)?REPRESENTATION$/].some((kind) => conformance.is(user, kind));
      return all.some(places)
        ? 'the placement says how a part or a solid is turned, which cannot be told from anything else'
        : yield* placement.judge();
    });
  },
};
