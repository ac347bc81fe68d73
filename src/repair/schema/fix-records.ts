import { count } from '../../base/wording';
import { STRUCTURE_CODES as CODES } from '../../check/schema/codes';
import { combinationFault } from '../../check/schema/records';
import { baseOf } from '../../express/dictionary/declarations';
import { parametersOf } from '../../express/dictionary/layout';
import type { Layout, Member } from '../../express/dictionary/layout';
import { formatRecord } from '../../part21/format';
import { DERIVED, Derived } from '../../part21/value';
import type { EntityRecord, Instance, Value } from '../../part21/value';
import { GAP_FAULTS, LOOP_FAULTS } from '../repair';
import type { Repair, RepairContext } from '../repair';
import { Conformance, isOptional, mendEach, suspects, typeOf } from './conformance';
import { doubtAbout } from './neutral-values';
import { REQUIREMENT } from './roles';

const TREATS = [CODES.complexInstance.code, CODES.arity.code];

const isBlank = (value: Value): boolean =>
  value === null || value === '' || value instanceof Derived || (Array.isArray(value) && value.every(isBlank));

/** What stands for a parameter that was left out; nothing if it would have to say something. */
function omitted(member: Member): Value | undefined {
  if (member.effective.kind === 'derived') return DERIVED;
  // A text is written even where it is optional, since in most it is required by some protocol.
  const type = typeOf(member);
  if (baseOf(type).kind === 'string' && (!isOptional(member) || member.original.name === 'description')) return '';
  return isOptional(member) ? null : undefined;
}

/**
 * The values in their places, with those put in that say nothing, or taken out. Of several ways the one is taken that
 * leaves the first values where they are, which is also how importers read such a record.
 */
function aligned(
  values: readonly Value[],
  members: readonly Member[],
  suits: (member: Member, value: Value) => boolean,
): Value[] | undefined {
  const dead = new Set<number>();
  const from = (given: number, place: number): Value[] | undefined => {
    const surplus = values.length - given - (members.length - place);
    if (place === members.length) return values.slice(given).every(isBlank) ? [] : undefined;
    if (dead.has(given * members.length + place)) return undefined;
    let rest = given < values.length && suits(members[place], values[given]) && from(given + 1, place + 1);
    if (rest) return [values[given], ...rest];
    const filler = surplus < 0 ? omitted(members[place]) : undefined;
    if (filler !== undefined && (rest = from(given, place + 1))) return [filler, ...rest];
    if (surplus > 0 && isBlank(values[given]) && (rest = from(given + 1, place))) return rest;
    dead.add(given * members.length + place);
    return undefined;
  };
  // Longer ones are no slip of an exporter, and the search goes as deep as they are long.
  return values.length > 2 * members.length + 2 ? undefined : from(0, 0);
}

/** Each entity once and in order, with the supertypes that have nothing to say. */
function completed({ records }: Instance, layout: Layout, { schema }: Conformance): EntityRecord[] {
  const all = [...new Map(records.map((record) => [formatRecord(record), record])).values()];
  for (const entity of layout.entities) {
    const name = entity.name.toUpperCase();
    const values = parametersOf(entity).map((attribute) => omitted(layout.members.get(attribute) as Member));
    // A stand-in does not know which of the supertypes without attributes the protocol has.
    if (all.some((record) => record.name === name) || (schema.standIn && values.length === 0)) continue;
    if (values.every((value) => value !== undefined)) all.push({ name, values });
  }
  return all.sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
}

function mendRecords(conformance: Conformance, id: number, guess: RepairContext['guess']): boolean {
  const { model, schema } = conformance;
  const first = conformance.read(id);
  if (!first) return false;
  if (first.instance.complex && combinationFault(first.layout, schema))
    model.replace({ ...first.instance, records: completed(first.instance, first.layout, conformance) });
  const { instance, layout } = conformance.read(id) ?? first;
  const suits = (member: Member, value: Value) => {
    const code = conformance.faultOf({ id, layout, member }, value)?.code;
    return !code || code === CODES.dangling || value === null;
  };
  const records = instance.records.map((record, i) => {
    const { entity, parameters } = layout.records[i];
    if (!entity || parameters.length === record.values.length) return record;
    // The letter of a datum is a text, too.
    if (record.values.length < parameters.length && conformance.is(id, REQUIREMENT)) return record;
    const values = aligned(record.values, parameters, suits) ?? record.values;
    const doubt =
      record.name === 'SI_UNIT' &&
      values.length > record.values.length &&
      values[0] === null &&
      doubtAbout(conformance, id, 'prefix');
    if (doubt) guess(doubt);
    return { name: record.name, values };
  });
  if (records.map(formatRecord).join() === first.instance.records.map(formatRecord).join()) return false;
  model.replace({ ...instance, records });
  return true;
}

export const FIX_RECORDS: Repair = {
  name: 'fix-records',
  kind: 'safe',
  title: 'Give instances the parts that the schema asks for',
  explanation:
    'A complex instance gets its entities in order, each once, and the supertypes that it lacks. A parameter that was left out is put in if it may be blank, and a blank one too many is taken out. The types of the others must show which it is.',
  treats: TREATS,
  // Nothing is checked in a record whose parameters cannot be told apart.
  uncovers: ['schema.', 'rule.', ...GAP_FAULTS, ...LOOP_FAULTS],
  summarise: (mended) => `Corrected the entities or the number of parameters of ${count(mended, 'instance')}.`,
  mendFile(context) {
    const conformance = new Conformance(context);
    return mendEach(suspects(context, TREATS), (id) => mendRecords(conformance, id, context.guess));
  },
};
