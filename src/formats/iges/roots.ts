import { leniently } from './attributes';
import type { Entity, IgesFile } from './records/entity';
import { CURVES, SURFACES, isDraftingForm } from './records/entity-names';

/** Values of an entity's use flag. */
const [ANNOTATION, IN_PARAMETER_PLANE] = [1, 5];
const GROUP_FORMS = [1, 7, 14, 15];
const SINGLE_PARENT = 9;

export const isGroup = ({ type, form }: Entity): boolean => type === 402 && GROUP_FORMS.includes(form);

const isPerforatedPlane = (entity: Entity): boolean =>
  entity.type === 402 &&
  entity.form === SINGLE_PARENT &&
  leniently(() => entity.parameters().skip(2).ref().type) === 108;

const isWire = ({ type }: Entity) => CURVES.has(type) || type === 116;

export const isDrafting = (entity: Entity): boolean =>
  isDraftingForm(entity.type, entity.form) || (entity.use === ANNOTATION && isWire(entity));

/** Whether Steplens makes a shape of the entity. */
export const isShape = (entity: Entity): boolean =>
  (isWire(entity) ||
    SURFACES.has(entity.type) ||
    [184, 186, 308, 408, 430, 510, 514].includes(entity.type) ||
    isGroup(entity) ||
    isPerforatedPlane(entity)) &&
  !isDrafting(entity);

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
  430: (p) => [p[0]],
  504: (p) => strided(counted(p, 0, 4 * p[0]), 5),
  508: (p) => inRecords(p.slice(1), p[0], 5, 2, 1),
  510: (p) => [p[0], ...p.slice(3, 3 + p[1])],
  514: (p) => strided(counted(p, 0, p[0]), 2),
};

function partsOf(entity: Entity): Entity[] {
  let pick = PARTS[entity.type];
  if (isGroup(entity)) pick = (p) => counted(p, 0);
  else if (isPerforatedPlane(entity)) pick = (p) => counted(p, 1, 1);
  const pointers = pick && leniently(() => pick(entity.parameters().raw));
  return (pointers ?? []).flatMap((pointer) => entity.file.at(pointer) ?? []);
}

/**
 * Whether an entity that no other is made of belongs to the model. Status flags are often careless, so they are believed
 * only of curves, points and planes, which also serve the drafting entities that are not read.
 */
function standsAlone(entity: Entity, parts: readonly Entity[]): boolean {
  if (!isShape(entity)) return false;
  // A definition that is never placed is a symbol of a library, unless it holds more than lines.
  if (entity.type === 308) return parts.some((part) => isShape(part) && !isWire(part));
  return isWire(entity) || entity.type === 108 ? !entity.dependent && entity.use !== IN_PARAMETER_PLANE : true;
}

/** The entities to draw, each with all that it is made of. Yields once for each entity. */
export function* findRoots({ entities }: IgesFile): Generator<void, Entity[]> {
  const parts = new Map<Entity, Entity[]>();
  const used = new Set<Entity>();
  for (const entity of entities) {
    const own = partsOf(entity);
    if (own.length > 0) parts.set(entity, own);
    for (const part of own) used.add(part);
    yield;
  }
  const reached = new Set<Entity>();
  const roots: Entity[] = [];
  const start = (entity: Entity) => {
    if (standsAlone(entity, parts.get(entity) ?? [])) roots.push(entity);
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
  return roots;
}
