import { DerivedKey } from '../base/derived';
import type { Model } from '../model/model';
import { readPlain } from '../part21/plain';
import { layoutOf } from './plain-forms';
import type { Form } from './plain-forms';

const PLAIN_READER = new DerivedKey<PlainReader>('plain reader');

/**
 * The short way to the attributes of a common instance that is unedited and in order: from its bytes into the cells of
 * `part21/plain`. Whoever gets nothing from it asks `Entity`, which reads everything and says what is wrong.
 */
export class PlainReader {
  private revision = -1;
  private file: Model['file'];
  private edits: Model['changes'] | undefined;
  /** By type number; null for a type that has no form. */
  private layouts: (ReturnType<typeof layoutOf> | undefined)[] = [];

  private constructor(private readonly model: Model) {
    this.file = model.file;
  }

  static of(model: Model): PlainReader {
    return model.derived.get(PLAIN_READER) ?? model.derived.set(PLAIN_READER, new PlainReader(model));
  }

  /** The form of the instance, whose attributes are then in the cells until the next one is read. */
  read(id: number): Form | undefined {
    const row = this.rowOf(id);
    if (row < 0) return undefined;
    const { bytes, table } = this.file;
    const type = table.typeNumbers[row];
    const layout = this.layouts[type] ?? this.learn(type);
    if (!layout) return undefined;
    const { form } = layout;
    return readPlain(bytes, table.starts[row], table.ends[row], layout.records, form.kinds) ? form : undefined;
  }

  /** The form that an instance of its type has, without reading it. */
  formOf(id: number): Form | undefined {
    const row = this.rowOf(id);
    if (row < 0) return undefined;
    const type = this.file.table.typeNumbers[row];
    return (this.layouts[type] ?? this.learn(type))?.form;
  }

  private rowOf(id: number): number {
    if (this.revision !== this.model.revision) this.catchUp();
    return this.edits?.has(id) ? -1 : this.file.table.rowOf(id);
  }

  private catchUp(): void {
    const { file, changes, revision } = this.model;
    if (file !== this.file || this.revision < 0) this.layouts = file.table.types.map(() => undefined);
    this.file = file;
    this.edits = changes.size > 0 ? changes : undefined;
    this.revision = revision;
  }

  private learn(type: number) {
    const { layouts, file } = this;
    // A name is passed over by its length, which a short one does not have.
    if (layouts[type] === null || file.usesShortNames || file.reading.shortNames?.size) return null;
    return (layouts[type] = layoutOf(file.table.types[type]));
  }
}
