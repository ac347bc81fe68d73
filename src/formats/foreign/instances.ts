import { finding } from '../../check/finding';
import type { Code, Finding } from '../../check/finding';
import { UNUSABLE_RECORD } from '../../check/translation';
import { formatRecord } from '../../part21/format';
import type { EntityRecord } from '../../part21/value';
import { InstanceWriter, Unwritable } from '../../writer/instance-writer';
import type { SourceRecord } from './translation';

/** A record cannot be translated. The message goes on from its label: "FACE F1: " + "its boundary is empty." */
export class BadRecord extends Unwritable {
  constructor(
    message: string,
    readonly code: Code = UNUSABLE_RECORD,
    record?: SourceRecord,
  ) {
    super(message, record);
  }
}

export const codeOf = (error: Unwritable): Code => (error instanceof BadRecord ? error.code : UNUSABLE_RECORD);

const CHARACTERS_PER_CHUNK = 1 << 18;
const MOST_FINDINGS_OF_A_CODE = 1000;
const encoder = new TextEncoder();

/** The DATA section as it grows, each instance with its source record, and the reader's findings. */
export class Instances extends InstanceWriter {
  readonly records: SourceRecord[] = [];
  private readonly places = new Map<SourceRecord, number>();
  private readonly origins = [-1];
  private readonly chunks: Uint8Array[] = [];
  private text = '';
  private current: SourceRecord | undefined;
  private place = -1;
  private attempts = 0;
  private readonly notes: { code: Code; message: string; record?: SourceRecord }[] = [];
  private readonly counts = new Map<Code, number>();
  private readonly told = new Set<string>();

  protected write(records: readonly EntityRecord[]): number {
    const body = records.length > 1 ? `(${records.map(formatRecord).join('')})` : formatRecord(records[0]);
    const id = this.origins.push(this.place) - 1;
    if (this.attempts === 0 && this.text.length > CHARACTERS_PER_CHUNK) this.flush();
    this.text += `#${id}=${body};\n`;
    return id;
  }

  /** What `work` writes comes from this record; without one, from the record at hand. */
  override from<Result>(record: SourceRecord | undefined, work: () => Result): Result {
    if (!record) return work();
    const { current, place } = this;
    if (!this.places.has(record)) this.places.set(record, this.records.push(record) - 1);
    this.current = record;
    this.place = this.places.get(record) as number;
    try {
      return work();
    } finally {
      this.current = current;
      this.place = place;
    }
  }

  /**
   * Like `from`, but what is `Unwritable` becomes a finding, and all that `work` wrote is taken back. So hand its instances
   * to a part, or keep them, only once it has returned.
   */
  attempt<Result>(record: SourceRecord, work: () => Result): Result | undefined {
    if (this.attempts === 0 && this.text.length > CHARACTERS_PER_CHUNK) this.flush();
    const { text } = this;
    const count = this.origins.length;
    this.attempts++;
    try {
      return this.from(record, work);
    } catch (error) {
      if (!(error instanceof Unwritable)) throw error;
      this.text = text;
      if (this.origins.length > count) this.written = new WeakMap();
      this.origins.length = count;
      this.note(codeOf(error), error.message, error.record ?? record);
      return undefined;
    } finally {
      this.attempts--;
    }
  }

  /** A finding about a record, whose label is put before the message; or, with none at hand, about the file. */
  note(code: Code, message: string, record = this.current): void {
    const count = this.counts.get(code) ?? 0;
    const key = `${record?.line} ${record?.label} ${message}`;
    if (this.told.has(key)) return;
    this.counts.set(code, count + 1);
    if (count >= MOST_FINDINGS_OF_A_CODE) return;
    this.told.add(key);
    this.notes.push({ code, message: record?.label ? `${record.label}: ${message}` : message, record });
  }

  finish(before: string, after: string): { step: Uint8Array<ArrayBuffer>; origins: Int32Array; findings: Finding[] } {
    this.text += after;
    this.flush();
    const chunks = [encoder.encode(before), ...this.chunks.splice(0)];
    const step = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
    chunks.reduce((at, chunk) => (step.set(chunk, at), at + chunk.length), 0);
    const origins = Int32Array.from(this.origins);
    return { step, origins, findings: this.findings(origins) };
  }

  private findings(origins: Int32Array): Finding[] {
    const mains = new Int32Array(this.records.length);
    // What a record stands for is written after its parts.
    origins.forEach((place, id) => place >= 0 && (mains[place] = id));
    const found = this.notes.map(({ code, message, record }) => {
      const id = record && mains[this.places.get(record) ?? -1];
      return finding(code, message, id ? [id] : [], record && { line: record.line });
    });
    for (const [code, count] of this.counts) {
      const more = count - MOST_FINDINGS_OF_A_CODE;
      if (more > 0) found.push(finding(code, `${more} more findings of this kind are not listed.`, []));
    }
    return found;
  }

  private flush(): void {
    this.chunks.push(encoder.encode(this.text));
    this.text = '';
  }
}
