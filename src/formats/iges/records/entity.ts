import { MALFORMED_RECORD, NOT_TRANSLATED, UNUSABLE_RECORD } from '../../../check/translation';
import type { Encoding } from '../../../part21/reading';
import { BadRecord } from '../../foreign/instances';
import type { SourceRecord } from '../../foreign/translation';
import { entityName } from './entity-names';
import { FreeText, Hollerith, miscounted } from './fields';
import type { Field } from './fields';
import { readGlobal } from './global';
import type { Global } from './global';
import { Parameters } from './parameters';
import type { Sections } from './sections';

const DATA_COLUMNS = 64;
const BODY_COLUMNS = 72;
const EXTERNAL_REFERENCE = 416;

/** A directory entry. */
export class Entity {
  readonly type: number;
  readonly form: number;
  /** A level's number; or, negated, a pointer to a list of them. */
  readonly level: number;
  /** A colour's number; or, negated, a pointer to its definition. */
  readonly colour: number;
  readonly matrix: number;
  readonly blanked: boolean;
  /** It exists only as a part of the entity that refers to it. */
  readonly dependent: boolean;
  /** Others refer to it, but it stands on its own. With `dependent`, it has a parent of each kind. */
  readonly logical: boolean;
  /** 0 geometry, 1 annotation, 2 definition, 3 other, 4 logical, 5 in a parameter plane, 6 construction. */
  readonly use: number;
  /** Whose colour, level and blank status hold for its parts: 0 its own, 1 theirs, 2 as a property says. */
  readonly hierarchy: number;
  readonly label: string;
  readonly subscript: number;
  /** The field is not blank. */
  readonly hasSubscript: boolean;
  /** The index of its first parameter record, and how many it has. */
  readonly records: readonly [number, number];
  private source: SourceRecord | undefined;
  private kept: Field[] | undefined;

  /** `pointer` is the number of the entry's first record, by which others refer to it. */
  constructor(
    readonly file: IgesFile,
    readonly pointer: number,
  ) {
    const { D } = file.sections;
    const text = [pointer - 1, pointer].map((index) => D.body(index).padStart(BODY_COLUMNS).padEnd(80)).join('');
    const field = (n: number) => text.slice(8 * (n - 1), 8 * n);
    const whole = (n: number) => Math.trunc(Number(field(n))) || 0;
    const status = (at: number) => Number(field(9).slice(at, at + 2)) || 0;
    this.type = whole(1);
    this.records = [whole(2) - 1, whole(14)];
    this.level = whole(5);
    this.matrix = Math.abs(whole(7));
    this.blanked = status(0) === 1;
    this.dependent = status(2) % 2 === 1;
    this.logical = status(2) >= 2;
    this.use = status(4);
    this.hierarchy = status(6);
    this.colour = whole(13);
    this.form = whole(15);
    this.label = new Hollerith(field(18)).text(file.encoding);
    this.subscript = whole(19);
    this.hasSubscript = field(19).trim() !== '';
  }

  /** Its parameter records; if it has none, its directory entry. */
  get record(): SourceRecord {
    if (this.source) return this.source;
    const { D, P } = this.file.sections;
    const [first, count] = this.records;
    const [line, lastLine] =
      first >= 0 && first < P.length
        ? [P.line(first), P.line(Math.min(first + Math.max(count, 1), P.length) - 1)]
        : [D.line(this.pointer - 1), D.line(this.pointer)];
    const name = this.toString();
    return (this.source = { label: name[0].toUpperCase() + name.slice(1), line, lastLine });
  }

  toString(): string {
    return `${entityName(this.type)} (${this.type}) D${this.pointer}`;
  }

  /** It breaks the rules of IGES. Like those below, the message goes on from "it". */
  fail(message: string): never {
    throw new BadRecord(`it ${message}.`, MALFORMED_RECORD, this.record);
  }

  /** It is well formed, but describes no shape. */
  degenerate(message: string): never {
    throw new BadRecord(`it ${message}.`, UNUSABLE_RECORD, this.record);
  }

  /** It may well be legal, but Steplens does not translate it. */
  decline(message: string): never {
    throw new BadRecord(`it ${message}.`, NOT_TRANSLATED, this.record);
  }

  /** It is read, but perhaps not as it was meant. */
  doubt(message: string): void {
    const { doubts } = this.file;
    if (!doubts.has(this)) doubts.set(this, `it ${message}.`);
  }

  /** For an external reference, which may stand wherever a definition may. */
  declineExternal(): never {
    const data = this.parameters();
    const [first, second] = [data.text(), data.text()].map((name) => `"${name.slice(0, 200)}"`);
    const what = {
      1: `the file ${first}`,
      3: `${first} of the receiving system`,
      4: `${second} in the library ${first}`,
    }[this.form];
    return this.decline(`stands for ${what ?? `${second} in the file ${first}`}, which is not read`);
  }

  /** The entity that one of its pointers names, which must be of one of the types if any are given. */
  follow(pointer: number, ...types: readonly number[]): Entity {
    const target = this.file.at(pointer) ?? this.fail(`refers to D${pointer}, which is no directory entry`);
    if (target.type === EXTERNAL_REFERENCE) target.declineExternal();
    if (types.length === 0 || types.includes(target.type)) return target;
    return this.fail(`refers to the ${String(target)} where it needs type ${types.join(' or ')}`);
  }

  /** A new reader of its parameters. They are parsed each time, so that a large file is never held as numbers. */
  parameters(): Parameters {
    const { fields, isClosed } = this.fields();
    return new Parameters(this, fields, isClosed);
  }

  /** A reader of one entry, counted from 1, of a list of vertices or edges. Those lists are parsed once. */
  entry(index: number, size: number, user: Entity): Parameters {
    const data = new Parameters(this, (this.kept ??= this.fields().fields));
    const count = data.count(size);
    if (!Number.isInteger(index) || index < 1 || index > count)
      user.fail(`refers to entry ${index} of the ${this.toString()}, which has ${count}`);
    return data.skip((index - 1) * size);
  }

  private fields(): { fields: Field[]; isClosed: boolean } {
    const { P } = this.file.sections;
    const [first] = this.records;
    if (first < 0 || first >= P.length) this.fail(`has its parameters at P${first + 1}, which does not exist`);
    let text = '';
    // The count of records is often wrong, so they are read for as long as they point back to one entry.
    for (let index = first, owner; index < P.length; index++) {
      const body = P.body(index);
      const back = body.length === BODY_COLUMNS ? body.slice(DATA_COLUMNS) : (/.{0,8}$/s.exec(body)?.[0] ?? '');
      const tail = /^[\d ]*$/.test(back) ? back : (/ *\d*$/.exec(back)?.[0] ?? '');
      owner ??= Number(tail);
      if (index > first && index >= first + this.records[1] && (Number(tail) !== owner || !owner)) break;
      if (index > first && Number(tail) !== owner && this.file.at(Number(tail))?.records[0] === index) break;
      text += body.slice(0, body.length - tail.length);
    }
    this.file.spend(text.length, this);
    const { fields, isClosed } = new FreeText(text, this.file.global.delimiters).fields();
    if (fields[0] !== this.type) this.fail(`has its parameters at P${first + 1}, where those of no such entity begin`);
    const miscount = text.includes('H') && miscounted(fields);
    if (miscount) this.doubt(miscount);
    return { fields, isClosed };
  }
}

/** Characters of parameters that may be read: so many for each in the file, and so many besides. */
const REREADING = 30;
const ALLOWANCE = 30e6;

export class IgesFile {
  readonly global: Global;
  readonly entities: readonly Entity[];
  /** It has a name property, so entities are worth searching for theirs. */
  readonly hasNames: boolean;
  /** The first doubt about each entity that has been read. */
  readonly doubts = new Map<Entity, string>();
  private budget: number;

  constructor(
    readonly sections: Sections,
    readonly encoding?: Encoding,
  ) {
    this.global = readGlobal(sections.G, encoding);
    this.entities = Array.from({ length: sections.D.length >> 1 }, (_, i) => new Entity(this, 2 * i + 1));
    this.hasNames = this.entities.some(({ type, form }) => type === 406 && (form === 15 || form === 7));
    this.budget = ALLOWANCE + REREADING * DATA_COLUMNS * sections.P.length;
  }

  at(pointer: number): Entity | undefined {
    return this.entities[(pointer - 1) / 2];
  }

  /** Like `spend`, for work that is still to be done: what is refused costs the other entities nothing. */
  afford(work: number, entity: Entity): void {
    if (work > this.budget) entity.decline('makes more copies or faces than the size of the file allows for');
    this.budget -= work;
  }

  /** Entities that each use the next one twice would take time by a power of their number. */
  spend(work: number, entity: Entity): void {
    this.budget -= work;
    if (this.budget < 0) entity.decline('is past the limit on how often the entities of a file may be used again');
  }
}
