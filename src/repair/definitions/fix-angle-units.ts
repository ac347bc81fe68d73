import { count } from '../../base/wording';
import { Entity, idsOf, isA, optional } from '../../entities/entity';
import { partialRecord, ref } from '../../entities/records';
import { TURN } from '../../geometry/interval';
import { ROUNDED_RIGHT_ANGLE } from '../../geometry/tolerances/reading';
import type { Model } from '../../model/model';
import { Ref, Typed } from '../../part21/value';
import { DEGREE, readUnits, unit } from '../../shape/units';
import { writeUnit } from '../../writer/context-writer';
import { ModelWriter } from '../../writer/model-writer';
import { setAttribute } from '../edits';
import { contextOf, setUnits, unitsIn } from '../product/contexts';
import type { Repair, RepairContext } from '../repair';
import { suspects } from '../schema/conformance';
import { DEFINITION_UNCOVERS, mendDefinitions } from './evidence';

const TREATS = ['structure.false-angle-unit'];

function writeDegree(model: Model): number {
  const out = new ModelWriter(model);
  const valueComponent = new Typed('PLANE_ANGLE_MEASURE', DEGREE);
  const conversionFactor = ref(
    out.add('PLANE_ANGLE_MEASURE_WITH_UNIT', { valueComponent, unitComponent: writeUnit(out, 'PLANE_ANGLE_UNIT') }),
  );
  return out.addComplex(
    partialRecord('CONVERSION_BASED_UNIT', { name: 'DEGREE', conversionFactor }),
    partialRecord('NAMED_UNIT', { dimensions: ref(model.create('DIMENSIONAL_EXPONENTS', Array(7).fill(0))) }),
    partialRecord('PLANE_ANGLE_UNIT', {}),
  );
}

/** The values at which circles and ellipses are trimmed. */
function trimAngles(model: Model): number[] {
  return idsOf(model, 'TRIMMED_CURVE').flatMap(
    (id) =>
      optional(() => {
        const trimmed = Entity.read(model, id, 'TRIMMED_CURVE');
        if (!['CIRCLE', 'ELLIPSE'].some((name) => isA(model, trimmed.ref('basisCurve'), name))) return [];
        return [...trimmed.list('trim1'), ...trimmed.list('trim2')].flatMap((each) =>
          each instanceof Ref ? [] : trimmed.toNumber(each, 'trim1'),
        );
      }) ?? [],
  );
}

/** If the other angles of the file are in the cones' unit too, it is the declaration that is wrong. Returns the contexts changed. */
function redeclare({ model, shapes, findings }: RepairContext, cones: readonly number[]): number {
  const contexts = [
    ...new Set(
      shapes.items.flatMap(({ representation }) =>
        representation === undefined ? [] : (contextOf(model, representation) ?? []),
      ),
    ),
  ];
  const declared = new Set(contexts.map((id) => readUnits(model, id).angle));
  if (declared.size !== 1 || cones.length < idsOf(model, 'CONICAL_SURFACE').length) return 0;
  const toDegrees = !declared.has(DEGREE);
  const angles = trimAngles(model).map(Math.abs);
  const areDegrees = angles.some((angle) => angle > 2 * TURN + ROUNDED_RIGHT_ANGLE);
  const agree = angles.some(Boolean)
    ? areDegrees === toDegrees
    : findings.some(({ code }) => code === 'geometry.pcurve-off-curve');
  if (!agree) return 0;
  const other = toDegrees ? writeDegree(model) : writeUnit(new ModelWriter(model), 'PLANE_ANGLE_UNIT').id;
  const isAngle = (id: number) => optional(() => unit(model, id, 0))?.base === 'RADIAN';
  return contexts.filter((id) => setUnits(model, id, [...unitsIn(model, id).filter((each) => !isAngle(each)), other]))
    .length;
}

export const FIX_ANGLE_UNITS: Repair = {
  name: 'fix-angle-units',
  kind: 'safe',
  title: 'Bring angles and their unit into agreement',
  explanation:
    'The half angle of a cone that fits its face only in degrees, or only in radians, is converted to the declared unit. If the trims or pcurves of the file are in the other unit too, that one is declared instead.',
  treats: TREATS,
  uncovers: DEFINITION_UNCOVERS,
  summarise: (mended) => `Brought ${count(mended, 'cone')} and the unit of angle into agreement.`,
  mendFile(context) {
    const cones = suspects(context, TREATS).filter((id) => isA(context.model, id, 'CONICAL_SURFACE'));
    if (cones.length === 0 || redeclare(context, cones) > 0) return cones.length;
    return mendDefinitions(context, cones, function* (evidence) {
      const { model, id, units } = evidence;
      const meant =
        Entity.read(model, id, 'CONICAL_SURFACE').number('semiAngle') * (units.angle === DEGREE ? 1 : DEGREE);
      // The unit may have been restored since the check, so the cone may be right as it is.
      const asItIs = { apply: () => undefined, unsure: true };
      return yield* evidence.best([
        asItIs,
        { apply: () => setAttribute(model, id, 'CONICAL_SURFACE', 'semiAngle', meant / units.angle) },
      ]);
    });
  },
};
