import { LIMITS } from '../../base/limits';
import { MultiMap } from '../../base/multi-map';
import type { Work } from '../../base/work';
import { Entity, idsOf, isA, optional } from '../../entities/entity';
import { Box } from '../../geometry/box';
import { IDENTITY, transformPoint } from '../../geometry/transform';
import type { Mat4 } from '../../geometry/transform';
import type { Vec3 } from '../../geometry/vec3';
import { combined, measureBody, placed } from '../../mesh/mass/mass';
import type { MassProperties } from '../../mesh/mass/mass';
import type { BodyItem, Link, Part } from '../../shape/assembly/structure';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Body } from '../../shape/brep';
import type { Shapes } from '../../shape/shapes';
import { pointsAlong } from '../../shape/topology/edge-span';
import { facesAtEdges, freeEdges } from '../topology/edge-uses';

/** What a stated property is compared with. */
export interface Measured {
  readonly solids: MassProperties;
  readonly sheets: MassProperties;
  /** The least and the greatest of the box around all of it, in the same axes; none if it is empty. */
  readonly corners: readonly Vec3[];
}

function cornersAround(points: readonly Vec3[]): Vec3[] {
  const box = Box.around(points);
  return box.empty ? [] : [box.min, box.max];
}

function merge(parts: readonly (readonly [Measured, Mat4])[]): Measured {
  const corners = parts.flatMap(([part, matrix]) => part.corners.map((corner) => transformPoint(matrix, corner)));
  const sum = (kind: 'solids' | 'sheets') => combined(parts.map(([part, matrix]) => placed(part[kind], matrix)));
  return { solids: sum('solids'), sheets: sum('sheets'), corners: cornersAround(corners) };
}

export function* measureOne(body: Body): Work<Measured> {
  const none = combined([]);
  const measured = body.kind === 'wire' ? none : yield* measureBody(body);
  // An open solid has its finding, and no volume to compare.
  const open = body.shells.some((shell) => shell.closed && freeEdges(facesAtEdges(shell)).length > 0);
  const own = { ...measured, complete: measured.complete && !open };
  const corners = cornersAround(
    [own.centroid, ...edgesOf(facesOf(body.shells)).flatMap((edge) => pointsAlong(edge, 2))].slice(
      own.area > 0 ? 0 : 1,
    ),
  );
  return { solids: body.kind === 'solid' ? own : none, sheets: body.kind === 'sheet' ? own : none, corners };
}

/** Measures what validation properties are stated of: a part or assembly, one occurrence, or the solids of an aspect. */
export class Subjects {
  private readonly parts = new Map<Part, Measured | undefined>();
  private readonly occurrences = new MultiMap<number, Link>();
  private readonly aspects = new MultiMap<number, BodyItem>();

  constructor(
    private readonly shapes: Shapes,
    private readonly measureItem: (item: BodyItem) => Measured | undefined,
  ) {
    const { model, structure } = shapes;
    for (const part of structure.parts.values())
      for (const link of part.children) this.occurrences.add(link.through[0], link);
    const items = new Map(shapes.items.map((item) => [item.id, item]));
    const include = (aspect: number, ids: readonly number[]) => {
      for (const item of ids.flatMap((id) => items.get(id) ?? []))
        if (!this.aspects.all(aspect).includes(item)) this.aspects.add(aspect, item);
    };
    for (const id of idsOf(model, 'SHAPE_DEFINITION_REPRESENTATION')) {
      optional(() => {
        const link = Entity.read(model, id, 'SHAPE_DEFINITION_REPRESENTATION');
        include(
          link.follow('definition', 'PROPERTY_DEFINITION').ref('definition'),
          Entity.readAny(model, link.ref('usedRepresentation'), 'REPRESENTATION').someRefs('items'),
        );
      });
    }
    for (const id of model.idsNamed('GEOMETRIC_ITEM_SPECIFIC_USAGE')) {
      optional(() => {
        const usage = Entity.read(model, id, 'GEOMETRIC_ITEM_SPECIFIC_USAGE');
        include(usage.ref('definition'), [usage.ref('identifiedItem')]);
      });
    }
  }

  /** The bodies that stand for the subject in a finding. */
  bodiesOf(subject: number): number[] {
    const part = this.shapes.structure.parts.get(subject) ?? this.occurrences.all(subject)[0]?.part;
    return (part?.bodies ?? this.aspects.all(subject)).map((item) => item.id);
  }

  /** Nothing if some of it is in another file, contains itself, or cannot be told. */
  measure(subject: number): Measured | undefined {
    const part = this.shapes.structure.parts.get(subject);
    if (part) return this.part(part);
    const items = isA(this.shapes.model, subject, 'SHAPE_ASPECT') ? this.aspects.all(subject) : [];
    const links = this.occurrences.all(subject);
    return items.length + links.length > 0 ? this.gather(items, links) : undefined;
  }

  private part(part: Part, depth = 0): Measured | undefined {
    if (!this.parts.has(part) && depth <= LIMITS.assemblyDepth) {
      this.parts.set(part, undefined);
      const elsewhere = part.files.length > 0 && part.bodies.length + part.children.length === 0;
      if (!elsewhere) this.parts.set(part, this.gather(part.bodies, part.children, depth));
    }
    return this.parts.get(part);
  }

  private gather(items: readonly BodyItem[], links: readonly Link[], depth = 0): Measured | undefined {
    const parts: [Measured, Mat4][] = [];
    for (const item of items) parts.push([this.measureItem(item) ?? merge([]), IDENTITY]);
    for (const { part, matrix } of links) {
      const child = this.part(part, depth + 1);
      if (!child) return undefined;
      parts.push([child, matrix]);
    }
    return merge(parts);
  }
}
