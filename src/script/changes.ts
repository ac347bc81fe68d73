import { listed } from '../check/schema/wording';
import { EditError } from '../edit/edit-error';
import { Editor } from '../edit/editor';
import type { Input } from '../edit/input';
import { ANY, baseOf, definedChain, isAggregateType } from '../express/dictionary/declarations';
import type { DefinedType, Entity, Type } from '../express/dictionary/declarations';
import type { Layout, Member } from '../express/dictionary/layout';
import { choicesOf } from '../express/dictionary/selects';
import { Aggregate, EntityValue, Item, Tagged, UNKNOWN, plain } from '../express/evaluator/datum';
import type { Datum } from '../express/evaluator/datum';
import { Enum, Int, Ref } from '../part21/value';
import { Stop } from './errors';
import { Persistent } from './live-model';
import type { LiveModel } from './live-model';
import type { Address } from './references';

/** An endless loop that creates instances must stop before the memory is used up. */
const MAX_CREATED = 2_000_000;
const OMISSIONS_SHOWN = 5;
const SHAPING = /^(representation(_item|_context|_map|_relationship)?|named_unit|measure_with_unit)$/;
const PRESENTING = /^(styled_item|draughting_model|mechanical_design_geometric_presentation_representation)$/;

function bearsOnShapes({ entities }: Layout): boolean {
  const names = Array.from(entities, ({ name }) => name);
  return names.some((name) => SHAPING.test(name)) && !names.some((name) => PRESENTING.test(name));
}

const nameOf = ({ original }: Member) => `${original.owner.name}.${original.name}`;

/** The shortest name that means this attribute, since it shows in messages. */
const attributeName = (layout: Layout, member: Member) =>
  layout.member(member.original.name) === member ? member.original.name : nameOf(member);

/** The type under which a select holds this value, as far as the value tells. */
function choiceOf(datum: Datum, type: Type): DefinedType | undefined {
  const select = baseOf(type);
  const own = datum instanceof Tagged || datum instanceof Item ? datum.type : undefined;
  if (select.kind !== 'select' || own?.kind !== 'type') return undefined;
  if (datum instanceof Tagged && datum.chosen) return own;
  const names = Array.from(choicesOf(select).types, ({ name }) => name);
  return definedChain(own).find(({ name }) => names.includes(name)) ?? (select.extensible ? own : undefined);
}

/** All that a script does to its target, through the editor. */
export class Changes {
  /** While a house rule is checked again. */
  isForbidden = false;
  private readonly editor: Editor;
  private readonly created: number[] = [];
  /** What entity constructors have built becomes an instance when it is first put into the model. */
  private readonly stored = new WeakMap<EntityValue, Persistent>();

  constructor(
    private readonly source: LiveModel,
    private readonly target: LiveModel,
  ) {
    this.editor = new Editor(target.model, target.declared, { unfinished: true });
  }

  create(entities: readonly Entity[]): Persistent {
    if (this.created.length === MAX_CREATED) throw new Stop(`A script can create at most ${MAX_CREATED} instances.`);
    const id = this.edit(false, () => this.editor.create(entities.map(({ name }) => name)));
    const instance = this.target.instances.once(id);
    this.created.push(id);
    this.target.instances.noteCreated(instance);
    return instance;
  }

  set(owner: Persistent, member: Member, value: Datum): void {
    this.requireOwn(owner);
    const input = this.input(value, member.effective.type);
    const reshapes = typeof input !== 'string' && bearsOnShapes(owner.layout);
    this.edit(reshapes, () => this.editor.set(owner.id, attributeName(owner.layout, member), input));
  }

  /** References to it become unset, or leave their aggregates. */
  delete(instance: Persistent): void {
    this.requireOwn(instance);
    this.edit(bearsOnShapes(instance.layout), () => this.editor.delete(instance.id, 'detach'));
    this.target.instances.noteDeleted(instance);
  }

  /** Returns the index at which it stands: an array's own, or from 0. */
  createNested({ owner, member, path }: Address, index: number, typePath: readonly string[]): number {
    this.requireOwn(owner);
    const place = { id: owner.id, attribute: attributeName(owner.layout, member), path };
    return this.edit(false, () => this.editor.createNested(place, index, typePath)).path?.at(-1) ?? index;
  }

  /** The required attributes that new instances were left without. */
  omissions(): string[] {
    const { model, instances } = this.target;
    const gaps = this.created.flatMap((id) => {
      const records = model.get(id)?.records;
      const missing = (records ? [...instances.once(id).layout.members.values()] : []).filter(
        ({ effective, record, index }) =>
          index >= 0 && !effective.syntax.optional && records?.[record].values[index] === null,
      );
      const names = missing.map(({ effective }) => effective.name);
      return names.length > 0
        ? `The new instance #${id} has no ${listed(names, 'or')}, which the schema requires.`
        : [];
    });
    const rest = gaps.length - OMISSIONS_SHOWN;
    return [...gaps.slice(0, OMISSIONS_SHOWN), ...(rest > 0 ? [`${rest} more new instances lack a value.`] : [])];
  }

  private edit<Result>(reshapes: boolean, change: () => Result): Result {
    if (this.isForbidden) throw new Stop('A house rule must not change the model.');
    try {
      return change();
    } catch (error) {
      throw error instanceof EditError ? new Stop(error.message) : error;
    } finally {
      this.source.forgetResults();
      this.target.noteEdit(reshapes);
    }
  }

  private requireOwn(instance: Persistent): void {
    if (instance.home !== this.target) throw new Stop(`#${instance.id} is in the source, which is only read.`);
    instance.refresh();
  }

  private input(datum: Datum, type: Type): Input {
    const value = plain(datum);
    const choice = choiceOf(datum, type);
    if (choice) return { type: choice.name, value: this.input(value, choice) };
    if (value instanceof EntityValue) return new Ref(this.persistent(value).id);
    if (value instanceof Aggregate) {
      const base = baseOf(type);
      return value.items.map((item) => this.input(item, isAggregateType(base) ? base.element : ANY));
    }
    if (value instanceof Item) return new Enum(value.name);
    if (typeof datum === 'number' && Number.isSafeInteger(datum)) return new Int(datum);
    return value === UNKNOWN ? new Enum('U') : value;
  }

  private persistent(value: EntityValue): Persistent {
    if (value instanceof Persistent) {
      if (value.home !== this.target)
        throw new Stop(`#${value.id} is in the source, so the target cannot refer to it. Make a copy with NEW.`);
      return value;
    }
    let instance = this.stored.get(value);
    if (instance) return instance;
    this.stored.set(value, (instance = this.create([...value.layout.entities])));
    const members = new Map(Array.from(instance.layout.members.values(), (member) => [nameOf(member), member]));
    for (const given of value.layout.members.values()) {
      const member = members.get(nameOf(given));
      const content = value.values[given.number];
      if (member?.effective.kind === 'explicit' && content !== undefined) this.set(instance, member, content);
    }
    return instance;
  }
}
