import { positionsOf } from '../../entities/attributes';
import { Entity, isA } from '../../entities/entity';
import { ref, refs } from '../../entities/records';
import { frame } from '../../geometry/transform';
import { ORIGIN } from '../../geometry/vec3';
import type { Model } from '../../model/model';
import { Ref } from '../../part21/value';
import type { Value } from '../../part21/value';
import type { ModelWriter } from '../../writer/model-writer';
import { editRecords, rename } from '../edits';

// What goes with an item of a representation when it is split or joined: its places in lists, and its styles.

/** Those for sheets may hold no solid. */
const FOR_SHEETS = ['MANIFOLD_SURFACE_SHAPE_REPRESENTATION', 'GEOMETRICALLY_BOUNDED_SURFACE_SHAPE_REPRESENTATION'];

export const isSimple = (model: Model, id: number): boolean => model.typeOf(id)?.complex === false;

const refersTo = (item: number) => (value: Value) => value instanceof Ref && value.id === item;

function changeValues(model: Model, id: number, change: (value: Value) => Value): void {
  editRecords(model, id, ({ name, values }) => ({ name, values: values.map(change) }));
}

/** The styled items that colour an item. */
export function stylesOf(model: Model, item: number): number[] {
  return model
    .referrers(item)
    .filter((id) => isA(model, id, 'STYLED_ITEM') && isSimple(model, id))
    .filter((id) => Entity.read(model, id, 'STYLED_ITEM').optionalRef('item') === item);
}

/** Puts the newcomers wherever an item is listed, as in representations and layers. */
export function listBeside(model: Model, item: number, newcomers: readonly number[]): void {
  const extend = (value: Value) => {
    if (!Array.isArray(value) || !value.some(refersTo(item))) return value;
    const listed = new Set(value.map((member) => member instanceof Ref && member.id));
    return [...value, ...refs(newcomers.filter((id) => !listed.has(id)))];
  };
  for (const id of newcomers.length > 0 ? model.referrers(item) : []) changeValues(model, id, extend);
}

export function copyStyles(model: Model, item: number, newcomers: readonly number[]): void {
  const styled = positionsOf('STYLED_ITEM').item;
  for (const id of stylesOf(model, item)) {
    const [{ name, values }] = Entity.read(model, id, 'STYLED_ITEM').instance.records;
    const copies = newcomers.map((newcomer) => model.create(name, values.with(styled, ref(newcomer))));
    listBeside(model, id, copies);
  }
}

/** The newcomers take after an item that stays. */
export function enrol(model: Model, item: number, newcomers: readonly number[]): void {
  listBeside(model, item, newcomers);
  copyStyles(model, item, newcomers);
}

/** Deletes an item and its styles. It leaves every list, and whatever else points at it then points at the heir. */
export function retire(out: ModelWriter, item: number, heir: number): void {
  const { model } = out;
  const isItem = refersTo(item);
  for (const style of stylesOf(model, item)) retire(out, style, stylesOf(model, heir).at(0) ?? heir);
  for (const id of model.referrers(item)) {
    const isLast = (value: Value) => Array.isArray(value) && value.length > 0 && value.every(isItem);
    // A representation needs an item. The heir is in another, and would be imported twice.
    const filler = () => (isShapeRepresentation(model, id) ? out.geometry.placement(frame(ORIGIN)) : heir);
    changeValues(model, id, (value) => {
      if (isLast(value)) return [ref(filler())];
      return Array.isArray(value) ? value.filter((member) => !isItem(member)) : isItem(value) ? ref(heir) : value;
    });
  }
  model.delete(item);
}

const isShapeRepresentation = (model: Model, id: number) =>
  model.typeOf(id)?.names.some((name) => name.endsWith('SHAPE_REPRESENTATION')) ?? false;

/** Takes members out of a shell, a surface model or a set. Returns true, and leaves it, if it would then be empty. */
export function removeMembers(model: Model, id: number, gone: ReadonlySet<number>): boolean {
  const rest = (list: readonly Value[]) => list.filter((member) => !(member instanceof Ref && gone.has(member.id)));
  const lists = (model.get(id)?.records ?? []).flatMap(({ values }) => values.filter((value) => Array.isArray(value)));
  if (gone.has(id) || lists.every((list) => rest(list).length === 0)) return true;
  changeValues(model, id, (value) => (Array.isArray(value) ? rest(value) : value));
  return false;
}

function isAdvanced(model: Model, id: number): boolean {
  if (!isA(model, id, 'MANIFOLD_SOLID_BREP')) return false;
  const shell = Entity.read(model, id, 'MANIFOLD_SOLID_BREP').follow('outer', 'CONNECTED_FACE_SET');
  return shell.someRefs('cfsFaces').every((face) => isA(model, face, 'ADVANCED_FACE'));
}

/** Gives representations for sheets, which now hold solids or nothing, the type that suits their items. */
export function retype(model: Model, holders: Iterable<number>): void {
  for (const id of new Set(holders)) {
    if (!model.typeOf(id)?.names.some((name) => FOR_SHEETS.includes(name))) continue;
    const items = Entity.readAny(model, id, 'REPRESENTATION').someRefs('items');
    const shapes = items.filter((item) => !isA(model, item, 'AXIS2_PLACEMENT_3D'));
    if (shapes.length > 0 && !shapes.some((item) => isA(model, item, 'MANIFOLD_SOLID_BREP'))) continue;
    const onlySolids = shapes.length > 0 && shapes.every((item) => isAdvanced(model, item));
    rename(model, id, onlySolids ? 'ADVANCED_BREP_SHAPE_REPRESENTATION' : 'SHAPE_REPRESENTATION');
  }
}
