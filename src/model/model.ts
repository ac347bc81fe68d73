import type { Bytes } from '../base/bytes';
import { Derived } from '../base/derived';
import { LIMITS } from '../base/limits';
import { atOnce } from '../base/work';
import type { Work } from '../base/work';
import { ExchangeFile } from '../part21/exchange-file';
import { formatInstance } from '../part21/format';
import { simpleInstance } from '../part21/value';
import type { Instance, InstanceType, Value } from '../part21/value';
import { applySplices, writeFile } from '../part21/writer';
import type { Changes, Splice } from '../part21/writer';
import { checkArguments, sourceBytes } from './arguments';
import { Names } from './names';
import { EditedReferences, ReferenceIndex } from './reference-index';

type Layer = Map<number, Instance | null>;

/** A change to the text under the instances: to the header, the outline, or the spelling of instance `id`. */
export interface TextEdit {
  readonly id: number | undefined;
  readonly before: string;
  readonly after: string;
}

/** The text that the overlay lies on, and how it came from the file that was read. */
interface Base {
  readonly file: ExchangeFile;
  readonly edits: readonly TextEdit[];
  references?: ReferenceIndex;
}

interface Transaction {
  readonly base: Base;
  readonly overwritten: Map<number, Instance | null | undefined>;
}

/**
 * The instances of a file, with edits laid over them. The bytes that were read never change.
 * Each open transaction has a layer that holds what it overwrote, which is all that an abort needs.
 */
export class Model {
  /** Counts edits and aborts: anything derived from the model is stale once this moves. */
  revision = 0;
  /** They follow transactions and forks, but are no part of the file: they move neither `revision` nor `isModified`. */
  readonly names: Names = new Names((id) => this.typeOf(id) !== undefined);
  private results = { revision: 0, derived: new Derived() };
  private editedReferences: EditedReferences | undefined;
  private readonly overlay: Layer = new Map();
  private readonly transactions: Transaction[] = [];
  private base: Base;
  private highestId: number;
  /** Once the largest number is taken, new instances count down from it. */
  private spareId: number = LIMITS.instanceNumber;

  /** @internal */
  constructor(file: ExchangeFile) {
    checkArguments('new Model', { file });
    this.base = { file, edits: [] };
    this.highestId = file.table.highestId;
  }

  /** Indexes plain STEP text. `parseStep` also unpacks, decodes UTF-16 and refuses what is not STEP. */
  static read(source: Bytes | string): Model {
    return new Model(new ExchangeFile(sourceBytes(source)));
  }

  /** @internal The file that was read, or what `rewrite` has made of it. */
  get file(): ExchangeFile {
    return this.base.file;
  }

  /** @internal Results that hold for this revision. After an edit or an abort it is another, empty store. */
  get derived(): Derived {
    const { revision } = this;
    if (this.results.revision !== revision) this.results = { revision, derived: new Derived() };
    return this.results.derived;
  }

  /** The number of instances. */
  get size(): number {
    const { table } = this.file;
    let size = table.count;
    for (const [id, instance] of this.overlay) size += Number(instance !== null) - Number(table.rowOf(id) >= 0);
    return size;
  }

  /** Decodes the instance anew on every call. */
  get(id: number): Instance | undefined {
    if (this.overlay.size > 0 && this.overlay.has(id)) return this.overlay.get(id) ?? undefined;
    const row = this.file.table.rowOf(id);
    return row < 0 ? undefined : this.file.decode(row);
  }

  /** Cheap: nothing is decoded. Instances written with the same names share one object, so it can key a cache. */
  typeOf(id: number): InstanceType | undefined {
    const { table } = this.file;
    if (this.overlay.size > 0 && this.overlay.has(id)) {
      const instance = this.overlay.get(id);
      if (!instance) return undefined;
      const names = instance.records.map((record) => record.name);
      return table.types[table.typeNumber(names, instance.complex)];
    }
    const row = table.rowOf(id);
    return row < 0 ? undefined : table.types[table.typeNumbers[row]];
  }

  /** The instances whose type passes the test, which runs once per type: in file order, then those created. */
  idsWhere(test: (type: InstanceType) => boolean): number[] {
    checkArguments('Model.idsWhere', { test });
    const { table } = this.file;
    const { overlay } = this;
    const wanted = new Uint8Array(table.types.length);
    for (let type = 0; type < wanted.length; type++) wanted[type] = test(table.types[type]) ? 1 : 0;
    if (overlay.size === 0) return table.idsOfTypes(wanted);
    const passes = (id: number) => {
      const type = this.typeOf(id);
      return type !== undefined && test(type);
    };
    const ids = [];
    for (let row = 0; row < table.count; row++) {
      const id = table.ids[row];
      if (overlay.has(id) ? passes(id) : wanted[table.typeNumbers[row]]) ids.push(id);
    }
    for (const id of overlay.keys()) if (table.rowOf(id) < 0 && passes(id)) ids.push(id);
    return ids;
  }

  /** The instances written with one of these entity names. Subtypes are not included. */
  idsNamed(...names: string[]): number[] {
    checkArguments('Model.idsNamed', { names });
    return this.idsWhere((type) => type.names.some((name) => names.includes(name)));
  }

  /** The instances that refer to this one, each once. The first call indexes the whole file. */
  referrers(id: number): number[] {
    const { overlay } = this;
    const inFile = (this.base.references ?? atOnce(this.indexReferences())).referrers(id);
    if (overlay.size === 0) return inFile;
    this.editedReferences ??= new EditedReferences(overlay);
    return [...inFile.filter((source) => !overlay.has(source)), ...this.editedReferences.referrers(id)];
  }

  /** @internal Makes the index for `referrers` ahead of time, in steps between which a caller may pause or give up. */
  *indexReferences(): Work<ReferenceIndex> {
    const { base } = this;
    return (base.references ??= yield* new ReferenceIndex(base.file).build());
  }

  /** @internal False only if the instance refers to no other one twice. */
  repeatsReference(id: number): boolean {
    return this.overlay.has(id) || this.base.references?.repeats(id) !== false;
  }

  /** The line on which the instance begins in the file; nothing for one created since. */
  lineOf(id: number): number | undefined {
    const { table, lines } = this.file;
    const row = table.rowOf(id);
    return row < 0 ? undefined : lines.position(table.starts[row]).line;
  }

  /** The instance as it is or would be written, cut after `limit` characters. */
  textOf(id: number, limit = Infinity): string | undefined {
    const edited = this.overlay.get(id);
    if (edited !== undefined) return edited ? formatInstance(edited).slice(0, limit) : undefined;
    const { table } = this.file;
    const row = table.rowOf(id);
    if (row < 0) return undefined;
    const start = table.starts[row];
    return this.file.text(start, Math.min(table.ends[row], start + limit));
  }

  /** How many transactions are open. */
  get depth(): number {
    return this.transactions.length;
  }

  /** The number that the next new instance gets. */
  get nextId(): number {
    if (this.highestId < LIMITS.instanceNumber) return this.highestId + 1;
    while (this.typeOf(this.spareId)) this.spareId--;
    return this.spareId;
  }

  /** Opens a transaction, which every change needs. Transactions nest. */
  begin(): void {
    this.names.begin();
    this.transactions.push({ base: this.base, overwritten: new Map() });
  }

  /** Ends the innermost transaction, keeping its edits. Returns the instances it created, changed or deleted. */
  commit(): number[] {
    const { base, overwritten: before } = this.innermost();
    this.transactions.pop();
    this.names.commit();
    const outer = this.transactions.at(-1)?.overwritten;
    for (const [id, state] of before) if (outer && !outer.has(id)) outer.set(id, state);
    const respelled = this.base.edits.slice(base.edits.length).flatMap(({ id }) => id ?? []);
    const edited = [...before].filter(([id, state]) => !sameState(state, this.overlay.get(id))).map(([id]) => id);
    return [...new Set([...respelled, ...edited])];
  }

  /** Ends the innermost transaction and takes back its edits. */
  abort(): void {
    const { base, overwritten } = this.innermost();
    this.transactions.pop();
    this.names.abort();
    for (const [id, state] of overwritten) this.store(id, state);
    if (this.base !== base) this.revision++;
    this.base = base;
  }

  /** A model in the present state, which later edits of this one do not touch. Only overlay and names are copied. */
  fork(): Model {
    const copy = new Model(this.file);
    copy.restore(this);
    return copy;
  }

  /** Takes on the state of a fork. */
  restore(fork: Model): void {
    checkArguments('Model.restore', { fork });
    if (this.transactions.length > 0) throw new Error('A transaction is open.');
    this.names.restore(fork.names);
    this.highestId = fork.highestId;
    const isSame = this.base === fork.base && this.overlay.size === fork.overlay.size;
    if (isSame && [...fork.overlay].every(([id, instance]) => this.overlay.get(id) === instance)) return;
    this.base = fork.base;
    this.editedReferences = undefined;
    this.overlay.clear();
    for (const [id, instance] of fork.overlay) this.overlay.set(id, instance);
    this.revision++;
  }

  /**
   * @internal Edits the text itself and indexes it anew: for the header, the outline and spelling, which are no
   * attributes.
   */
  rewrite(splices: readonly Splice[]): void {
    this.innermost();
    if (splices.length === 0) return;
    const { file } = this;
    const edits = splices.map(({ id, start, end, text }) => ({ id, before: file.text(start, end), after: text }));
    this.base = {
      file: new ExchangeFile(applySplices(file.bytes, splices), file.derivedReading),
      edits: [...this.base.edits, ...edits],
    };
    this.revision++;
  }

  /**
   * Puts an instance in the place of the one with its number. Unlike an `Editor`, it checks nothing against the schema.
   */
  replace(instance: Instance): void {
    checkArguments('Model.replace', { instance });
    if (!this.typeOf(instance.id)) throw new RangeError(`There is no instance #${instance.id} to replace.`);
    this.put(instance);
  }

  /** Adds a simple instance of an entity, named in upper case, and returns its number. */
  create(name: string, values: readonly Value[]): number {
    checkArguments('Model.create', { name, values });
    return this.insert(simpleInstance(this.nextId, name, values));
  }

  /** Adds an instance, simple or complex, under its own number. `nextId` is always free. */
  insert(instance: Instance): number {
    checkArguments('Model.insert', { instance });
    const { id } = instance;
    if (!Number.isSafeInteger(id) || id < 0) throw new RangeError(`#${id} is no instance number.`);
    if (this.typeOf(id)) throw new RangeError(`There is already an instance #${id}.`);
    this.put(instance);
    this.highestId = Math.max(this.highestId, id);
    return id;
  }

  /** Removes an instance. References to it stay as they are. */
  delete(id: number): void {
    checkArguments('Model.delete', { id });
    this.edit(id, this.file.table.rowOf(id) < 0 ? undefined : null);
    this.names.forget(id);
  }

  /** What differs from the file. An instance edited back to its original is not in it. */
  get changes(): Changes {
    return this.overlay;
  }

  /** @internal Every change that `rewrite` has made, oldest first. */
  get textEdits(): readonly TextEdit[] {
    return this.base.edits;
  }

  /** Whether `write` gives anything but the bytes that were read. */
  get isModified(): boolean {
    return this.overlay.size > 0 || this.base.edits.length > 0;
  }

  /** The file with all edits. What was not changed is copied byte for byte. */
  write(): Uint8Array<ArrayBuffer> {
    return writeFile(this.file, this.overlay);
  }

  private innermost() {
    const transaction = this.transactions.at(-1);
    if (!transaction) throw new Error('No transaction is open.');
    return transaction;
  }

  private put(instance: Instance): void {
    const row = this.file.table.rowOf(instance.id);
    const original = row < 0 ? undefined : this.file.decode(row);
    const isOriginal = original && !!original.damaged === !!instance.damaged && sameState(original, instance);
    this.edit(instance.id, isOriginal ? undefined : instance);
  }

  private edit(id: number, state: Instance | null | undefined): void {
    const before = this.innermost().overwritten;
    if (!before.has(id)) before.set(id, this.overlay.get(id));
    this.store(id, state);
  }

  /** `undefined` means "as in the file". */
  private store(id: number, state: Instance | null | undefined): void {
    const old = this.overlay.get(id);
    if (old) this.editedReferences?.remove(old);
    if (state) this.editedReferences?.add(state);
    if (state === undefined) this.overlay.delete(id);
    else this.overlay.set(id, state);
    this.revision++;
  }
}

function sameState(a: Instance | null | undefined, b: Instance | null | undefined): boolean {
  return a && b ? formatInstance(a) === formatInstance(b) : a === b;
}
