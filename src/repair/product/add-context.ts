import { count } from '../../base/wording';
import { STRUCTURE_CODES as CODES } from '../../check/schema/codes';
import { Entity, idsOf, isA, optional } from '../../entities/entity';
import { ref } from '../../entities/records';
import type { Model } from '../../model/model';
import { readUnits } from '../../shape/units';
import { ModelWriter } from '../../writer/model-writer';
import type { Repair, RepairContext } from '../repair';
import { Conformance, suspects } from '../schema/conformance';
import { SHAPE_ITEM } from '../schema/roles';
import { isWholeBody } from './add-product';
import { contextOf, contextsWithUnits, isCutShort, setContext, writeContext } from './contexts';

const TREATS = [CODES.arity, CODES.missingValue, CODES.dangling, CODES.wrongReference].map(({ code }) => code);

const itemsOf = (model: Model, id: number) => optional(() => Entity.readAny(model, id, 'REPRESENTATION').refs('items'));

/** The representations whose context is missing. */
function lacking(context: RepairContext, conformance: Conformance): number[] {
  const { model, shapes } = context;
  const ids = new Set([
    ...shapes.items.flatMap(({ representation, units }) => (units.assumed ? (representation ?? []) : [])),
    ...suspects(context, TREATS).filter((id) => conformance.is(id, /^REPRESENTATION$/)),
  ]);
  return [...ids].filter((id) => contextOf(model, id) === undefined && itemsOf(model, id) !== undefined);
}

export const ADD_CONTEXT: Repair = {
  name: 'add-context',
  kind: 'safe',
  title: 'Add missing contexts and representations',
  explanation:
    'A representation that has no context is given one, and a body in a file with no context at all is given a representation too. Where the file has contexts of different units, none is chosen.',
  uncovers: ['rule.', 'geometry.', 'property.'],
  summarise: (mended) => `Gave ${count(mended, 'representation or body', 'representations or bodies')} a context.`,
  mendFile(context) {
    const { model, shapes, decline } = context;
    const conformance = new Conformance(context);
    const representations = lacking(context, conformance);
    const bare = shapes.items.filter(
      ({ id, representation }) => representation === undefined && isWholeBody(model, id),
    );
    if (representations.length + bare.length === 0 || isCutShort(model)) return 0;
    const stated = contextsWithUnits(model);
    const isMixed = new Set(stated.map((id) => readUnits(model, id).length)).size > 1;
    let shared = stated.at(0);
    const space = () => (shared ??= writeContext(model, 3));
    let mended = 0;
    for (const id of representations) {
      const hasSize = itemsOf(model, id)?.some((item) => conformance.is(item, SHAPE_ITEM));
      const isFlat = conformance.is(id, /^DEFINITIONAL_REPRESENTATION$/);
      if (hasSize && isMixed && !isFlat) {
        decline('the contexts of the file differ in their units, and nothing says which the representation had', id);
        continue;
      }
      setContext(model, id, isFlat ? writeContext(model, 2) : space());
      mended++;
    }
    // With a context at hand, `add-product` writes the representation.
    if (idsOf(model, 'GLOBAL_UNIT_ASSIGNED_CONTEXT').length > 0) return mended;
    const loose = bare.filter(
      ({ id }) =>
        !model
          .referrers(id)
          .some((user) => isA(model, user, 'REPRESENTATION_ITEM') && !isA(model, user, 'STYLED_ITEM')),
    );
    if (loose.length > 0)
      new ModelWriter(model).add('SHAPE_REPRESENTATION', {
        items: loose.map(({ id }) => ref(id)),
        contextOfItems: ref(space()),
      });
    return mended + loose.length;
  },
};
