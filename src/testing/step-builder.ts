import { ORIGIN, X_AXIS, Z_AXIS, addScaled, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { formatReal } from '../part21/format';
import { encodeString } from '../part21/strings';

/** `#12` */
export type Ref = string;
export type Argument = string | number | boolean | readonly Argument[];

/** The same shape written another way. Shapes are given in millimetres and radians. */
export interface Variant {
  readonly scale?: number;
  readonly offset?: Vec3;
  readonly inchesAndDegrees?: boolean;
}

export const VARIANTS: Readonly<Record<string, Variant>> = {
  plain: {},
  'far from the origin': { offset: [250_000, -410_000, 90_000] },
  'scaled up': { scale: 300 },
  'scaled down': { scale: 0.02 },
  'in inches and degrees': { inchesAndDegrees: true },
};

export const idOf = (ref: Ref): number => Number(ref.slice(1));
export const NAME = "''";

function print(argument: Argument): string {
  if (typeof argument === 'string') return argument;
  if (typeof argument === 'number') return formatReal(Number(argument.toPrecision(15)));
  if (typeof argument === 'boolean') return argument ? '.T.' : '.F.';
  return `(${argument.map(print).join(',')})`;
}

export interface Product {
  readonly definition: Ref;
  readonly representation: Ref;
  readonly origin: Ref;
}

/** Writes small AP214 files, for tests and for the samples. Numbers print as reals; give integers as strings. */
export class StepBuilder {
  readonly records: { type: string; args: Argument[] }[] = [];
  private application: { product: Ref; definition: Ref } | undefined;
  private readonly units = new Map<boolean, Record<string, Argument[]>>();

  constructor(public variant: Variant = {}) {}

  add(type: string, ...args: Argument[]): Ref {
    return `#${this.records.push({ type, args })}`;
  }

  /** An item with an empty name. */
  item(type: string, ...args: Argument[]): Ref {
    return this.add(type, NAME, ...args);
  }

  complex(parts: Readonly<Record<string, readonly Argument[]>>): Ref {
    const names = Object.keys(parts).sort((a, b) => (a < b ? -1 : 1));
    return this.add('', names.map((name) => name + print(parts[name])).join(''));
  }

  args(ref: Ref): Argument[] {
    return this.records[idOf(ref) - 1].args;
  }

  all(type: string): Ref[] {
    return this.records.flatMap((record, i) => (record.type === type ? [`#${i + 1}`] : []));
  }

  length(millimetres: number): number {
    return (millimetres * (this.variant.scale ?? 1)) / (this.variant.inchesAndDegrees ? 25.4 : 1);
  }

  angle(radians: number): number {
    return this.variant.inchesAndDegrees ? (radians * 180) / Math.PI : radians;
  }

  coordinates(p: Vec3): number[] {
    const { offset = ORIGIN, scale = 1 } = this.variant;
    return addScaled(p, offset, 1 / scale).map((x) => this.length(x));
  }

  point(p: Vec3): Ref {
    return this.item('CARTESIAN_POINT', this.coordinates(p));
  }

  direction(d: readonly number[]): Ref {
    return this.item('DIRECTION', d);
  }

  /** `span` is the vector from parameter 0 to parameter 1. */
  vector(span: Vec3): Ref {
    return this.item('VECTOR', this.direction(span), this.length(Math.hypot(...span)));
  }

  placement(origin: Vec3 = ORIGIN, axis: Vec3 = Z_AXIS, reference: Vec3 = X_AXIS): Ref {
    return this.item('AXIS2_PLACEMENT_3D', this.point(origin), this.direction(axis), this.direction(reference));
  }

  line(from: Vec3, to: Vec3): Ref {
    return this.item('LINE', this.point(from), this.vector(subtract(to, from)));
  }

  circle(centre: Vec3, radius: number, axis?: Vec3, reference?: Vec3): Ref {
    return this.item('CIRCLE', this.placement(centre, axis, reference), this.length(radius));
  }

  plane(origin?: Vec3, normal?: Vec3, reference?: Vec3): Ref {
    return this.item('PLANE', this.placement(origin, normal, reference));
  }

  vertex(p: Vec3): Ref {
    return this.item('VERTEX_POINT', this.point(p));
  }

  edge(start: Ref, end: Ref, curve: Ref, sameSense = true): Ref {
    return this.item('EDGE_CURVE', start, end, curve, sameSense);
  }

  /** A leading minus uses an edge backwards. */
  loop(...edges: Ref[]): Ref {
    const uses = edges.map((edge) =>
      this.item('ORIENTED_EDGE', '*', '*', edge.replace('-', ''), !edge.startsWith('-')),
    );
    return this.item('EDGE_LOOP', uses);
  }

  face(surface: Ref, loops: readonly Ref[], sameSense = true): Ref {
    return this.item(
      'ADVANCED_FACE',
      loops.map((loop) => this.item('FACE_BOUND', loop, true)),
      surface,
      sameSense,
    );
  }

  solid(faces: readonly Ref[]): Ref {
    return this.item('MANIFOLD_SOLID_BREP', this.item('CLOSED_SHELL', faces));
  }

  sheet(faces: readonly Ref[]): Ref {
    return this.item('SHELL_BASED_SURFACE_MODEL', [this.item('OPEN_SHELL', faces)]);
  }

  /** A style assignment for surfaces. */
  style(rgb: readonly number[], transparency?: number): Ref {
    const colour = this.item('COLOUR_RGB', ...rgb);
    const parts = [
      this.add('SURFACE_STYLE_FILL_AREA', this.item('FILL_AREA_STYLE', [this.item('FILL_AREA_STYLE_COLOUR', colour)])),
    ];
    if (transparency !== undefined) {
      const properties = [this.add('SURFACE_STYLE_TRANSPARENT', transparency)];
      parts.push(this.add('SURFACE_STYLE_RENDERING_WITH_PROPERTIES', '.NORMAL_SHADING.', colour, properties));
    }
    return this.add('PRESENTATION_STYLE_ASSIGNMENT', [
      this.add('SURFACE_STYLE_USAGE', '.BOTH.', this.item('SURFACE_SIDE_STYLE', parts)),
    ]);
  }

  colour(item: Ref, rgb: readonly number[], transparency?: number): Ref {
    return this.item('STYLED_ITEM', [this.style(rgb, transparency)], item);
  }

  /** A new context. Its units go by the variant as it is now, so that one file can mix them. */
  context(): Ref {
    const converted = this.variant.inchesAndDegrees === true;
    const known = this.units.get(converted);
    if (known) return this.complex(known);
    const si = (kind: string, prefix: string, name: string) =>
      this.complex({ [kind]: [], NAMED_UNIT: ['*'], SI_UNIT: [prefix, name] });
    const convert = (kind: string, name: string, factor: number, base: Ref) => {
      const measure = this.add(`${kind}_MEASURE_WITH_UNIT`, `${kind}_MEASURE(${print(factor)})`, base);
      const dimensions = this.add('DIMENSIONAL_EXPONENTS', kind === 'LENGTH' ? 1 : 0, 0, 0, 0, 0, 0, 0);
      return this.complex({ CONVERSION_BASED_UNIT: [name, measure], [`${kind}_UNIT`]: [], NAMED_UNIT: [dimensions] });
    };
    const millimetre = si('LENGTH_UNIT', '.MILLI.', '.METRE.');
    const radian = si('PLANE_ANGLE_UNIT', '$', '.RADIAN.');
    const units = converted
      ? [convert('LENGTH', "'INCH'", 25.4, millimetre), convert('PLANE_ANGLE', "'DEGREE'", 0.0174532925, radian)]
      : [millimetre, radian];
    const uncertainty = this.add(
      'UNCERTAINTY_MEASURE_WITH_UNIT',
      'LENGTH_MEASURE(1.E-5)',
      millimetre,
      "'distance_accuracy_value'",
      NAME,
    );
    this.units.set(converted, {
      GEOMETRIC_REPRESENTATION_CONTEXT: ['3'],
      GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT: [[uncertainty]],
      GLOBAL_UNIT_ASSIGNED_CONTEXT: [[...units, si('SOLID_ANGLE_UNIT', '$', '.STERADIAN.')]],
      REPRESENTATION_CONTEXT: [NAME, "'3D'"],
    });
    return this.context();
  }

  product(name: string, items: readonly Ref[] = [], type = 'SHAPE_REPRESENTATION'): Product {
    if (!this.application) {
      const context = this.add('APPLICATION_CONTEXT', "'mechanical design'");
      this.add('APPLICATION_PROTOCOL_DEFINITION', "'international standard'", "'automotive_design'", '2000', context);
      this.application = {
        product: this.item('PRODUCT_CONTEXT', context, "'mechanical'"),
        definition: this.add('PRODUCT_DEFINITION_CONTEXT', "'part definition'", context, "'design'"),
      };
    }
    const product = this.add('PRODUCT', encodeString(name), encodeString(name), NAME, [this.application.product]);
    const formation = this.item('PRODUCT_DEFINITION_FORMATION', NAME, product);
    const definition = this.add('PRODUCT_DEFINITION', "'design'", NAME, formation, this.application.definition);
    const origin = this.placement();
    const representation = this.item(type, [origin, ...items], this.context());
    this.add(
      'SHAPE_DEFINITION_REPRESENTATION',
      this.item('PRODUCT_DEFINITION_SHAPE', NAME, definition),
      representation,
    );
    return { definition, representation, origin };
  }

  include(product: Product, item: Ref): Ref {
    const args = this.args(product.representation);
    args[1] = [...(args[1] as Ref[]), item];
    return item;
  }

  usage(parent: Product, child: Product): Ref {
    return this.add(
      'NEXT_ASSEMBLY_USAGE_OCCURRENCE',
      `'${this.records.length}'`,
      NAME,
      NAME,
      parent.definition,
      child.definition,
      '$',
    );
  }

  /** Places a component by a representation relationship, which it returns. */
  place(parent: Product, child: Product, placement: Ref, faults: { reversed?: boolean; swapped?: boolean } = {}): Ref {
    const items = [child.origin, this.include(parent, placement)];
    const sides = [child.representation, parent.representation];
    if (faults.reversed) [items, sides].forEach((pair) => pair.reverse());
    if (faults.swapped) items.reverse();
    const relationship = this.complex({
      REPRESENTATION_RELATIONSHIP: [NAME, NAME, ...sides],
      REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION: [this.item('ITEM_DEFINED_TRANSFORMATION', NAME, ...items)],
      SHAPE_REPRESENTATION_RELATIONSHIP: [],
    });
    this.add(
      'CONTEXT_DEPENDENT_SHAPE_REPRESENTATION',
      relationship,
      this.item('PRODUCT_DEFINITION_SHAPE', NAME, this.usage(parent, child)),
    );
    return relationship;
  }

  /** Places a component by a mapped item, which it returns. */
  map(parent: Product, child: Product, target: Ref): Ref {
    this.usage(parent, child);
    return this.include(
      parent,
      this.item('MAPPED_ITEM', this.add('REPRESENTATION_MAP', child.origin, child.representation), target),
    );
  }

  /** Says that the product's shape is in another file. */
  external(product: Product, file: string): Ref {
    const document = this.add(
      'DOCUMENT_FILE',
      encodeString(file),
      NAME,
      NAME,
      this.add('DOCUMENT_TYPE', "'geometry'"),
      NAME,
      NAME,
    );
    this.add('APPLIED_DOCUMENT_REFERENCE', document, NAME, [product.definition]);
    return document;
  }

  text(name = 'part.stp'): string {
    return [
      'ISO-10303-21;',
      'HEADER;',
      "FILE_DESCRIPTION(('Made for Steplens'),'2;1');",
      `FILE_NAME(${encodeString(name)},'2026-01-01T00:00:00',('Steplens'),('Steplens'),'Steplens','Steplens','');`,
      "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));",
      'ENDSEC;',
      'DATA;',
      ...this.records.map(({ type, args }, i) => `#${i + 1}=${type}${print(args)};`),
      'ENDSEC;',
      'END-ISO-10303-21;',
      '',
    ].join('\n');
  }

  bytes(): Uint8Array<ArrayBuffer> {
    return new TextEncoder().encode(this.text());
  }
}

/** A file with one product, whose shape is what `build` returns. */
export function part(build: (step: StepBuilder) => Ref | Ref[], variant?: Variant): StepBuilder {
  const step = new StepBuilder(variant);
  step.product('part', [build(step)].flat());
  return step;
}
