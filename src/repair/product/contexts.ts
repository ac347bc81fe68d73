import { Entity, idsOf, isA, optional } from '../../entities/entity';
import { partialRecord, ref } from '../../entities/records';
import type { Model } from '../../model/model';
import { Int, isIntact } from '../../part21/value';
import type { EntityRecord, Instance } from '../../part21/value';
import { readUnits } from '../../shape/units';
import { ModelWriter } from '../../writer/model-writer';
import { editRecords } from '../edits';

/** Nothing if the representation names none, or something else. */
export function contextOf(model: Model, representation: number): number | undefined {
  const id = optional(() => Entity.readAny(model, representation, 'REPRESENTATION').ref('contextOfItems'));
  return id !== undefined && model.typeOf(id)?.names.some((name) => name.endsWith('_CONTEXT')) ? id : undefined;
}

/** For a representation of any subtype, even one that ends before its context. */
export function setContext(model: Model, representation: number, context: number): void {
  const isSimple = !model.typeOf(representation)?.complex;
  editRecords(model, representation, (record) => {
    if (!isSimple && record.name !== 'REPRESENTATION') return record;
    const [name, items, , ...rest] = record.values;
    return { name: record.name, values: [name, items, ref(context), ...rest] };
  });
}

const space = (dimensions: number) =>
  partialRecord('GEOMETRIC_REPRESENTATION_CONTEXT', { coordinateSpaceDimension: new Int(dimensions) });

/** It has no units. One of two dimensions is the parameter plane of a surface. */
export function writeContext(model: Model, dimensions: 2 | 3): number {
  return new ModelWriter(model).addComplex(
    partialRecord('REPRESENTATION_CONTEXT', { contextIdentifier: '', contextType: `${dimensions}D` }),
    space(dimensions),
    ...(dimensions === 2 ? [{ name: 'PARAMETRIC_REPRESENTATION_CONTEXT', values: [] }] : []),
  );
}

/** The contexts that state a usable unit of length. */
export function contextsWithUnits(model: Model): number[] {
  return idsOf(model, 'GLOBAL_UNIT_ASSIGNED_CONTEXT').filter((id) => !readUnits(model, id).assumed);
}

export function unitsIn(model: Model, context: number): number[] {
  return optional(() => Entity.read(model, context, 'GLOBAL_UNIT_ASSIGNED_CONTEXT').someRefs('units')) ?? [];
}

function complexRecords(model: Model, { id, complex, records }: Instance): readonly EntityRecord[] {
  if (complex) return records;
  const [{ name, values }] = records;
  const own = name === 'REPRESENTATION_CONTEXT' ? [] : [{ name, values: values.slice(2) }];
  const implied = isA(model, id, 'GEOMETRIC_REPRESENTATION_CONTEXT') ? [] : [space(3)];
  return [{ name: 'REPRESENTATION_CONTEXT', values: values.slice(0, 2) }, ...own, ...implied];
}

/** Makes these the units of a context. False if its text could not all be read. */
export function setUnits(model: Model, context: number, units: readonly number[]): boolean {
  const instance = model.get(context);
  if (!instance || !isIntact(instance)) return false;
  const assigned = partialRecord('GLOBAL_UNIT_ASSIGNED_CONTEXT', { units: units.map(ref) });
  const others = complexRecords(model, instance).filter(({ name }) => name !== assigned.name);
  model.replace({
    id: context,
    complex: true,
    records: [...others, assigned].sort((a, b) => (a.name < b.name ? -1 : 1)),
  });
  return true;
}

/** What a file lacks that is cut short, or has text that could not be read, may have been there. */
export const isCutShort = ({ file }: Model): boolean => file.problems.some(({ kind }) => kind === 'truncated');
