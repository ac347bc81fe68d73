import { GEOMETRY } from './table/geometry';
import { PRESENTATION } from './table/presentation';
import { PRODUCTS } from './table/products';
import { SOLIDS } from './table/solids';
import { TOPOLOGY } from './table/topology';
import { UNTRACED } from './table/untraced';

// The entities that the engine knows. Each has the supertype from which it inherits attributes, and the attributes that
// it adds, in the order of Part 21. Viewing needs no more of a schema than this, so it never waits for one.

export const TRACED = { ...GEOMETRY, ...TOPOLOGY, ...SOLIDS, ...PRODUCTS, ...PRESENTATION };
export const ENTITIES = { ...TRACED, ...UNTRACED };

type Table = typeof ENTITIES;
export type EntityName = keyof Table;

type Words<Text> = Text extends `${infer First} ${infer Rest}` ? First | Words<Rest> : Exclude<Text, ''>;
type Inherited<Name> = Name extends EntityName ? Words<Table[Name][1]> | Inherited<Table[Name][0]> : never;
type Own = { [Name in EntityName]: Record<Words<Table[Name][1]>, number> };
type All = { [Name in EntityName]: Record<Inherited<Name>, number> };

/** The attributes of an entity, inherited ones too. Of several entities, those that all have. */
export type Attribute<Name extends EntityName> = keyof All[Name] & string;
/** Those that it adds to its supertype's, and so has in its own record of a complex instance. */
export type OwnAttribute<Name extends EntityName> = keyof Own[Name] & string;

/** Where each attribute stands among the parameters, counted from 0. The keys are in that order. */
export type Positions<Key extends string> = Readonly<Record<Key, number>>;

function ownNames(name: EntityName): string[] {
  const [, own] = ENTITIES[name];
  return own ? own.split(' ') : [];
}

function allNames(name: EntityName): string[] {
  const [supertype] = ENTITIES[name];
  return supertype ? allNames(supertype).concat(ownNames(name)) : ownNames(name);
}

function positionsBy(names: (name: EntityName) => string[]): (name: EntityName) => Positions<string> {
  const made = new Map<EntityName, Record<string, number>>();
  return (name) => {
    let positions = made.get(name);
    if (!positions) made.set(name, (positions = Object.fromEntries(names(name).map((key, i) => [key, i]))));
    return positions;
  };
}

/** In the simple form of the entity. */
export const positionsOf = positionsBy(allNames) as <Name extends EntityName>(name: Name) => Positions<Attribute<Name>>;

/** In its own record of a complex instance. */
export const ownPositionsOf = positionsBy(ownNames) as <Name extends EntityName>(
  name: Name,
) => Positions<OwnAttribute<Name>>;

export const attributeCount = (name: EntityName): number => Object.keys(positionsOf(name)).length;

/** How many parameters of the simple form come before the entity's own. */
export function inheritedCount(name: EntityName): number {
  const [supertype] = ENTITIES[name];
  return supertype ? attributeCount(supertype) : 0;
}
