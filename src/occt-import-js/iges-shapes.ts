// Open CASCADE makes a top shape of each entity that stands alone, where the translation gathers them into bodies.
// So the faces that were drawn are traced back to their entities.

import { LIMITS } from '../base/limits';
import { MultiMap } from '../base/multi-map';
import { recordOf } from '../formats/foreign/translation';
import type { Translation } from '../formats/foreign/translation';
import { colourOf, leniently, nameOf } from '../formats/iges/attributes';
import { IgesFile } from '../formats/iges/records/entity';
import type { Entity } from '../formats/iges/records/entity';
import { CURVES } from '../formats/iges/records/entity-names';
import { readSections } from '../formats/iges/records/sections';
import { isGroup, partsOf, survey } from '../formats/iges/roots';
import type { BodyMesh } from '../mesh/body/body-mesh';
import type { Scene } from '../shape/assembly/scene';
import { treeOf } from '../shape/assembly/tree';
import type { TreeNode } from '../shape/assembly/tree';
import { compound, leaf } from './shape';
import type { Rgb, Shape, Shapes } from './shape';

const [COMPOSITE_CURVE, COPIOUS_DATA, SPLINE_CURVE, POINT, SHELL] = [102, 106, 112, 116, 514];
const [SOLID_ASSEMBLY, SOLID_INSTANCE] = [184, 430];

/** Open CASCADE spells out a subscript of 0 too. */
function labelOf(entity: Entity): string | undefined {
  const name = nameOf(entity);
  return (name && name === entity.label && entity.hasSubscript ? `${name}(${entity.subscript})` : name) || undefined;
}

function wireKind(entity: Entity): Shape['kind'] | undefined {
  const { type } = entity;
  if (type === POINT) return 'VERTEX';
  if (type === SPLINE_CURVE) return (leniently(() => entity.parameters().raw[3]) ?? 1) > 1 ? 'WIRE' : 'EDGE';
  return type === COMPOSITE_CURVE || type === COPIOUS_DATA ? 'WIRE' : CURVES.has(type) ? 'EDGE' : undefined;
}

export class IgesShapes implements Shapes {
  private readonly file: IgesFile;
  private readonly byLabel: ReadonlyMap<string, Entity>;
  /** What was drawn of each entity of the top level, until it is handed to a shape. */
  private readonly drawn = new MultiMap<Entity | undefined, Shape>();
  private readonly seen = new Set<Entity>();

  constructor(
    private readonly scene: Scene,
    private readonly meshes: readonly BodyMesh[],
    private readonly translation: Translation,
  ) {
    this.file = new IgesFile(readSections(translation.source), translation.encoding);
    this.byLabel = new Map(this.file.entities.map((entity) => [entity.record.label, entity]));
  }

  tops(): Shape[] {
    for (const { children } of treeOf(this.scene))
      for (const node of children) for (const [entity, shape] of this.trace(node)) this.drawn.add(entity, shape);
    const steps = survey(this.file);
    let step = steps.next();
    while (!step.done) step = steps.next();
    // A curve that only belongs to a sketch is not read.
    const tops = step.value.roots
      .filter((entity) => !(entity.logical && wireKind(entity)))
      .flatMap((entity) => this.shapesOf(entity, 0));
    return tops.concat([...this.drawn.values()].flat());
  }

  faceColour(id: number): Rgb | undefined {
    const entity = this.entityOf(id);
    return entity && colourOf(entity);
  }

  private entityOf(id: number): Entity | undefined {
    return this.byLabel.get(recordOf(this.translation, id)?.label ?? '');
  }

  private trace({ subject, through, children, first: placement }: TreeNode): [Entity | undefined, Shape][] {
    if (subject.kind !== 'body') {
      const shapes = children.flatMap((child) => this.trace(child).map(([, shape]) => shape));
      return [[this.entityOf(through[0]), { ...compound(shapes), name: subject.name, isPlaced: true }]];
    }
    const { kind, faces } = this.meshes[this.scene.placements[placement].body];
    const owner = this.entityOf(subject.id);
    const traced = (entity: Entity | undefined, shape: Shape): [Entity | undefined, Shape] => [
      entity,
      { ...shape, placement, name: entity && labelOf(entity), colour: entity && colourOf(entity) },
    ];
    if (kind === 'solid' || owner?.type === SHELL)
      return [traced(owner, leaf(kind === 'solid' ? 'SOLID' : 'SHELL', [...faces.keys()]))];
    return faces.map(({ id }, place) => traced(this.entityOf(id), leaf('FACE', [place])));
  }

  private shapesOf(entity: Entity, depth: number): Shape[] {
    if (this.seen.has(entity) || depth > LIMITS.assemblyDepth) return [];
    this.seen.add(entity);
    const name = labelOf(entity);
    const drawn = this.drawn.all(entity);
    this.drawn.delete(entity);
    if (drawn.length > 0) return [drawn.length === 1 ? drawn[0] : { ...compound(drawn), name }];
    if (isGroup(entity) || entity.type === SOLID_ASSEMBLY || entity.type === SOLID_INSTANCE) {
      const members = partsOf(entity).flatMap((member) => this.shapesOf(member, depth + 1));
      return members.length > 0 ? [{ ...compound(members), name }] : [];
    }
    const kind = wireKind(entity);
    return kind ? [{ kind, name, children: [] }] : [];
  }
}
