import { ancestry } from '../entities/lineage';
import { CORE_SCHEMA } from '../express';
import type { Schema } from '../express';
import type { Layout } from '../express/dictionary/layout';
import { CORE_TEXT } from '../express/schemas/built-in';
import { builtInSchema } from '../express/schemas/built-in-schema';
import type { InstanceTable } from '../part21/scan/instance-table';
import type { InstanceType } from '../part21/value';
import supplement from './supplement.exp?raw';

const SUPPLEMENTED = builtInSchema('steplens_tools', `SCHEMA steplens_tools;\n${CORE_TEXT}\n${supplement}END_SCHEMA;`);

/** By the schema of the file if that has the entities, else by what Steplens knows. */
export function layoutOf(type: InstanceType, schema: Schema = CORE_SCHEMA): Layout {
  const layout = schema.layoutOf(type);
  return layout.unknown.length === 0 ? layout : SUPPLEMENTED.layoutOf(type);
}

/** Every name that an instance of the type answers to, in capitals. */
export function kindsOf(type: InstanceType, schema?: Schema): Set<string> {
  const declared = Array.from(layoutOf(type, schema).entities, ({ name }) => name.toUpperCase());
  return new Set([...ancestry(type), ...declared]);
}

/** Tells the rows of a file apart by their entities, which it looks at once for each type. */
export class Kinds {
  private readonly names: readonly (readonly string[])[];

  constructor(
    private readonly table: InstanceTable,
    schema?: Schema,
  ) {
    this.names = table.types.map((type) => [...kindsOf(type, schema)]);
  }

  /** The test for rows that answer to one of the names, or to a name that matches. */
  of(...wanted: (string | RegExp)[]): (row: number) => boolean {
    const { typeNumbers } = this.table;
    const fits = (name: string) => wanted.some((each) => (typeof each === 'string' ? each === name : each.test(name)));
    const passes = Uint8Array.from(this.names, (names) => Number(names.some(fits)));
    return (row) => passes[typeNumbers[row]] === 1;
  }

  rows(...wanted: (string | RegExp)[]): number[] {
    const passes = this.of(...wanted);
    const rows = [];
    for (let row = 0; row < this.table.count; row++) if (passes(row)) rows.push(row);
    return rows;
  }
}

/** Geometry that is a mere value: where it is used, an equal one would do. */
export const GEOMETRY = [
  'POINT',
  'DIRECTION',
  'VECTOR',
  'PLACEMENT',
  'CURVE',
  'SURFACE',
  'COMPOSITE_CURVE_SEGMENT',
  'DEFINITIONAL_REPRESENTATION',
];

/** What is built of such geometry, and gives it no meaning of its own. */
export const TOPOLOGY = ['VERTEX', 'EDGE', 'LOOP', 'FACE_BOUND', 'FACE'];

export const UNITS = [
  'NAMED_UNIT',
  'DERIVED_UNIT',
  'DERIVED_UNIT_ELEMENT',
  'DIMENSIONAL_EXPONENTS',
  /^(AREA|VOLUME)_UNIT$/,
];

export const STYLES = [
  'COLOUR',
  'PRE_DEFINED_CURVE_FONT',
  'PRE_DEFINED_MARKER',
  'PRESENTATION_STYLE_ASSIGNMENT',
  /^(CURVE|POINT|FILL_AREA|SURFACE|SURFACE_SIDE)_STYLE(?!_PARAMETERS)/,
];
