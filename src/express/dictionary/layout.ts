import { memoize } from '../../base/memoize';
import { originalOf } from './declarations';
import type { Attribute, Entity } from './declarations';

/** An attribute as one combination of entities has it, with all redeclarations applied. */
export interface Member {
  readonly original: Attribute;
  /** The declarations that no other one here refines. There are several if unrelated subtypes each redeclare it. */
  declarations: Attribute[];
  /** The one that gives the value: a derivation if there is any. */
  effective: Attribute;
  /** Its place among the layout's members. */
  readonly number: number;
  /** Where an instance writes it: the record and the parameter, or -1. */
  record: number;
  index: number;
}

export interface RecordLayout {
  /** As written. */
  readonly name: string;
  /** Nothing if the schema lacks it. */
  readonly entity: Entity | undefined;
  readonly parameters: readonly Member[];
}

/** A combination of entities, and where Part 21 puts each attribute of it. Built when an instance first needs it. */
export class Layout {
  /** With all their supertypes, supertypes first. */
  readonly entities = new Set<Entity>();
  readonly members = new Map<Attribute, Member>();
  readonly records: readonly RecordLayout[];
  /** The names that the schema lacks. */
  readonly unknown: readonly string[];
  private readonly byName = new Map<string, Member>();

  constructor(parts: readonly Omit<RecordLayout, 'parameters'>[], complex: boolean) {
    for (const { entity } of parts) for (const ancestor of entity?.lineage ?? []) this.entities.add(ancestor);
    for (const entity of this.entities) for (const attribute of entity.attributes) this.add(attribute);
    this.unknown = parts.filter((part) => !part.entity).map((part) => part.name);
    this.records = parts.map(({ name, entity }, record) => {
      const owners = entity ? (complex ? [entity] : entity.lineage) : [];
      const parameters = owners.flatMap(parametersOf).flatMap((attribute) => this.members.get(attribute) ?? []);
      parameters.forEach((member, index) => Object.assign(member, { record, index }));
      return { name, entity, parameters };
    });
  }

  /** By a name that is not qualified with its entity. Of two attributes that share it, the first is meant. */
  member(name: string): Member | undefined {
    return this.byName.get(name);
  }

  private add(attribute: Attribute): void {
    const original = originalOf(attribute);
    let member = this.members.get(original);
    if (!member) {
      member = { original, declarations: [], effective: attribute, number: this.members.size, record: -1, index: -1 };
      this.members.set(original, member);
    }
    const { lineage } = attribute.owner;
    member.declarations = [...member.declarations.filter((other) => !lineage.includes(other.owner)), attribute];
    if (attribute.kind === 'derived' || member.effective.kind !== 'derived') member.effective = attribute;
    if (!this.byName.has(attribute.name)) this.byName.set(attribute.name, member);
  }
}

/** What the entity itself adds to an instance's parameters, or takes in its constructor. */
export function parametersOf(entity: Entity): Attribute[] {
  return entity.attributes.filter((attribute) => attribute.kind === 'explicit' && !attribute.original);
}

/** A node of a trie whose keys are lists of entities. */
class Combination {
  layout?: Layout;
  readonly with = memoize<Entity, [], Combination>(() => new Combination());
}

const NO_ENTITIES = new Combination();

/** The layout of a value that an expression builds from these entities. */
export function combinationOf(entities: readonly Entity[]): Layout {
  let combination = NO_ENTITIES;
  for (const entity of entities) combination = combination.with(entity);
  return (combination.layout ??= new Layout(
    entities.map((entity) => ({ name: entity.name.toUpperCase(), entity })),
    true,
  ));
}
