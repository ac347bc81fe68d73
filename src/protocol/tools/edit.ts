import type { Consequence, DeleteMode } from '../../edit/deletion';
import type { Draft, Form } from '../../edit/form';
import type { Name } from '../../model/names';
import type { Shown } from '../../session/views/inspect/values';
import type { OnProgress } from '../model';

/** An error loses its fields on the way to the page, so a refusal travels as an answer. */
export type EditOutcome<Result = void> = { result: Result } | { refusal: { message: string; attribute?: string } };

/** An explicit attribute, as a form needs to know it. */
export interface Slot {
  /** `entity.attribute`. */
  readonly key: string;
  readonly name: string;
  readonly type: string;
  readonly isOptional: boolean;
  readonly form: Form;
}

export interface NamedInstance {
  readonly name: Name;
  readonly id: number;
  readonly value: Shown;
}

/** Only the file that was opened can be edited, not its part files. */
export interface EditTool {
  attribute(id: number, key: string): Promise<{ slot: Slot; text: string; draft: Draft }>;
  set(id: number, key: string, draft: Draft, onProgress: OnProgress): Promise<EditOutcome>;
  /** What follows `#12=`. */
  text(id: number): Promise<string>;
  setText(id: number, typed: string, onProgress: OnProgress): Promise<EditOutcome>;
  /** Those that are not abstract. */
  entities(): Promise<string[]>;
  slots(entities: readonly string[]): Promise<Slot[]>;
  /** Takes a draft for each of the `slots`, and answers with the new instance's number. */
  create(entities: readonly string[], drafts: readonly Draft[], onProgress: OnProgress): Promise<EditOutcome<number>>;
  /** Lists the first few consequences, faults first. */
  previewDelete(id: number): Promise<{ listed: Consequence[]; count: number; faults: number }>;
  remove(id: number, mode: DeleteMode, onProgress: OnProgress): Promise<EditOutcome>;
  /** Instances that a reference could point to, and whose number begins as typed. Those with a user's name come first. */
  candidates(wanted: readonly string[], typed: string): Promise<{ id: number; label: string }[]>;
  namesOf(id: number): Promise<Name[]>;
  findName(name: string): Promise<number | undefined>;
  /** The names that hold the filter, whatever its case. */
  listNames(filter: string): Promise<{ total: number; count: number; listed: NamedInstance[] }>;
  addName(id: number, name: string, onProgress: OnProgress): Promise<EditOutcome>;
  removeName(name: Name, onProgress: OnProgress): Promise<EditOutcome>;
}
