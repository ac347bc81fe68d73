import { count, figure, listIds } from '../../base/wording';
import { Entity, optional } from '../../entities/entity';
import { COARSEST_UNCERTAINTY, SAME_UNIT } from '../../geometry/tolerances/checks';
import { statedUnits } from '../../shape/units';
import type { Check } from '../check';
import { finding } from '../finding';
import type { Code } from '../finding';
import type { ShapeContext } from '../shape-check';

const CONTRADICTORY_UNITS: Code = {
  code: 'structure.contradictory-units',
  level: 1,
  severity: 'error',
  title: 'Contradictory units',
  explanation:
    'One context assigns two different units of length, or of angle. Steplens takes the first; another system may take the other.',
  cause: 'The exporter listed a converted unit together with the unit that it is based on.',
  remedy:
    "`remove-base-units` if the second only defines the first. Otherwise remove the one that is not meant from the context's list.",
};

const BAD_UNCERTAINTY: Code = {
  code: 'structure.bad-uncertainty',
  level: 1,
  severity: 'warning',
  title: 'Unusable uncertainty',
  explanation:
    'The stated uncertainty is not a positive length, is a millimetre or more, or is given twice with different values. Importers set their sewing tolerance by it.',
  cause: "A value in the system's internal unit was written with the unit of the file.",
  remedy: 'Set the tolerance in the export options of the sending system.',
};

const NO_UNCERTAINTY: Code = {
  code: 'structure.no-uncertainty',
  level: 1,
  severity: 'remark',
  title: 'No uncertainty stated',
  explanation:
    'A shape does not say how exact it is, so each importer picks a tolerance of its own. Steplens takes 0.000001 mm.',
  cause: 'Older exporters leave it out.',
  remedy: 'None is needed unless the file has gaps.',
};

const differ = (sizes: readonly number[]) => sizes.some((size) => Math.abs(size / sizes[0] - 1) > SAME_UNIT);

export const UNIT_CHECK: Check<ShapeContext> = {
  task: 'Checking units',
  level: 1,
  codes: [CONTRADICTORY_UNITS, BAD_UNCERTAINTY, NO_UNCERTAINTY],
  *run({ model, shapes, report }) {
    const contextOf = (id: number) =>
      optional(() => Entity.readAny(model, id, 'REPRESENTATION').ref('contextOfItems')) ?? [];
    const contexts = [
      ...new Set(
        shapes.items.flatMap(({ representation }) => (representation === undefined ? [] : contextOf(representation))),
      ),
    ];
    const silent = [];
    for (const [done, id] of contexts.entries()) {
      yield done / contexts.length;
      const { lengths, angles, uncertainties } = statedUnits(model, id);
      for (const [what, sizes, unit] of [
        ['length', lengths, 'mm'],
        ['angle', angles, 'rad'],
      ] as const) {
        const message = `Context #${id} assigns units of ${what} of ${sizes.map((size) => `${figure(size)} ${unit}`).join(' and ')}.`;
        if (differ(sizes)) report(finding(CONTRADICTORY_UNITS, message, [id]));
      }
      if (uncertainties.length === 0 && lengths.length > 0) silent.push(id);
      if (differ(uncertainties) || uncertainties.some((size) => !(size > 0 && size < COARSEST_UNCERTAINTY))) {
        report(
          finding(
            BAD_UNCERTAINTY,
            `Context #${id} states an uncertainty of ${uncertainties.map((size) => `${figure(size)} mm`).join(' and of ')}.`,
            [id],
          ),
        );
      }
    }
    if (silent.length > 0)
      report(
        finding(
          NO_UNCERTAINTY,
          `No uncertainty is stated in ${count(silent.length, 'context')}: ${listIds(silent)}.`,
          silent,
        ),
      );
  },
};
