import { checkArguments } from './arguments';

/** The table that holds the names which users give in the page. */
export const USER_NAMES = 1;

/** A name for an instance in a table of `Names`. `'7'` and `7` are different names. */
export type Name = string | number;

/** The content of a `Names` as plain data. */
export interface NamesJson {
  readonly names: readonly (readonly [table: number, name: Name, id: number])[];
  /** What `targetOf` answers. */
  readonly targets: readonly (readonly [source: number, target: number])[];
  /** What `sourceOf` answers. */
  readonly sources: readonly (readonly [target: number, source: number])[];
}

/** `id` is the instance of this model that it lives and dies with. */
type Entry = { readonly id: number } & (
  | { readonly kind: 'name'; readonly table: number; readonly name: Name }
  | { readonly kind: 'target' | 'source'; readonly source: number }
);

const nameKey = (table: number, name: Name) => `${table}${typeof name === 'string' ? "'" : '='}${name}`;

function keyOf(entry: Entry): string {
  if (entry.kind === 'name') return nameKey(entry.table, entry.name);
  return entry.kind === 'target' ? `t${entry.source}` : `s${entry.id}`;
}

/** Look-up tables for the instances of one model. Every look-up takes constant time. */
export class Names {
  private readonly entries = new Map<string, Entry>();
  private readonly keysOf = new Map<number, Set<string>>();
  /** For each open transaction, what it overwrote. */
  private readonly journals: Map<string, Entry | undefined>[] = [];

  constructor(private readonly exists: (id: number) => boolean = () => true) {}

  /** Makes tables that belong to no model from what `toJSON` gave. */
  static fromJSON(json: NamesJson): Names {
    checkArguments('Names.fromJSON', { json });
    const names = new Names();
    names.load(json);
    return names;
  }

  /** The number of entries in all tables. */
  get size(): number {
    return this.entries.size;
  }

  /** A name stands for one instance in a table, so this takes it from any other. An instance may have many. */
  set(table: number, name: Name, id: number): void {
    if (!Number.isSafeInteger(table) || table < 1)
      throw new RangeError(`There is no name table ${table}: they are numbered from 1.`);
    if (typeof name !== 'string' && !Number.isSafeInteger(name))
      throw new RangeError(`${name} cannot be a name: a name is a string or an integer.`);
    this.add({ kind: 'name', table, name, id });
  }

  /** The instance that has this name in the table. */
  get(table: number, name: Name): number | undefined {
    return this.entries.get(nameKey(table, name))?.id;
  }

  /** Takes a name out of a table. */
  remove(table: number, name: Name): void {
    this.put(nameKey(table, name), undefined);
  }

  /** The names of an instance in a table. */
  namesOf(table: number, id: number): Name[] {
    return [...(this.keysOf.get(id) ?? [])].flatMap((key) => {
      const entry = this.entries.get(key);
      return entry?.kind === 'name' && entry.table === table ? [entry.name] : [];
    });
  }

  /** All names of a table, with their instances. */
  list(table: number): [name: Name, id: number][] {
    return this.toJSON().names.flatMap(([each, name, id]) => (each === table ? [[name, id] as [Name, number]] : []));
  }

  /** `target` is an instance of this model; `source` may be of another. In each direction the latest call counts. */
  map(source: number, target: number): void {
    this.add({ kind: 'target', source, id: target });
    this.add({ kind: 'source', source, id: target });
  }

  /** The instance that `map` last gave for this source. */
  targetOf(source: number): number | undefined {
    return this.entries.get(`t${source}`)?.id;
  }

  /** The source that `map` last gave for this instance. */
  sourceOf(target: number): number | undefined {
    const entry = this.entries.get(`s${target}`);
    return entry?.kind === 'source' ? entry.source : undefined;
  }

  /** All tables and the map, as plain data. */
  toJSON(): NamesJson {
    const all = [...this.entries.values()];
    return {
      names: all.flatMap((each) => (each.kind === 'name' ? [[each.table, each.name, each.id] as const] : [])),
      targets: all.flatMap((each) => (each.kind === 'target' ? [[each.source, each.id] as const] : [])),
      sources: all.flatMap((each) => (each.kind === 'source' ? [[each.id, each.source] as const] : [])),
    };
  }

  /** Adds what `toJSON` gave, leaving out the instances that the model lacks. */
  load(json: NamesJson): void {
    checkArguments('Names.load', { json });
    const { names, targets, sources } = json;
    for (const [table, name, id] of names) if (this.exists(id)) this.set(table, name, id);
    for (const [source, id] of targets) if (this.exists(id)) this.add({ kind: 'target', source, id });
    for (const [id, source] of sources) if (this.exists(id)) this.add({ kind: 'source', source, id });
  }

  /** @internal The instances whose entries differ between the two. */
  differences(other: Names): number[] {
    const ids = this.unlike(other).flatMap((key) => [this, other].flatMap((n) => n.entries.get(key)?.id ?? []));
    return [...new Set(ids)];
  }

  /** @internal Makes the changes that lead from `before` to `after`. */
  replay(before: Names, after: Names): void {
    for (const key of before.unlike(after)) {
      const entry = after.entries.get(key);
      if (entry) this.add(entry);
      else this.put(key, undefined);
    }
  }

  // The rest is for the model, which keeps the names in step with its instances.

  /** @internal */
  forget(id: number): void {
    for (const key of this.keysOf.get(id) ?? []) this.put(key, undefined);
  }

  /** @internal */
  begin(): void {
    this.journals.push(new Map());
  }

  /** @internal */
  commit(): void {
    const inner = this.journals.pop();
    const outer = this.journals.at(-1);
    if (inner && outer) for (const [key, entry] of inner) if (!outer.has(key)) outer.set(key, entry);
  }

  /** @internal */
  abort(): void {
    for (const [key, entry] of this.journals.pop() ?? []) this.store(key, entry);
  }

  /** @internal */
  restore(other: Names): void {
    for (const key of this.unlike(other)) this.store(key, other.entries.get(key));
  }

  private unlike(other: Names): string[] {
    const differs = (key: string) => {
      const [a, b] = [this.entries.get(key), other.entries.get(key)];
      return a !== b && (!a || !b || JSON.stringify(a) !== JSON.stringify(b));
    };
    return [...new Set([...this.entries.keys(), ...other.entries.keys()])].filter(differs);
  }

  private add(entry: Entry): void {
    if (!this.exists(entry.id)) throw new RangeError(`There is no instance #${entry.id} to name.`);
    this.put(keyOf(entry), entry);
  }

  private put(key: string, entry: Entry | undefined): void {
    const journal = this.journals.at(-1);
    if (journal && !journal.has(key)) journal.set(key, this.entries.get(key));
    this.store(key, entry);
  }

  private store(key: string, entry: Entry | undefined): void {
    const old = this.entries.get(key);
    const keys = old && this.keysOf.get(old.id);
    if (keys?.delete(key) && old && keys.size === 0) this.keysOf.delete(old.id);
    if (!entry) return void this.entries.delete(key);
    this.entries.set(key, entry);
    this.keysOf.set(entry.id, (this.keysOf.get(entry.id) ?? new Set<string>()).add(key));
  }
}
