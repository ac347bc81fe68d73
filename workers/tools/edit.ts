import type { DeleteMode } from '../../src/edit/deletion';
import { EditError } from '../../src/edit/edit-error';
import { Editor, typeOf } from '../../src/edit/editor';
import { draftOf, formOf, inputOf } from '../../src/edit/form';
import type { Draft } from '../../src/edit/form';
import type { Member } from '../../src/express/dictionary/layout';
import { USER_NAMES } from '../../src/model/names';
import type { Name } from '../../src/model/names';
import { formatValue } from '../../src/part21/format';
import type { OnProgress } from '../../src/protocol/model';
import type { EditOutcome, Slot } from '../../src/protocol/tools/edit';
import { runTask } from '../../src/session/task';
import { typeText } from '../../src/session/views/inspect/fields';
import { shown } from '../../src/session/views/inspect/values';
import type { ToolHost } from '../tool-host';

/** More would make the page's inputs crawl. */
const LONGEST_TEXT = 200_000;
const MOST_LISTED = 100;

function editorOf(host: ToolHost): Editor {
  const { model, schema } = host.session().fileNamed();
  return new Editor(model, schema);
}

function change<Result>(host: ToolHost, label: string, onProgress: OnProgress, work: (editor: Editor) => Result) {
  return host.tasks.run(onProgress, async (options): Promise<EditOutcome<Result>> => {
    try {
      return { result: (await host.session().edit<Result>(label, work, options)).result };
    } catch (error) {
      if (!(error instanceof EditError)) throw error;
      return { refusal: { message: error.message, attribute: error.attribute } };
    }
  });
}

function slotOf(member: Member): Slot {
  const { name, owner, syntax } = member.effective;
  const type = typeOf(member);
  return {
    key: `${owner.name}.${name}`,
    name,
    type: typeText(type),
    isOptional: !!syntax.optional,
    form: formOf(type),
  };
}

function inputFor({ model }: Editor, { form, name }: Slot, draft: Draft, id: number) {
  return inputOf(draft, form, (typed) => model.names.get(USER_NAMES, typed), { id, attribute: name });
}

function editable(text: string): string {
  if (text.length > LONGEST_TEXT) throw new Error('This is too long to edit here. A script can change it.');
  return text;
}

export function attribute(host: ToolHost, id: number, key: string) {
  const { member, value } = editorOf(host).attribute(id, key);
  const slot = slotOf(member);
  return { slot, text: editable(formatValue(value)), draft: draftOf(value, slot.form) };
}

export function set(host: ToolHost, id: number, key: string, draft: Draft, onProgress: OnProgress) {
  return change(host, `Set ${key.split('.').at(-1)} of #${id}`, onProgress, (editor) =>
    editor.set(id, key, inputFor(editor, slotOf(editor.attribute(id, key).member), draft, id)),
  );
}

export function text(host: ToolHost, id: number): string {
  const whole = editorOf(host).model.textOf(id, LONGEST_TEXT + 1) ?? '';
  return editable(whole).replace(/^[^=]*=\s*/, '');
}

export function setText(host: ToolHost, id: number, typed: string, onProgress: OnProgress) {
  return change(host, `Rewrite #${id}`, onProgress, (editor) => editor.replaceWithText(id, typed));
}

export function entities(host: ToolHost): string[] {
  const declarations = [...editorOf(host).schema.named.values()];
  return declarations.flatMap((each) => (each.kind === 'entity' && !each.abstract ? each.name : [])).sort();
}

export function slots(host: ToolHost, names: readonly string[]): Slot[] {
  return editorOf(host).attributesOf(names).map(slotOf);
}

export function create(host: ToolHost, names: readonly string[], drafts: readonly Draft[], onProgress: OnProgress) {
  return change(host, `Create ${names.join(' + ')}`, onProgress, (editor) => {
    const { nextId } = editor.model;
    const inputs = slots(host, names).map((slot, k) => [slot.key, inputFor(editor, slot, drafts[k], nextId)]);
    return editor.create(names, Object.fromEntries(inputs));
  });
}

export async function previewDelete(host: ToolHost, id: number) {
  const editor = editorOf(host);
  await runTask('Following references', editor.model.indexReferences());
  const all = editor.previewDelete(id);
  const faulty = all.filter(({ fault }) => fault);
  const listed = [...faulty, ...all.filter(({ fault }) => !fault)].slice(0, MOST_LISTED);
  return { listed, count: all.length, faults: faulty.length };
}

export function remove(host: ToolHost, id: number, mode: DeleteMode, onProgress: OnProgress) {
  return change(host, `Delete #${id}`, onProgress, (editor) => editor.delete(id, mode));
}

export function candidates(host: ToolHost, wanted: readonly string[], typed: string) {
  const { model, schema } = editorOf(host);
  const digits = /^#?(\d*)$/.exec(typed.trim())?.[1] ?? '';
  const fitting = model.idsWhere((type) => [...schema.layoutOf(type).entities].some((e) => wanted.includes(e.name)));
  const ids = digits ? fitting.filter((id) => String(id).startsWith(digits)) : fitting;
  const named = new Set(model.names.list(USER_NAMES).map(([, id]) => id));
  const first = new Set([...ids.filter((id) => named.has(id)), ...ids.slice(0, MOST_LISTED)].slice(0, MOST_LISTED));
  return Array.from(first, (id) => {
    const brief = shown(model, { id });
    const facts = brief.kind === 'instance' ? [brief.entity, brief.name] : [];
    return { id, label: [...model.names.namesOf(USER_NAMES, id), ...facts].filter(Boolean).join(' · ') };
  });
}

export function namesOf(host: ToolHost, id: number): Name[] {
  return editorOf(host).model.names.namesOf(USER_NAMES, id);
}

export function findName(host: ToolHost, name: string): number | undefined {
  return editorOf(host).model.names.get(USER_NAMES, name);
}

export function listNames(host: ToolHost, filter: string) {
  const { model } = editorOf(host);
  const all = model.names.list(USER_NAMES);
  const matching = all.filter(([name]) => String(name).toLowerCase().includes(filter.trim().toLowerCase()));
  const listed = matching.slice(0, MOST_LISTED).map(([name, id]) => ({ name, id, value: shown(model, { id }) }));
  return { total: all.length, count: matching.length, listed };
}

export function addName(host: ToolHost, id: number, name: string, onProgress: OnProgress) {
  return change(host, `Name #${id} “${name}”`, onProgress, ({ model }) => {
    const holder = model.names.get(USER_NAMES, name);
    if (holder !== undefined) throw new EditError(`already has the name “${name}”`, { id: holder });
    if (/^#?\d+$/.test(name)) throw new EditError(`“${name}” would be read as an instance or a line. Add a letter`);
    model.names.set(USER_NAMES, name, id);
  });
}

export function removeName(host: ToolHost, name: Name, onProgress: OnProgress) {
  return change(host, `Remove the name “${name}”`, onProgress, ({ model }) => model.names.remove(USER_NAMES, name));
}
