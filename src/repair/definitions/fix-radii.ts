import { count } from '../../base/wording';
import type { Work } from '../../base/work';
import { Entity, dispatch, isA } from '../../entities/entity';
import type { ByEntity, EntityOf } from '../../entities/entity';
import { record, ref } from '../../entities/records';
import { Torus } from '../../geometry/elementary-surfaces';
import { TURN } from '../../geometry/interval';
import { bestFit } from '../../geometry/surface';
import { FLAT_CONE } from '../../geometry/tolerances';
import { addScaled, heightAlong, scale } from '../../geometry/vec3';
import { Enum, Typed } from '../../part21/value';
import { pointsRound } from '../../shape/topology/edge-span';
import { ModelWriter } from '../../writer/model-writer';
import { deleteUnusedTrees, editRecords, setAttribute } from '../edits';
import type { Repair } from '../repair';
import { suspects } from '../schema/conformance';
import { DEFINITION_UNCOVERS, mendDefinitions } from './evidence';
import type { Evidence, Proposal, Verdict } from './evidence';
import { dropPcurves, isTrimmedByParameter, usersOf } from './parameters';

const TREATS = ['geometry.bad-radius', 'rule.where'];
const TIDIES = ['geometry.negative-torus', 'geometry.bad-cone-angle', 'geometry.zero-direction'];

/** Gives a curve or surface a placement of its own, with the reference direction or the axis reversed, or slid along the axis. */
function replace(evidence: Evidence, { x = 1, z = 1, slide = 0 }): void {
  const { model, id, units } = evidence;
  const name = isA(model, id, 'CONIC') ? 'CONIC' : 'ELEMENTARY_SURFACE';
  const old = Entity.read(model, id, name).follow('position', 'PLACEMENT');
  const axes = evidence.reader().placement(old.id);
  const out = new ModelWriter(model, units);
  const location = ref(
    slide ? out.geometry.point(addScaled(axes.origin, axes.z, slide * units.length)) : old.ref('location'),
  );
  const reference = scale(axes.x, x);
  const placement = old.is('AXIS2_PLACEMENT_2D')
    ? out.add('AXIS2_PLACEMENT_2D', {
        location,
        refDirection: ref(out.add('DIRECTION', { directionRatios: [reference[0] + 0, reference[1] + 0] })),
      })
    : out.add('AXIS2_PLACEMENT_3D', {
        location,
        axis: ref(out.geometry.direction(scale(axes.z, z))),
        refDirection: ref(out.geometry.direction(reference)),
      });
  setAttribute(model, id, name, 'position', ref(placement));
  deleteUnusedTrees(model, [old.id]);
}

/**
 * A sign is a slip, or is meant: then the same points need the edit `asWritten` too. The first is tried first, unless
 * trims depend on the parameters and may have no face to show the difference.
 */
function slipOrMeant({ model, id }: Evidence, unsigned: () => void, asWritten: () => void): Proposal[] {
  const proposals = [{ apply: unsigned }, { apply: () => (asWritten(), unsigned()) }];
  return isTrimmedByParameter(model, id) ? proposals.toReversed() : proposals;
}

function round(name: 'CIRCLE' | 'CYLINDRICAL_SURFACE' | 'SPHERICAL_SURFACE') {
  return (entity: Entity<'radius'>, evidence: Evidence): Proposal[] => {
    const { model, id } = evidence;
    const radius = entity.number('radius');
    if (!(radius < 0)) return [];
    const unsigned = () => setAttribute(model, id, name, 'radius', -radius);
    if (!isTrimmedByParameter(model, id) && usersOf(model, id, 'PCURVE').length === 0) return [{ apply: unsigned }];
    return slipOrMeant(evidence, unsigned, () =>
      name === 'SPHERICAL_SURFACE' ? dropPcurves(model, id) : replace(evidence, { x: -1 }),
    );
  };
}

function ellipse(entity: EntityOf<'ELLIPSE'>, evidence: Evidence): Proposal[] {
  const { model, id } = evidence;
  const [a, b] = [entity.number('semiAxis1'), entity.number('semiAxis2')];
  if (a * b === 0 || (a > 0 && b > 0) || (a * b < 0 && isA(model, entity.ref('position'), 'AXIS2_PLACEMENT_2D')))
    return [];
  const unsigned = () => {
    setAttribute(model, id, 'ELLIPSE', 'semiAxis1', Math.abs(a));
    setAttribute(model, id, 'ELLIPSE', 'semiAxis2', Math.abs(b));
  };
  // One sign reverses the curve, so what is written comes first.
  const proposals = slipOrMeant(evidence, unsigned, () => replace(evidence, { x: Math.sign(a), z: Math.sign(a * b) }));
  return proposals[0].apply === unsigned ? proposals.toReversed() : proposals;
}

function cone(entity: EntityOf<'CONICAL_SURFACE'>, evidence: Evidence): Proposal[] {
  const { model, id, units } = evidence;
  const [radius, angle] = [entity.number('radius'), entity.number('semiAngle')];
  if (radius >= 0 && angle > 0) return [];
  if (Math.abs(angle * units.angle) < FLAT_CONE) {
    const cylinder = record('CYLINDRICAL_SURFACE', {
      name: entity.text('name'),
      position: ref(entity.ref('position')),
      radius: Math.abs(radius),
    });
    return radius === 0 || entity.instance.complex ? [] : [{ apply: () => editRecords(model, id, () => cylinder) }];
  }
  const unsigned = () => {
    setAttribute(model, id, 'CONICAL_SURFACE', 'radius', Math.abs(radius));
    setAttribute(model, id, 'CONICAL_SURFACE', 'semiAngle', Math.abs(angle));
  };
  const moved = (change: Parameters<typeof replace>[1]): Proposal => ({
    apply: () => (replace(evidence, change), unsigned(), dropPcurves(model, id)),
    unsure: isTrimmedByParameter(model, id),
  });
  // The two sheets: where the radius as written is positive, and where it is negative.
  const beyondApex = (-2 * radius) / Math.tan(angle * units.angle);
  const sheets = [
    moved({ z: Math.sign(angle), slide: radius < 0 ? beyondApex : 0 }),
    moved({ z: -Math.sign(angle), slide: radius < 0 ? 0 : beyondApex }),
  ];
  // Each of these is the same double cone to Steplens, and an importer takes the sheet with the positive radius.
  const reader = evidence.reader();
  const { origin, z } = reader.placement(entity.ref('position'));
  const own = usersOf(model, id, 'FACE_SURFACE');
  const points = evidence.faces().flatMap((face) => (own.includes(face.id) ? pointsRound(face, 2) : []));
  const sum = points.reduce(
    (total, point) => total + radius * units.length + Math.tan(angle * units.angle) * heightAlong(point, origin, z),
    0,
  );
  return [sheets[sum < 0 ? 1 : 0], { apply: unsigned, unsure: true }];
}

/** The sheet inside a torus that crosses its axis, as an arc turned about that axis: importers differ on any other form. */
function writeLemon(
  evidence: Evidence,
  entity: EntityOf<'TOROIDAL_SURFACE'>,
  { frame, majorRadius, minorRadius }: Torus,
): void {
  const { model, id, units } = evidence;
  const out = new ModelWriter(model, units);
  const { origin, x, y, z } = frame;
  const position = ref(out.geometry.placement({ origin: addScaled(origin, x, majorRadius), x, y: z, z: scale(y, -1) }));
  const half = Math.acos(-majorRadius / minorRadius);
  const [trim1, trim2] = [TURN - half, half].map((t) => [new Typed('PARAMETER_VALUE', t / units.angle)]);
  const basisCurve = ref(out.add('CIRCLE', { position, radius: minorRadius / units.length }));
  const sweptCurve = ref(
    out.add('TRIMMED_CURVE', {
      basisCurve,
      trim1,
      trim2,
      senseAgreement: true,
      masterRepresentation: new Enum('PARAMETER'),
    }),
  );
  const old = entity.follow('position', 'PLACEMENT');
  const axisPosition = ref(
    out.add('AXIS1_PLACEMENT', { location: ref(old.ref('location')), axis: ref(out.geometry.direction(z)) }),
  );
  dropPcurves(model, id);
  model.replace({
    id,
    complex: false,
    records: [record('SURFACE_OF_REVOLUTION', { name: entity.text('name'), sweptCurve, axisPosition })],
  });
  deleteUnusedTrees(model, [old.id]);
}

function torus(entity: EntityOf<'TOROIDAL_SURFACE'>, evidence: Evidence): Proposal[] {
  const { model, id } = evidence;
  const [major, minor] = [entity.number('majorRadius'), entity.number('minorRadius')];
  const isRing = Math.abs(major) >= Math.abs(minor);
  const isMisnamed = isRing && entity.is('DEGENERATE_TOROIDAL_SURFACE') && !entity.instance.complex;
  if (major * minor === 0 || (major > 0 && minor > 0 && !isMisnamed)) return [];
  const unsigned = () => {
    setAttribute(model, id, 'TOROIDAL_SURFACE', 'majorRadius', Math.abs(major));
    setAttribute(model, id, 'TOROIDAL_SURFACE', 'minorRadius', Math.abs(minor));
    if (isMisnamed) editRecords(model, id, ({ values }) => ({ name: 'TOROIDAL_SURFACE', values: values.slice(0, -1) }));
  };
  const unsure = isTrimmedByParameter(model, id) && major < 0;
  if (major < 0 && !isRing) {
    const { frame, majorRadius, minorRadius } = evidence.reader().surface(id).geometry as Torus;
    const sheets = ([1, -1] as const).map((side) => new Torus(frame, majorRadius, minorRadius, side));
    const own = usersOf(model, id, 'FACE_SURFACE');
    const points = evidence.faces().flatMap((face) => (own.includes(face.id) ? pointsRound(face, 2) : []));
    if (bestFit(sheets, points) === sheets[0])
      return [{ apply: () => writeLemon(evidence, entity, sheets[0]), unsure }];
  }
  const withoutPcurves = { apply: () => (unsigned(), dropPcurves(model, id)), unsure };
  return usersOf(model, id, 'PCURVE').length > 0 ? [{ apply: unsigned, unsure }, withoutPcurves] : [withoutPcurves];
}

/** The length of a line's vector only scales its parameter. */
function vector(entity: EntityOf<'VECTOR'>, { model, id }: Evidence): Proposal[] {
  const magnitude = entity.number('magnitude');
  const lines = model.referrers(id);
  if (magnitude > 0 || (magnitude === 0 && lines.some((line) => isTrimmedByParameter(model, line)))) return [];
  const old = entity.follow('orientation', 'DIRECTION');
  const unsigned = () => setAttribute(model, id, 'VECTOR', 'magnitude', -magnitude || 1);
  const reversed = () => {
    const directionRatios = old.numbers('directionRatios').map((ratio) => 0 - ratio);
    setAttribute(model, id, 'VECTOR', 'orientation', ref(new ModelWriter(model).add('DIRECTION', { directionRatios })));
    deleteUnusedTrees(model, [old.id]);
    unsigned();
  };
  return magnitude === 0 ? [{ apply: unsigned }] : [{ apply: reversed }, { apply: unsigned }];
}

const PROPOSALS: ByEntity<[evidence: Evidence], Proposal[]> = {
  CIRCLE: round('CIRCLE'),
  CYLINDRICAL_SURFACE: round('CYLINDRICAL_SURFACE'),
  SPHERICAL_SURFACE: round('SPHERICAL_SURFACE'),
  ELLIPSE: ellipse,
  CONICAL_SURFACE: cone,
  TOROIDAL_SURFACE: torus,
  VECTOR: vector,
};

function* judge(evidence: Evidence): Work<Verdict> {
  const { model, id } = evidence;
  const { name, read } = dispatch(model, id, PROPOSALS, 'curve');
  const proposals = read(Entity.read(model, id, name), evidence);
  if (proposals.length === 0) return undefined;
  return (yield* evidence.best(proposals)) ?? 'the surface is trimmed by parameters that its sign would change';
}

export const FIX_RADII: Repair = {
  name: 'fix-radii',
  kind: 'safe',
  title: 'Write negative radii and angles as positive ones',
  explanation:
    'A negative radius, half angle or length of a vector loses its sign, and the placement is turned if the sign meant something. A cone of no angle becomes a cylinder, and the inner sheet of a torus a surface of revolution. A radius of zero is left.',
  treats: TREATS,
  tidies: TIDIES,
  uncovers: DEFINITION_UNCOVERS,
  summarise: (mended) =>
    `Made the radius, angle or length of ${count(mended, 'curve or surface', 'curves or surfaces')} positive.`,
  mendFile(context) {
    const ids = suspects(context, [...TREATS, ...TIDIES]).filter((id) =>
      Object.keys(PROPOSALS).some((name) => isA(context.model, id, name)),
    );
    return mendDefinitions(context, ids, judge);
  },
};
