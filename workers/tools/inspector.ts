import type { Model } from '../../src/model/model';
import { runTask } from '../../src/session/task';
import { definitionsOf, fieldsOf } from '../../src/session/views/inspect/fields';
import type { Field } from '../../src/session/views/inspect/fields';
import { placementsOf } from '../../src/session/views/inspect/occurrences';
import { entityCounts, headerFields, idsOfEntity, unitsOf } from '../../src/session/views/inspect/overview';
import { instancesOf, pageOf, shown } from '../../src/session/views/inspect/values';
import type { ToolHost } from '../tool-host';

/** Where a list is: in a field of an instance, or with no `id` of the header; or it is the instances of an entity. */
export type ListPlace = { readonly file?: string; readonly path: readonly number[] } & (
  { readonly id?: number; readonly field: number } | { readonly entity: string }
);

export type ShownField = ReturnType<typeof shownFields>[number];

function shownFields(model: Model, fields: readonly Field[]) {
  return fields.map(({ read, ...field }, index) => ({ ...field, index, value: shown(model, read()) }));
}

export async function instance(host: ToolHost, id: number, file: string | undefined) {
  const { model, schema } = host.session().fileNamed(file);
  await runTask('Following references', model.indexReferences());
  return {
    fields: shownFields(model, fieldsOf(model, schema, id)),
    definitions: definitionsOf(model, schema, id),
    schema: schema.name,
    isChanged: model.changes.has(id),
  };
}

/** Nothing if there is no such instance. */
export async function occurrences(host: ToolHost, id: number, file: string | undefined) {
  const session = host.session();
  const source = session.fileNamed(file);
  if (!source.model.typeOf(id)) return undefined;
  await runTask('Following references', source.model.indexReferences());
  return placementsOf(session.assembly, source.shapes, id);
}

export async function overview(host: ToolHost, file: string | undefined) {
  const { model, shapes } = host.session().fileNamed(file);
  await runTask('Reading the assembly', shapes.readStructure());
  return { header: shownFields(model, headerFields(model)), units: unitsOf(shapes), counts: entityCounts(model) };
}

export function more(host: ToolHost, place: ListPlace, from: number) {
  const { model, schema } = host.session().fileNamed(place.file);
  if ('entity' in place) return pageOf(model, instancesOf(idsOfEntity(model, place.entity)), [], from);
  const field = (place.id === undefined ? headerFields(model) : fieldsOf(model, schema, place.id)).at(place.field);
  return field ? pageOf(model, field.read(), place.path, from) : [];
}
