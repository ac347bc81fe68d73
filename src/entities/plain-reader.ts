import { DerivedKey } from '../base/derived';
import type { Model } from '../model/model';
import type { ExchangeFile } from '../part21/exchange-file';
import { readPlain, rehearse } from '../part21/plain';
import { layoutOf } from './plain-forms';
import type { Form, Layout } from './plain-forms';

const PLAIN_READER = new DerivedKey<PlainReader>('plain reader');

/**
 * The short way to the attributes of a common instance that is unedited and in order: from its bytes into the cells of
 * `part21/plain`. Whoever gets nothing from it asks `Entity`, which reads everything and says what is wrong.
 */
export class PlainReader {
  private revision = -1;
  private file: ExchangeFile;
  private edits: Model['changes'] | undefined;
  /** By type number. */
  private layouts: (Layout | undefined)[] = [];

  private constructor(private readonly model: Model) {
    this.file = model.file;
    rehearse();
  }

  static of(model: Model): PlainReader {
    return model.derived.get(PLAIN_READER) ?? model.derived.set(PLAIN_READER, new PlainReader(model));
  }

  /** The form of the instance, whose attributes are then in the cells until the next one is read. */
  read(id: number): Form | undefined {
    const row = this.rowOf(id);
    if (row < 0) return undefined;
    const { bareBytes, table } = this.file;
    const layout = this.layouts[table.typeNumbers[row]];
    if (!layout) return undefined;
    const { form } = layout;
    return readPlain(bareBytes, table.starts[row], table.ends[row], layout.records, form.kinds) ? form : undefined;
  }

  /** The form that an instance of its type has, without reading it. */
  formOf(id: number): Form | undefined {
    const row = this.rowOf(id);
    return row < 0 ? undefined : this.layouts[this.file.table.typeNumbers[row]]?.form;
  }

  private rowOf(id: number): number {
    if (this.revision !== this.model.revision) this.catchUp();
    return this.edits?.has(id) ? -1 : this.file.table.rowOf(id);
  }

  private catchUp(): void {
    const { file, changes, revision } = this.model;
    // A name is passed over by its length, which a short one does not have.
    const isShort = file.usesShortNames || Boolean(file.reading.shortNames?.size);
    if (file !== this.file || this.revision < 0) this.layouts = isShort ? [] : file.table.types.map(layoutOf);
    this.file = file;
    this.edits = changes.size > 0 ? changes : undefined;
    this.revision = revision;
  }
}
