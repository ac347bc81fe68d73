import { CORE_SCHEMA, declaredName } from '../../express';
import type { Schema } from '../../express';
import type { Model } from '../../model/model';
import type { ModelContext } from '../check';
import { labelOf, objectIdentifier } from './editions';
import type { SchemaLabel } from './editions';

export interface SchemaContext extends ModelContext {
  readonly schema: Schema;
}

/** Gives the schema for a file from the entries of its FILE_SCHEMA. */
export type SchemaChooser = (declared: readonly string[]) => Schema;

const AP203_FIRST = 'config_control_design';
const AP203_SECOND = 'ap203_configuration_controlled_3d_design_of_mechanical_parts_and_assemblies_mim_lf';
const AP203_SECOND_PART = 403;

/** Exporters write the second edition of AP203 under the names of its drafts too. */
function schemaNamed(entry: string): string {
  const name = declaredName(entry);
  const isSecond = name.startsWith('config') && objectIdentifier(entry)?.part === AP203_SECOND_PART;
  return isSecond || name === 'configuration_control_3d_design_ed2_mim_lf' ? AP203_SECOND : name;
}

/** Best first. The second edition of AP203 holds the first, and the modules that files list beside the first. */
function namesFor(entry: string, isAlone: boolean): string[] {
  const name = schemaNamed(entry);
  if (name !== AP203_FIRST) return [declaredName(entry), name].filter((each) => each !== AP203_FIRST);
  return isAlone ? [AP203_FIRST, AP203_SECOND] : [AP203_SECOND, AP203_FIRST];
}

/** Editions are upward compatible, so the nearest later one stands in for one that is not at hand. */
function nearestEdition<Label extends SchemaLabel>(namesakes: readonly Label[], wanted = Infinity): Label {
  const versionOf = ({ version = 0 }: Label) => version;
  const newestFirst = namesakes.toSorted((a, b) => versionOf(b) - versionOf(a));
  const nearest = newestFirst.findLast((each) => versionOf(each) >= wanted) ?? newestFirst[0];
  return newestFirst.find((each) => each.version === nearest.version) ?? nearest;
}

/** The schema that FILE_SCHEMA asks for, if it is among these. Of equals, the first. */
export function matchSchema<Label extends SchemaLabel>(
  declared: readonly string[],
  labels: readonly Label[],
): Label | undefined {
  for (const entry of declared) {
    for (const name of namesFor(entry, declared.length === 1)) {
      const namesakes = labels.filter((label) => label.name.toLowerCase() === name);
      if (namesakes.length > 0) return nearestEdition(namesakes, objectIdentifier(entry)?.version);
    }
  }
  return undefined;
}

function labelled(schema: Schema): SchemaLabel & { schema: Schema } {
  const { source, version, at } = schema.scope.schema;
  const above =
    source.text
      .slice(0, at)
      .split(/END_SCHEMA/i)
      .at(-1) ?? '';
  return { ...labelOf(schema.name, version ?? above, source.text), schema };
}

/** A single supplied schema is always used; of several, the one that FILE_SCHEMA asks for; else the core schema. */
export function chooseSchema(model: Model, supplied: readonly Schema[] | SchemaChooser): Schema {
  const declared = model.file.schemaNames;
  if (typeof supplied === 'function') return supplied(declared);
  if (supplied.length === 1) return supplied[0];
  return matchSchema(declared, supplied.map(labelled))?.schema ?? CORE_SCHEMA;
}

/** Whether FILE_SCHEMA names this schema, or a protocol that it stands in for. */
export function isDeclared(model: Model, { name, standIn }: Schema): boolean {
  const names = model.file.schemaNames.flatMap((entry) => [declaredName(entry), schemaNamed(entry)]);
  return names.some((each) => (standIn ? standIn.protocols.test(each) : each === name.toLowerCase()));
}

/** Other protocols give the same entity names other meanings, so the core schema must not judge their files. */
export function isForeign(model: Model, schema: Schema): boolean {
  return schema.standIn !== undefined && !isDeclared(model, schema);
}
