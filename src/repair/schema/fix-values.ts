import { count } from '../../base/wording';
import { STRUCTURE_CODES as CODES } from '../../check/schema/codes';
import { baseOf } from '../../express/dictionary/declarations';
import { DERIVED, Derived, Enum, Ref } from '../../part21/value';
import type { Value } from '../../part21/value';
import { GAP_FAULTS } from '../repair';
import type { Repair } from '../repair';
import { Conformance, SCHEMA_FAULTS, isOptional, mendEach, suspects, typeOf } from './conformance';
import type { Slot } from './conformance';
import { NeutralValues, doubtAbout, neutralItem } from './neutral-values';
import { Retyping } from './retyping';

/** The ways in which exporters write that they have no value. */
const isAbsent = (value: Value) =>
  value === null ||
  value === '' ||
  value instanceof Derived ||
  (value instanceof Enum && value.name === 'UNSET') ||
  (Array.isArray(value) && value.every((element) => element === null));

function corrected(conformance: Conformance, neutral: NeutralValues, slot: Slot): Value {
  const { member, value } = slot;
  const fault = conformance.faultOf(slot, value);
  if (!fault) return value;
  const type = typeOf(member);
  if (member.effective.kind === 'derived' && fault.code === CODES.derived) return DERIVED;
  if (isAbsent(value)) return isOptional(member) ? null : (neutral.of(slot) ?? value);
  const retyped = new Retyping(conformance, slot).as(type, value);
  if (retyped !== value) return retyped;
  if (fault.code === CODES.enumeration) return neutralItem(type) ?? value;
  // What a reference led to may have meant something, unless it is of those that can be written anew.
  const isLost = (each: Value) => each instanceof Ref && !conformance.model.typeOf(each.id);
  if (![value].flat().every(isLost) || baseOf(type).kind === 'string') return value;
  const other = neutral.of(slot);
  return [other].flat().some((each) => each instanceof Ref) ? (other as Value) : value;
}

export const FIX_VALUES: Repair = {
  name: 'fix-values',
  kind: 'safe',
  title: 'Write values as the schema asks',
  explanation:
    'A derived attribute becomes "*". A value gets the type name, the brackets or the spelling of its attribute. A required one that is missing gets the value that claims nothing, such as .UNSPECIFIED., both sides or the null style. A value that would say something of the design is never made up.',
  treats: SCHEMA_FAULTS,
  // Rules are not evaluated on a malformed instance, and a unit that could not be read gives gaps another size.
  uncovers: ['rule.', 'property.', ...GAP_FAULTS],
  summarise: (mended) => `Corrected values in ${count(mended, 'instance')}.`,
  mendFile(context) {
    const conformance = new Conformance(context);
    const neutral = new NeutralValues(conformance);
    const correct = (slot: Slot) => {
      const value = corrected(conformance, neutral, slot);
      const isMadeUp = value !== slot.value && isAbsent(slot.value);
      const doubt = isMadeUp && doubtAbout(conformance, slot.id, slot.member.original.name);
      if (doubt) context.guess(doubt);
      return value;
    };
    return mendEach(suspects(context), (id) => conformance.edit(id, correct));
  },
};
