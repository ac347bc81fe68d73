import type { Schema } from '../../express';
import { baseOf, isAggregateType } from '../../express/dictionary/declarations';
import type { AggregateType, DefinedType, Entity, Type } from '../../express/dictionary/declarations';
import type { Layout } from '../../express/dictionary/layout';
import type { Model } from '../../model/model';
import { DOT, joinedText } from '../../part21/bytes';
import { CLOSE, ITEM, OPEN, REFERENCE, STRING, kinds, tokenize, values } from '../../part21/tokens';
import { DERIVED, Enum, Int, Ref } from '../../part21/value';
import type { InstanceType, Value } from '../../part21/value';
import { parameterCheck } from './records';
import type { ValueCheck, ValueChecks } from './values';

// Most instances are in order, and their tokens show it. A `ValueCheck` is asked once about each kind of value, each
// entity and each item that a parameter is seen to hold, and its consent is remembered. Only it words a fault.

/** By the kind of token. A check treats all of one kind alike, but for a string of limited width. */
const EXAMPLES: readonly Value[] = [[], [], null, 0.5, new Int(1), '', null, null, DERIVED];
/** Up to this size, comparing all pairs is faster than hashing. */
const SMALL_SET = 24;

interface ListForm {
  readonly element: Slot;
  readonly least: number;
  readonly most: number;
  readonly unique: boolean;
}

/** A parameter or an element, and what its check has let pass. */
class Slot {
  /** A bit for each kind of token. */
  passed = 0;
  lastEntity: InstanceType | undefined = undefined;
  readonly entities = new Set<InstanceType>();
  /** Where each item stands in the file. */
  readonly items: number[] = [];
  /** Made when first needed, since a type may contain itself. `null` leaves lists to the full check. */
  list: ListForm | null | undefined = undefined;

  /** Without a `type`, the parameter has several. */
  constructor(
    readonly check: ValueCheck,
    readonly type: Type | undefined,
    readonly owner: Entity | DefinedType,
    readonly hasWidth: boolean,
  ) {}
}

function hasWidth(type: Type): boolean {
  const base = baseOf(type);
  return base.kind === 'string' && base.width !== undefined;
}

/** The one that writes the aggregate, whose bounds may refer to it. */
function ownerOf(type: Type, owner: Entity | DefinedType): Entity | DefinedType {
  const seen = new Set<Type>();
  for (; type.kind === 'type' && !seen.has(type); type = type.underlying) seen.add((owner = type));
  return owner;
}

function fixedBounds({ bounds }: AggregateType): [number, number] | undefined {
  if (!bounds) return [0, Infinity];
  const [low, high] = bounds;
  if (low.kind !== 'integer') return undefined;
  return high.kind === 'integer' ? [low.value, high.value] : high.kind === '?' ? [low.value, Infinity] : undefined;
}

function areDistinctReferences(first: number, end: number): boolean {
  for (let i = first; i < end; i++) if (kinds[i] !== REFERENCE) return false;
  if (end - first > SMALL_SET) return new Set(values.subarray(first, end)).size === end - first;
  for (let i = first + 1; i < end; i++) for (let k = first; k < i; k++) if (values[i] === values[k]) return false;
  return true;
}

/** The short way to see that an instance has the structure that its schema asks for. */
export class PlainCheck {
  private readonly bytes: Uint8Array;

  constructor(
    private readonly model: Model,
    private readonly schema: Schema,
    private readonly checks: ValueChecks,
  ) {
    this.bytes = model.file.bareBytes;
  }

  /** A test for instances of this layout. What does not pass may be in order all the same. */
  compile(layout: Layout): (id: number) => boolean {
    const { model, schema, checks, bytes } = this;
    const { changes, file } = model;
    const records = layout.records.map(({ parameters }) =>
      parameters.map((member) => {
        const { declarations, original } = member;
        const isSingle = declarations.length === 1 && declarations[0] === original && member.effective === original;
        const limited = [original, ...declarations].some(({ type }) => hasWidth(type));
        const check = parameterCheck(member, layout, schema, checks);
        return new Slot(check, isSingle ? original.type : undefined, original.owner, limited);
      }),
    );
    return (id) => {
      if (changes.size > 0 && changes.has(id)) return false;
      const row = file.table.rowOf(id);
      const count = tokenize(bytes, file.table.starts[row], file.table.ends[row]);
      let at = 0;
      for (let k = 0; k < records.length; k++) {
        if (at++ >= count) return false;
        const slots = records[k];
        for (let i = 0; i < slots.length; i++) if ((at = this.pass(slots[i], at, id)) === 0) return false;
        if (kinds[at++] !== CLOSE) return false;
      }
      return at === count;
    };
  }

  /** The token after the value that begins at `at`, or 0 if the value does not plainly fit. */
  private pass(slot: Slot, at: number, id: number): number {
    const kind = kinds[at];
    if ((slot.passed & (1 << kind)) !== 0) return at + 1;
    if (kind === REFERENCE) return this.admits(slot, values[at], id) ? at + 1 : 0;
    if (kind === OPEN) return this.passList(slot, at, id);
    if (kind === ITEM) return this.admitsItem(slot, values[at], id) ? at + 1 : 0;
    if (kind === CLOSE || (kind === STRING && slot.hasWidth) || slot.check(EXAMPLES[kind], id)) return 0;
    slot.passed |= 1 << kind;
    return at + 1;
  }

  private admits(slot: Slot, target: number, id: number): boolean {
    const entity = this.model.typeOf(target);
    if (entity === undefined) return false;
    if (entity === slot.lastEntity) return true;
    if (!slot.entities.has(entity)) {
      if (slot.check(new Ref(target), id)) return false;
      slot.entities.add(entity);
    }
    slot.lastEntity = entity;
    return true;
  }

  private admitsItem({ items, check }: Slot, start: number, id: number): boolean {
    const { bytes } = this;
    for (let k = 0; k < items.length; k++) {
      for (let at = start, known = items[k]; bytes[at] === bytes[known]; at++, known++)
        if (bytes[at] === DOT) return true;
    }
    if (check(new Enum(joinedText(bytes, start, bytes.indexOf(DOT, start))), id)) return false;
    if (items.length < SMALL_SET) items.push(start);
    return true;
  }

  private passList(slot: Slot, open: number, id: number): number {
    if (slot.list === undefined) slot.list = this.listForm(slot);
    const { list } = slot;
    if (list === null) return 0;
    const { element } = list;
    let size = 0;
    let at = open + 1;
    for (; kinds[at] !== CLOSE; size++) if ((at = this.pass(element, at, id)) === 0) return 0;
    if (size < list.least || size > list.most) return 0;
    return list.unique && size > 1 && !areDistinctReferences(open + 1, at) ? 0 : at + 1;
  }

  private listForm({ type, owner: user }: Slot): ListForm | null {
    const base = type && baseOf(type);
    if (!base || !isAggregateType(base) || base.kind === 'array') return null;
    const bounds = fixedBounds(base);
    if (!bounds) return null;
    const owner = ownerOf(type, user);
    const element = new Slot(this.checks.of(base.element, owner), base.element, owner, hasWidth(base.element));
    return { element, least: bounds[0], most: bounds[1], unique: base.unique || base.kind === 'set' };
  }
}
