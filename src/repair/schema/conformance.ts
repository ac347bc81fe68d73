import type { Work } from '../../base/work';
import { STRUCTURE_CODES as CODES } from '../../check/schema/codes';
import { isForeign } from '../../check/schema/context';
import { parameterCheck } from '../../check/schema/records';
import { ValueChecks } from '../../check/schema/values';
import type { Fault, ValueCheck } from '../../check/schema/values';
import { ancestry } from '../../entities/lineage';
import { Evaluator } from '../../express';
import type { Schema } from '../../express';
import type { Type } from '../../express/dictionary/declarations';
import type { Layout, Member } from '../../express/dictionary/layout';
import type { Model } from '../../model/model';
import { isIntact } from '../../part21/value';
import type { Instance, InstanceType, Value } from '../../part21/value';
import type { RepairContext } from '../repair';

/** The codes that make the repairs of values look at an instance. One fault of an instance may hide its others. */
export const SCHEMA_FAULTS = Object.values(CODES).flatMap(({ code, severity }) =>
  severity === 'violation' ? code : [],
);

const IDS_PER_STEP = 512;

/** The instances in which the last check found one of these faults, each once. */
export function suspects({ model, findings }: RepairContext, codes: readonly string[] = SCHEMA_FAULTS): number[] {
  const ids = new Set<number>();
  for (const { code, instances } of findings)
    if (instances.length > 0 && codes.some((start) => code.startsWith(start))) ids.add(instances[0]);
  return [...ids].filter((id) => model.typeOf(id));
}

/** One parameter of one instance, with what the schema says of it. */
export interface Slot {
  readonly id: number;
  readonly layout: Layout;
  readonly member: Member;
  readonly value: Value;
}

export const isOptional = ({ declarations }: Member): boolean => declarations.every(({ syntax }) => syntax.optional);

/** The narrowest type that the attribute is declared with. */
export const typeOf = ({ effective, original }: Member): Type =>
  (effective.kind === 'derived' ? original : effective).type;

/** A number that only lacks its point, and a bound that is unknown, do not make a value the wrong one. */
const matters = (fault: Fault | undefined) =>
  fault?.code === CODES.integerForReal || fault?.code === CODES.notChecked ? undefined : fault;

/** Holds values against the schema while a repair edits them. */
export class Conformance {
  readonly model: Model;
  readonly schema: Schema;
  readonly values: ValueChecks;
  private readonly checks = new Map<Member, ValueCheck>();
  private readonly names = new Map<InstanceType, readonly string[]>();

  constructor({ model, schema }: Pick<RepairContext, 'model' | 'schema'>) {
    this.model = model;
    this.schema = schema;
    this.values = new ValueChecks(schema, model, () => new Evaluator(schema, model));
  }

  /** The entities of an instance with all their supertypes, in capitals. */
  namesOf(id: number): readonly string[] {
    const type = this.model.typeOf(id);
    if (!type) return [];
    let names = this.names.get(type);
    if (!names) {
      const declared = Array.from(this.schema.layoutOf(type).entities, ({ name }) => name.toUpperCase());
      this.names.set(type, (names = [...new Set([...declared, ...ancestry(type)])]));
    }
    return names;
  }

  is(id: number, kind: RegExp): boolean {
    return this.namesOf(id).some((name) => kind.test(name));
  }

  /** What is wrong with a value, were it in this place. */
  faultOf({ id, layout, member }: Omit<Slot, 'value'>, value: Value): Fault | undefined {
    let check = this.checks.get(member);
    if (!check) this.checks.set(member, (check = parameterCheck(member, layout, this.schema, this.values)));
    return matters(check(value, id));
  }

  /** What is wrong with a part of the parameter, which is of this type. */
  partFault({ id, member }: Slot, type: Type, value: Value): Fault | undefined {
    return matters(this.values.of(type, member.original.owner)(value, id));
  }

  /** The instance, if all its text was read and the schema has a say on it. */
  read(id: number): { instance: Instance; layout: Layout } | undefined {
    const { model, schema } = this;
    const instance = model.get(id);
    if (!instance || !isIntact(instance) || isForeign(model, schema)) return undefined;
    return { instance, layout: schema.layoutOf(model.typeOf(id) as InstanceType) };
  }

  /** By record. One has none if its entity is unknown, or has a parameter too few or too many. */
  slotsOf(id: number): (Slot[] | undefined)[] {
    const known = this.read(id);
    if (!known) return [];
    const { instance, layout } = known;
    return instance.records.map(({ values }, record) => {
      const { entity, parameters } = layout.records[record] ?? {};
      if (!entity || parameters.length !== values.length) return undefined;
      return values.map((value, i) => ({ id, layout, member: parameters[i], value }));
    });
  }

  /** Gives each parameter the value that `correct` returns. True if any is another. */
  edit(id: number, correct: (slot: Slot) => Value): boolean {
    const slots = this.slotsOf(id);
    const corrected = slots.map((record) => record?.map(correct));
    const isSame = slots.every((record, i) => record?.every(({ value }, k) => value === corrected[i]?.[k]) ?? true);
    const instance = isSame ? undefined : this.model.get(id);
    if (!instance) return false;
    const records = instance.records.map(({ name, values }, i) => ({ name, values: corrected[i] ?? values }));
    this.model.replace({ ...instance, records });
    return true;
  }
}

/** Counts the instances that `mend` says it has changed. */
export function* mendEach(ids: readonly number[], mend: (id: number) => boolean): Work<number> {
  let mended = 0;
  for (const [done, id] of ids.entries()) {
    if (done % IDS_PER_STEP === 0) yield done / ids.length;
    if (mend(id)) mended++;
  }
  return mended;
}
