import type { Work } from '../../base/work';
import { counted, listed } from '../../check/schema/wording';
import { Editor } from '../../edit/editor';
import type { Model } from '../../model/model';
import type { SourceFile } from '../files/source-file';
import { runTask } from '../task';
import type { RepairRecord, TaskOptions } from '../view-data';
import { withSignatureNote } from './signature';

/** The function that makes the changes of `Session.edit`. It may be async, or a generator that yields its progress. */
export type EditWork<Result> = (editor: Editor) => Work<Result> | Promise<Result> | Result;

/** What `Session.edit` gives. */
export interface EditOutcome<Result> {
  /** What the work returned. */
  readonly result: Result;
  /** Nothing if neither an instance nor a name changed; the history then stays as it was. */
  readonly record: RepairRecord | undefined;
}

const isWork = <Result>(value: unknown): value is Work<Result> =>
  Object.prototype.toString.call(value) === '[object Generator]';

function summarise(before: Model, after: Model, instances: readonly number[], named: number): string {
  const created = instances.filter((id) => !before.typeOf(id)).length;
  const deleted = instances.filter((id) => !after.typeOf(id)).length;
  const counts = { created, changed: instances.length - created - deleted, deleted, 'changed the names of': named };
  const parts = Object.entries(counts).flatMap(([verb, n]) => (n > 0 ? `${verb} ${counted(n, 'instance')}` : []));
  return `${listed(parts, 'and') || 'changed the text'}.`.replace(/^./, (first) => first.toUpperCase());
}

/** Runs the work in one transaction. Those that it leaves open end as that one does. */
export async function runEdit<Result>(
  { model, schema }: SourceFile,
  { name, title, before }: { name: string; title: string; before: Model },
  work: EditWork<Result>,
  options?: TaskOptions,
): Promise<EditOutcome<Result>> {
  const { depth } = model;
  let result: Result;
  options?.signal?.throwIfAborted();
  model.begin();
  try {
    const begun = work(new Editor(model, schema));
    result = await (isWork<Result>(begun) ? runTask(title, begun, options) : begun);
    options?.signal?.throwIfAborted();
  } catch (error) {
    while (model.depth > depth) model.abort();
    throw error;
  }
  while (model.depth > depth + 1) model.commit();
  const instances = model.commit();
  const named = model.names.differences(before.names).filter((id) => model.typeOf(id)).length;
  if (instances.length + named === 0 && model.file === before.file) return { result, record: undefined };
  const summary = withSignatureNote(summarise(before, model, instances, named), before, model);
  return { result, record: { name, title, summary, instances, isEdit: true } };
}
