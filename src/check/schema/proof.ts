/** Proves most instances right from their tokens. Whatever is not proved is decoded and checked by `values.ts`. */
import { baseOf, isAggregateType } from '../../express/dictionary/declarations';
import type { AggregateType, Entity, Type } from '../../express/dictionary/declarations';
import type { Layout, Member } from '../../express/dictionary/layout';
import type { Expression } from '../../express/syntax/ast';
import { DOT, joinedText } from '../../part21/bytes';
import type { ExchangeFile } from '../../part21/exchange-file';
import type { InstanceTable } from '../../part21/scan/instance-table';
import { Enum, Ref } from '../../part21/value';
import {
  DERIVED,
  END_OF_LIST,
  ENUMERATION,
  INTEGER,
  LIST,
  OMITTED,
  PlainTokens,
  REAL,
  REFERENCE,
  STRING,
} from '../plain-tokens';
import { SMALL_AGGREGATE } from './values';
import type { ValueCheck, ValueChecks } from './values';

/** A type may contain itself. */
const MAX_NESTING = 3;
const UNPROVED = -1;

/** What a parameter may be. */
class Expected {
  /** The kinds of token. With none, nothing is proved. */
  kinds = 0;
  /** The full check. It judges each type that is referred to and each enumeration item once. */
  check: ValueCheck | undefined = undefined;
  /** By type number. */
  admitted: Uint8Array | undefined = undefined;
  readonly items: string[] = [];
  element: Expected | undefined = undefined;
  least = 0;
  most = Infinity;
  isUnique = false;
}

/** The parameters of each record of an instance. */
export type Pattern = readonly (readonly Expected[])[];

const KINDS: Partial<Record<Type['kind'], number>> = {
  entity: REFERENCE,
  select: REFERENCE,
  real: REAL,
  integer: INTEGER,
  number: REAL | INTEGER,
  string: STRING,
  enumeration: ENUMERATION,
  boolean: ENUMERATION,
  logical: ENUMERATION,
};

/** NaN if it would have to be evaluated. */
function boundOf(bound: Expression | undefined, otherwise: number): number {
  if (!bound || bound.kind === '?') return otherwise;
  return bound.kind === 'integer' ? bound.value : NaN;
}

/** For a file without edits. */
export class Prover {
  private readonly tokens: PlainTokens;
  private readonly table: InstanceTable;

  constructor(
    file: ExchangeFile,
    private readonly checks: ValueChecks,
  ) {
    this.tokens = new PlainTokens(file);
    this.table = file.table;
  }

  patternOf({ records }: Layout): Pattern {
    return records.map(({ parameters }) => parameters.map((member) => this.parameter(member)));
  }

  proves(row: number, pattern: Pattern): boolean {
    const { tokens } = this;
    if (!tokens.read(row)) return false;
    let at = 0;
    for (let record = 0; record < pattern.length; record++) {
      if (at++ === tokens.count) return false;
      const parameters = pattern[record];
      for (let i = 0; i < parameters.length; i++) {
        at = this.match(at, parameters[i]);
        if (at === UNPROVED) return false;
      }
      if (tokens.kinds[at++] !== END_OF_LIST) return false;
    }
    return at === tokens.count;
  }

  private parameter({ effective, declarations }: Member): Expected {
    if (effective.kind === 'derived') return Object.assign(new Expected(), { kinds: DERIVED });
    if (declarations.length !== 1) return new Expected();
    const [{ type, owner, syntax }] = declarations;
    const expected = this.compile(type, owner, 0);
    if (syntax.optional) expected.kinds |= OMITTED;
    return expected;
  }

  private compile(declared: Type, owner: Entity, depth: number): Expected {
    const type = baseOf(declared);
    if (isAggregateType(type)) return this.aggregate(type, owner, depth);
    const expected = new Expected();
    if (type.kind === 'string' && type.width) return expected;
    expected.kinds = KINDS[type.kind] ?? 0;
    if (expected.kinds & (REFERENCE | ENUMERATION)) expected.check = this.checks.of(type, owner);
    if (expected.kinds === REFERENCE) expected.admitted = new Uint8Array(this.table.types.length);
    return expected;
  }

  private aggregate(type: AggregateType, owner: Entity, depth: number): Expected {
    const expected = new Expected();
    if (type.kind === 'array' || depth === MAX_NESTING) return expected;
    expected.kinds = LIST;
    expected.element = this.compile(type.element, owner, depth + 1);
    expected.least = boundOf(type.bounds?.[0], 0);
    expected.most = boundOf(type.bounds?.[1], Infinity);
    expected.isUnique = type.unique || type.kind === 'set';
    return expected;
  }

  /** The token after the value that begins at `at`. */
  private match(at: number, expected: Expected): number {
    const { kinds, values } = this.tokens;
    const kind = kinds[at];
    if ((kind & expected.kinds) === 0) return UNPROVED;
    if (kind === REFERENCE) return this.admits(values[at], expected) ? at + 1 : UNPROVED;
    if (kind === ENUMERATION) return this.isItem(values[at], expected) ? at + 1 : UNPROVED;
    if (kind !== LIST) return at + 1;
    const first = ++at;
    let size = 0;
    for (; kinds[at] !== END_OF_LIST; size++) {
      at = this.match(at, expected.element as Expected);
      if (at === UNPROVED) return UNPROVED;
    }
    const fits = size >= expected.least && size <= expected.most;
    return fits && (size < 2 || !expected.isUnique || this.areDistinctReferences(first, at)) ? at + 1 : UNPROVED;
  }

  private admits(id: number, expected: Expected): boolean {
    const row = this.table.rowOf(id);
    if (row < 0) return false;
    const admitted = expected.admitted as Uint8Array;
    const type = this.table.typeNumbers[row];
    if (admitted[type] === 0 && !(expected.check as ValueCheck)(new Ref(id), id)) admitted[type] = 1;
    return admitted[type] === 1;
  }

  private isItem(start: number, { items, check }: Expected): boolean {
    const { bytes } = this.tokens;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      let matched = 0;
      while (matched < item.length && bytes[start + matched] === item.charCodeAt(matched)) matched++;
      if (matched === item.length && bytes[start + matched] === DOT) return true;
    }
    const name = joinedText(bytes, start, bytes.indexOf(DOT, start));
    if ((check as ValueCheck)(new Enum(name), 0)) return false;
    // An open enumeration has no end of items.
    if (items.length < SMALL_AGGREGATE) items.push(name);
    return true;
  }

  private areDistinctReferences(first: number, end: number): boolean {
    const { kinds, values } = this.tokens;
    for (let i = first; i < end; i++) if (kinds[i] !== REFERENCE) return false;
    if (end - first > SMALL_AGGREGATE) return new Set(values.subarray(first, end)).size === end - first;
    for (let i = first + 1; i < end; i++) for (let j = first; j < i; j++) if (values[i] === values[j]) return false;
    return true;
  }
}
