// ISO 10303-21 has two ways to write an instance of a subtype. Class 1 writes it as one record if it has a single leaf
// entity; class 2 always gives each supertype a record of its own.

import { count } from '../../base/wording';
import type { Work } from '../../base/work';
import { finding } from '../../check/finding';
import type { Finding } from '../../check/finding';
import { IMPORT_EFFECT } from '../../check/input';
import type { Schema } from '../../express';
import type { Layout } from '../../express/dictionary/layout';
import type { Model } from '../../model/model';
import { isIntact } from '../../part21/value';
import type { Instance, InstanceType } from '../../part21/value';
import { setHeader } from '../../repair/text/header';
import { ROWS_PER_STEP } from './text';

type Plan = { readonly from: Layout; readonly to: Layout } | 'keep' | 'unknown';

function planFor(type: InstanceType, schema: Schema, external: boolean): Plan {
  if (type.complex === external || type.names[0]?.startsWith('!')) return 'keep';
  const from = schema.layoutOf(type);
  if (from.unknown.length > 0) return 'unknown';
  const entities = [...from.entities];
  const leaf = entities.find(({ lineage }) => lineage.length === entities.length);
  if (!leaf || (external && entities.length === 1)) return 'keep';
  const names = (external ? entities : [leaf]).map(({ name }) => name.toUpperCase()).sort();
  return { from, to: schema.layoutOf({ names, complex: external }) };
}

/** Nothing if a value would be lost or has to be made up. */
function converted(instance: Instance, from: Layout, to: Layout): Instance | undefined {
  const { id, complex, records } = instance;
  const fits = from.records.every(({ parameters }, index) => parameters.length === records[index]?.values.length);
  const places = to.records.map(({ parameters }) =>
    parameters.flatMap(({ original }) => from.members.get(original) ?? []),
  );
  if (!fits || !isIntact(instance) || places.flat().some(({ record }) => record < 0)) return undefined;
  const valuesOf = (part: number) => places[part].map(({ record, index }) => records[record].values[index]);
  return { id, complex: !complex, records: to.records.map(({ name }, part) => ({ name, values: valuesOf(part) })) };
}

/** Puts the instances into the mapping of the class, and names the class in the header. */
export function* conformTo(model: Model, schema: Schema, conformanceClass: 1 | 2): Work<Finding[]> {
  const { table, header, headerEnd } = model.file;
  const plans = table.types.map((type) => planFor(type, schema, conformanceClass === 2));
  const left = [];
  let changed = 0;
  for (let row = 0; row < table.count; row++) {
    if (row % (ROWS_PER_STEP / 8) === 0) yield row / table.count;
    const plan = plans[table.typeNumbers[row]];
    const instance = plan === 'keep' ? undefined : model.get(table.ids[row]);
    if (!instance) continue;
    const result = typeof plan === 'object' && converted(instance, plan.from, plan.to);
    if (result) model.replace(result);
    else left.push(instance.id);
    if (result) changed++;
  }
  const findings = [];
  if (left.length > 0) {
    const message = `The mapping of ${count(left.length, 'instance')} from #${left[0]} on is as written: ${schema.name} lacks the entity, or the parameters do not fit it.`;
    findings.push(finding(IMPORT_EFFECT, message, left, { line: model.lineOf(left[0]) }));
  }
  if (changed > 0 && schema.standIn) {
    const message = `The supertypes were taken from the built-in schema. Give the file's own schema to be sure of them.`;
    findings.push(finding(IMPORT_EFFECT, message, []));
  }
  const records = header.map((record) => {
    const level = record.values[1];
    if (record.name !== 'FILE_DESCRIPTION' || typeof level !== 'string' || !isIntact({ records: [record] }))
      return record;
    return { ...record, values: record.values.with(1, `${/^[2-9](?=;)/.exec(level) ?? 2};${conformanceClass}`) };
  });
  if (headerEnd >= 0) setHeader(model, records);
  return findings;
}
