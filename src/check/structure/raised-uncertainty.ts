import { figure } from '../../base/wording';
import { Entity, idsOf, isA, optional } from '../../entities/entity';
import { readUnits } from '../../shape/units';
import type { Check } from '../check';
import { finding } from '../finding';
import type { Code } from '../finding';
import type { ShapeContext } from '../shape-check';

/** The description by which a raised uncertainty is known again. */
export const RAISED_NOTE = 'widest gap measured';

export const RAISED_UNCERTAINTY: Code = {
  code: 'structure.raised-uncertainty',
  level: 1,
  severity: 'warning',
  title: 'Gaps accepted, not closed',
  explanation:
    'The uncertainty was raised to cover gaps between edges, vertices and faces. They are still there, and an importer that does not follow the uncertainty may leave the faces unsewn.',
  cause: '`raise-uncertainty` was the last resort for gaps that no other repair could close.',
  remedy: 'Heal the part in the sending system, or export it more exactly.',
};

export const RAISED_UNCERTAINTY_CHECK: Check<ShapeContext> = {
  task: 'Checking units',
  level: 1,
  codes: [RAISED_UNCERTAINTY],
  *run({ model, report }) {
    for (const id of idsOf(model, 'UNCERTAINTY_MEASURE_WITH_UNIT')) {
      if (optional(() => Entity.read(model, id, 'UNCERTAINTY_MEASURE_WITH_UNIT').text('description')) !== RAISED_NOTE)
        continue;
      yield 1;
      for (const context of model.referrers(id).filter((user) => isA(model, user, 'REPRESENTATION_CONTEXT'))) {
        const measured = readUnits(model, context).uncertainty;
        const message = `The uncertainty of context #${context} was raised to ${figure(measured)} mm, to cover gaps that are still there.`;
        report(finding(RAISED_UNCERTAINTY, message, [context, id], { measured, unit: 'mm' }));
      }
    }
  },
};
