import { leniently } from './attributes';
import type { Entity, IgesFile } from './records/entity';
import { AUXILIARY, CURVES, PRIMITIVES, SURFACES, isDraftingForm } from './records/entity-names';

/** Values of an entity's use flag. */
const [ANNOTATION, IN_PARAMETER_PLANE, CONSTRUCTION] = [1, 5, 6];
const GROUP_FORMS = [1, 7, 14, 15];
const SINGLE_PARENT = 9;

export const isGroup = ({ type, form }: Entity): boolean => type === 402 && GROUP_FORMS.includes(form);

export const isPerforatedPlane = (entity: Entity): boolean =>
  entity.type === 402 &&
  entity.form === SINGLE_PARENT &&
  leniently(() => entity.parameters().skip(2).ref().type) === 108;

const isWire = ({ type }: Entity) => CURVES.has(type) || type === 116;

export const isDefinition = ({ type }: Entity): boolean => type === 308 || type === 320;
export const isInstance = ({ type }: Entity): boolean => [408, 412, 414, 420].includes(type);

/** An instance of lines and notes that is marked as annotation, such as the frame of a drawing. */
const isSymbol = (entity: Entity) =>
  isInstance(entity) &&
  partsOf(entity)
    .flatMap((base) => (isDefinition(base) ? partsOf(base) : base))
    .every((part) => isWire(part) || isDraftingForm(part.type, part.form));

export const isDrafting = (entity: Entity): boolean =>
  isDraftingForm(entity.type, entity.form) || (entity.use === ANNOTATION && (isWire(entity) || isSymbol(entity)));

/** Whether Steplens makes a shape of the entity. */
export const isShape = (entity: Entity): boolean =>
  (isWire(entity) ||
    SURFACES.has(entity.type) ||
    PRIMITIVES.has(entity.type) ||
    [184, 186, 430, 510, 514].includes(entity.type) ||
    isDefinition(entity) ||
    isInstance(entity) ||
    isGroup(entity) ||
    isPerforatedPlane(entity)) &&
  !isDrafting(entity);

/** It only helped to make the model. A group may mix such entities with others, so its own flag says nothing. */
export const isConstruction = (entity: Entity): boolean => entity.use === CONSTRUCTION && !isGroup(entity);

const counted = (values: readonly number[], at: number, extra = 0) =>
  values.slice(at + 1, at + 1 + Math.max(0, values[at]) + extra);
const strided = (values: readonly number[], stride: number) => values.filter((_, i) => i % stride === 0);

/** The pointers within records that each end in a counted list, as those of 141 and 508 do. */
function inRecords(values: readonly number[], count: number, head: number, stride: number, own: number): number[] {
  const found = [];
  for (let at = 0, n = 0; n < count && at < values.length; n++) {
    const end = at + head + stride * Math.max(0, Math.floor(values[at + head - 1] ?? 0));
    found.push(values[at + own]);
    for (let i = at + head + stride - 1; i < Math.min(end, values.length); i += stride) found.push(values[i]);
    at = end;
  }
  return found;
}

type Pointers = (values: readonly number[]) => readonly number[];

/** By type: which of an entity's parameters point to the entities that it is made of. */
const PARTS: Readonly<Partial<Record<number, Pointers>>> = {
  102: (p) => counted(p, 0),
  108: (p) => [p[4]],
  116: (p) => [p[3]],
  118: (p) => [p[0], p[1]],
  120: (p) => [p[0], p[1]],
  122: (p) => [p[0]],
  130: (p) => [p[0], p[2]],
  140: (p) => [p[4]],
  141: (p) => [p[2], ...inRecords(p.slice(4), p[3], 3, 1, 0)],
  142: (p) => [p[1], p[2], p[3]],
  143: (p) => [p[1], ...counted(p, 2)],
  144: (p) => [p[0], ...counted(p, 2, 1)],
  162: (p) => [p[0]],
  164: (p) => [p[0]],
  180: (p) => counted(p, 0).map((operand) => -operand),
  182: (p) => [p[0]],
  184: (p) => counted(p, 0),
  186: (p) => [p[0], ...strided(counted(p, 2, p[2]), 2)],
  190: (p) => [p[0]],
  192: (p) => [p[0]],
  194: (p) => [p[0]],
  196: (p) => [p[0]],
  198: (p) => [p[0]],
  308: (p) => counted(p, 2),
  320: (p) => counted(p, 2),
  408: (p) => [p[0]],
  412: (p) => [p[0]],
  414: (p) => [p[0]],
  420: (p) => [p[0]],
  430: (p) => [p[0]],
  504: (p) => strided(counted(p, 0, 4 * p[0]), 5),
  508: (p) => inRecords(p.slice(1), p[0], 5, 2, 1),
  510: (p) => [p[0], ...p.slice(3, 3 + p[1])],
  514: (p) => strided(counted(p, 0, p[0]), 2),
};

export function partsOf(entity: Entity): Entity[] {
  let pick = PARTS[entity.type];
  if (isGroup(entity)) pick = (p) => counted(p, 0);
  else if (isPerforatedPlane(entity)) pick = (p) => counted(p, 1, 1);
  const pointers = pick && leniently(() => pick(entity.parameters().raw));
  const parts = (pointers ?? []).flatMap((pointer) => entity.file.at(pointer) ?? []);
  // A curve that only lies on a surface does not stand in for it.
  const liesOn = (entity.type === 141 || entity.type === 142) && !entity.dependent;
  return liesOn ? parts.filter((part) => part.dependent || !SURFACES.has(part.type)) : parts;
}

/**
 * Whether an entity that no other is made of belongs to the model. Status flags are often careless, so they are believed
 * only of curves, points and planes, which also serve the drafting entities that are not read.
 */
function standsAlone(entity: Entity, parts: readonly Entity[]): boolean {
  if (!isShape(entity)) return false;
  // A definition that is never placed is a symbol of a library, unless it holds more than lines.
  if (isDefinition(entity)) return parts.some((part) => isShape(part) && !isWire(part));
  return isWire(entity) || entity.type === 108 ? !entity.dependent && entity.use !== IN_PARAMETER_PLANE : true;
}

/** Of the entities given, those that no untranslated one seems to point to, as hatching does to its outline. */
function unclaimed(loose: readonly Entity[], { entities }: IgesFile): Entity[] {
  if (loose.length === 0) return [];
  const others = entities.filter((entity) => !isShape(entity) && !AUXILIARY.has(entity.type) && entity.type !== 402);
  const claimed = new Set(others.flatMap((entity) => leniently(() => entity.parameters().raw) ?? []));
  return loose.filter(({ pointer }) => !claimed.has(pointer));
}

export interface Survey {
  /** The entities to draw, each with all that it is made of. */
  readonly roots: readonly Entity[];
  /** Those that have their place from a parent, whatever groups they are in besides. */
  readonly owned: ReadonlySet<Entity>;
  /** Shapes that are meant as parts of others, and that nothing uses. */
  readonly unused: readonly Entity[];
}

/** Yields once for each entity. */
export function* survey(file: IgesFile): Generator<void, Survey> {
  const { entities } = file;
  const owned = new Set<Entity>();
  const parts = new Map<Entity, Entity[]>();
  const used = new Set<Entity>();
  for (const entity of entities) {
    const own = partsOf(entity);
    if (own.length > 0) parts.set(entity, own);
    for (const part of own) used.add(part);
    if (!isGroup(entity)) for (const part of own) if (part.dependent) owned.add(part);
    yield;
  }
  const reached = new Set<Entity>();
  const roots: Entity[] = [];
  const loose: Entity[] = [];
  const start = (entity: Entity) => {
    if (standsAlone(entity, parts.get(entity) ?? [])) roots.push(entity);
    else if (isShape(entity)) loose.push(entity);
    reached.add(entity);
    for (const stack = [entity]; stack.length > 0;) {
      for (const part of parts.get(stack.pop() as Entity) ?? []) {
        if (!reached.has(part)) stack.push(part);
        reached.add(part);
      }
    }
  };
  for (const entity of entities) if (!used.has(entity)) start(entity);
  // What is left hangs on a cycle, and would vanish unreported.
  for (const entity of entities.toReversed())
    if (!reached.has(entity) && parts.has(entity) && !entity.dependent) start(entity);
  for (const entity of entities) if (!reached.has(entity) && isShape(entity)) loose.push(entity);
  return { roots, owned, unused: unclaimed(loose, file) };
}
