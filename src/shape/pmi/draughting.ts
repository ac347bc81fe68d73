import { Entity, isA, optional } from '../../entities/entity';
import { IDENTITY, invert, transformVector } from '../../geometry/transform';
import type { Frame, Mat4 } from '../../geometry/transform';
import { scale } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { mappedItem } from '../assembly/links';
import { Representations } from '../assembly/representations';
import type { Part } from '../assembly/structure';
import type { Shapes } from '../shapes';
import { declared, idsLike, isLike, relation, subtypeRelation } from './records';

export const CALLOUT =
  /_CALLOUT$|^DRAUGHTING_ELEMENTS$|^(LEADER_DIRECTED|ANGULAR|CURVE|DIAMETER|LINEAR|ORDINATE|RADIUS)_DIMENSION$/;
const MODEL = /^DRAUGHTING_MODEL$/;

/** From where something is meant to be seen. */
export interface Facing {
  /** Towards the viewer. */
  readonly back: Vec3;
  readonly up: Vec3;
}

/** A draughting model: all annotations of a part, or those of a saved view. */
export interface Sheet {
  readonly id: number;
  readonly name: string;
  /** With the elements of its planes and callouts, and of the draughting models that it maps. */
  readonly members: ReadonlySet<number>;
  readonly cameras: readonly number[];
  readonly part: Part | undefined;
  /** From its axes to the part's. */
  readonly matrix: Mat4;
}

/** The draughting models of a file, and the parts that they belong to. */
export class Draughting {
  readonly representations: Representations;
  /** The fullest first: a part's own comes before its views. */
  readonly sheets: readonly Sheet[];
  private readonly planes;
  private readonly related;
  private readonly partsByShape = new Map<number, Part>();

  constructor(private readonly shapes: Shapes) {
    const { model } = shapes;
    this.representations = new Representations(model, () => undefined);
    this.planes = subtypeRelation(
      model,
      /^ANNOTATION_PLANE$/,
      ['ANNOTATION_PLANE', 'elements'],
      ['STYLED_ITEM', 'item'],
    );
    const relationship = /(REPRESENTATION|DRAUGHTING)_RELATIONSHIP$/;
    this.related = [
      relation(model, relationship, 'REPRESENTATION_RELATIONSHIP', 'rep1', 'rep2'),
      relation(model, relationship, 'REPRESENTATION_RELATIONSHIP', 'rep2', 'rep1'),
    ];
    for (const part of shapes.structure.parts.values())
      for (const id of part.representations) if (!this.partsByShape.has(id)) this.partsByShape.set(id, part);
    this.sheets = idsLike(model, MODEL)
      .map((id) => this.sheet(id))
      .sort((a, b) => b.members.size - a.members.size);
  }

  contentsOf(callout: number): number[] {
    return declared(this.shapes.model, callout, 'DRAUGHTING_CALLOUT').someRefs('contents');
  }

  /** The side from which the text on an annotation's plane reads. */
  facingOf(annotation: number, sheet: Sheet): Facing | undefined {
    const { model } = this.shapes;
    const item = this.planes.all(annotation).at(0);
    if (item === undefined) return undefined;
    const placement = () =>
      isA(model, item, 'PLANE')
        ? declared(model, item, 'ELEMENTARY_SURFACE').ref('position')
        : declared(model, item, 'PLANAR_BOX').ref('placement');
    return optional(() => this.facing(sheet, this.representations.reader(sheet.id).placement(placement()), 1));
  }

  /** A camera looks along its third axis. */
  camera(id: number, sheet: Sheet): Facing {
    const placement = declared(this.shapes.model, id, 'CAMERA_MODEL_D3').ref('viewReferenceSystem');
    return this.facing(sheet, this.representations.reader(sheet.id).placement(placement), -1);
  }

  private facing({ matrix }: Sheet, { y, z }: Frame, sign: number): Facing {
    return { back: transformVector(matrix, scale(z, sign)), up: transformVector(matrix, y) };
  }

  private sheet(id: number): Sheet {
    const { model } = this.shapes;
    const { name, items } = this.representations.get(id);
    const mapped = items.flatMap((item) =>
      isA(model, item, 'MAPPED_ITEM') ? (optional(() => mappedItem(item, id, this.representations)) ?? []) : [],
    );
    const inner = mapped.filter(({ source }) => isLike(model, source, MODEL));
    const members = new Set([...items, ...inner.flatMap(({ source }) => this.representations.get(source).items)]);
    for (const member of members) {
      const isPlane = isLike(model, member, /^ANNOTATION_PLANE$/);
      if (isPlane)
        for (const each of declared(model, member, 'ANNOTATION_PLANE').someRefs('elements')) members.add(each);
      else if (isLike(model, member, CALLOUT)) for (const each of this.contentsOf(member)) members.add(each);
    }
    const cameras = items.filter((item) => isLike(model, item, /^CAMERA_MODEL_D3/));
    const shown = mapped.filter(({ source }) => this.partsByShape.has(source));
    const place =
      shown.length === 1
        ? { part: this.partsByShape.get(shown[0].source), matrix: invert(shown[0].matrix) }
        : { part: this.partBeside(id), matrix: IDENTITY };
    return { id, name, members, cameras, ...place };
  }

  /** The part whose shape the representation is related to, or shares its context with. */
  partBeside(id: number): Part | undefined {
    const contextOf = (each: number) =>
      optional(() => Entity.readAny(this.shapes.model, each, 'REPRESENTATION').optionalRef('contextOfItems'));
    const reached = new Set([id]);
    for (const each of reached) {
      const part = this.partsByShape.get(each);
      if (part) return part;
      for (const map of this.related) for (const other of map.all(each)) reached.add(other);
    }
    const context = contextOf(id);
    for (const [shape, part] of this.partsByShape) if (contextOf(shape) === context) return part;
    return this.shapes.structure.roots.at(0);
  }
}
