import { Evaluator, combinationFaults } from '../../express';
import type { InstanceType } from '../../part21/value';
import type { Check } from '../check';
import { finding } from '../finding';
import type { Finding } from '../finding';
import { STRUCTURE_CODES as CODES } from './codes';
import { isDeclared, isForeign } from './context';
import type { SchemaContext } from './context';
import { mayBeLegal } from './foreign-instances';
import { PlainCheck } from './plain-check';
import { combinationFault, compileRecord, faultMessage } from './records';
import type { OnFault } from './records';
import { ValueChecks } from './values';
import type { Fault } from './values';
import { counted, listed, typeName } from './wording';

const INSTANCES_PER_STEP = 2048;
/** Enough to go and look at them. */
const MAX_EXAMPLES = 20;
const ADVICE = 'give Steplens the official EXPRESS schema (drop it on the page, or pass --schema FILE)';

/** The instances that the schema has no say on, for one finding at the end. */
class Uncovered {
  private instances = 0;
  private readonly counts = new Map<string, number>();
  private readonly examples: number[] = [];

  add(id: number, names: readonly string[]): void {
    this.instances++;
    const before = this.counts.size;
    for (const name of names) this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
    if (this.counts.size > before && this.examples.length < MAX_EXAMPLES) this.examples.push(id);
  }

  finding({ schema }: SchemaContext): Finding | undefined {
    if (this.instances === 0) return undefined;
    const types = [...this.counts].sort((a, b) => b[1] - a[1]).map(([name, count]) => `${name} (${count})`);
    const lacks = `${schema.standIn ? 'the built-in schema' : schema.name} does not cover ${listed(types, 'and')}`;
    const advice = schema.standIn ? ` To check everything, ${ADVICE}.` : '';
    return finding(
      CODES.notChecked,
      `${counted(this.instances, 'instance')} went unchecked: ${lacks}.${advice}`,
      this.examples,
    );
  }
}

function declaration({ model }: SchemaContext): string {
  const names = model.file.schemaNames.filter((name) => name.trim() !== '');
  return names.length > 0 ? `The file's schema is ${listed(names, 'and')}` : 'The file names no schema';
}

export const STRUCTURE_CHECK: Check<SchemaContext> = {
  task: 'Checking against the schema',
  level: 1,
  codes: Object.values(CODES),
  *run(context) {
    const { model, schema, report } = context;
    if (isForeign(model, schema)) {
      const message = `${declaration(context)}. The built-in schema covers only AP203, AP209, AP214 and AP242, so no instance was checked against a schema. To check them, ${ADVICE}.`;
      return report(finding(CODES.notChecked, message, []));
    }
    if (!isDeclared(model, schema)) {
      report(finding(CODES.otherSchema, `${declaration(context)}, but it is checked against ${schema.name}.`, []));
    }
    const uncovered = new Uncovered();
    const values = new ValueChecks(schema, model, new Evaluator(schema, model));
    const plain = new PlainCheck(model, schema, values);
    const checks = new Map<InstanceType, (id: number) => void>();
    const ids = model.idsWhere(() => true);
    for (let i = 0; i < ids.length; i++) {
      if (i % INSTANCES_PER_STEP === 0) yield i / ids.length;
      const type = model.typeOf(ids[i]) as InstanceType;
      let check = checks.get(type);
      if (!check) checks.set(type, (check = compileInstanceCheck(type, context, values, plain, uncovered)));
      check(ids[i]);
    }
    const limitation = uncovered.finding(context);
    if (limitation) report(limitation);
  },
};

const impactOf = ({ isHarmless }: Fault) => (isHarmless ? ({ impact: 'none' } as const) : undefined);

function compileInstanceCheck(
  type: InstanceType,
  { model, schema, report }: SchemaContext,
  values: ValueChecks,
  plain: PlainCheck,
  uncovered: Uncovered,
): (id: number) => void {
  const layout = schema.layoutOf(type);
  const onFault: OnFault = (id, record, attribute, fault) => {
    const instances = fault.target === undefined || fault.target === id ? [id] : [id, fault.target];
    const message = faultMessage(`#${id} ${record}`, attribute, fault);
    const address = model.file.externals.get(fault.missing ?? -1);
    if (address === undefined) return report(finding(fault.code, message, instances, impactOf(fault)));
    report(finding(CODES.notChecked, `${message} The REFERENCE section places it at <${address}>.`, [id]));
  };
  const records = layout.records.map((record) => compileRecord(record, layout, schema, values, onFault));
  const isExcused = (name: string) => mayBeLegal(name, model, schema);
  const excused = layout.unknown.filter(isExcused);
  const unknown = listed(
    layout.unknown.filter((name) => !isExcused(name)),
    'or',
  );
  const combination = type.complex ? combinationFault(layout, schema) : undefined;
  // A stand-in lacks some of the supertypes that join entities, and an unknown entity may be the subtype that is missed.
  const illegal = schema.standIn || layout.unknown.length > 0 ? [] : combinationFaults(layout.entities);
  const isPlainlyRight = layout.unknown.length === 0 && !combination && illegal.length === 0 && plain.compile(layout);
  return (id) => {
    if (isPlainlyRight && isPlainlyRight(id)) return;
    const instance = model.get(id);
    // The syntax check has spoken of a damaged instance, and nothing in it can be trusted.
    if (!instance || instance.damaged || instance.records.length !== records.length) return;
    if (excused.length > 0) uncovered.add(id, excused);
    if (unknown) report(finding(CODES.unknownEntity, `#${id}: ${schema.name} has no entity ${unknown}.`, [id]));
    if (combination)
      report(
        finding(combination.code, `The complex instance #${id} ${combination.text}.`, [id], impactOf(combination)),
      );
    for (const { message } of illegal) report(finding(CODES.combination, `#${id} ${typeName(type)}: ${message}`, [id]));
    for (let i = 0; i < records.length; i++) records[i](instance.records[i].values, id);
  };
}
