import type { Work } from '../../base/work';
import { Entity, Unusable, attempt } from '../../entities/entity';
import { IDENTITY } from '../../geometry/transform';
import type { Shapes } from '../shapes';
import { Datums, TARGET } from './datums';
import { DIMENSION, Dimensions } from './dimensions';
import { CALLOUT, Draughting } from './draughting';
import type { Facing, Sheet } from './draughting';
import { readGraphic } from './graphics';
import type { Graphic } from './graphics';
import { DATUM, Links } from './links';
import { Quantities } from './quantities';
import { capitalised, idsLike, isLike, nameOf } from './records';
import type { Statement } from './statement';
import { TOLERANCE, Tolerances } from './tolerances';

const OCCURRENCE = /^(\w+_)?ANNOTATION_(\w+_)?OCCURRENCE$|^(LEADER|DIMENSION|PROJECTION)_CURVE$/;
/** It keeps room for an annotation, and draws nothing. */
const PLACEHOLDER = /PLACEHOLDER|^ANNOTATION_PLANE$/;

export type PmiKind = 'dimension' | 'tolerance' | 'datum' | 'target' | 'annotation';

export interface PmiEntry extends Omit<Statement, 'aspects' | 'shownBy'> {
  readonly id: number;
  readonly kind: PmiKind;
  /** The faces, edges and other items that it applies to. */
  readonly geometry: readonly number[];
  readonly annotations: readonly number[];
}

/** A callout, or an annotation occurrence that is in none. */
export interface Annotation {
  readonly id: number;
  readonly name: string;
  readonly sheet: Pick<Sheet, 'part' | 'matrix'>;
  readonly graphics: readonly Graphic[];
  readonly facing: Facing | undefined;
}

export interface SavedView extends Facing {
  readonly id: number;
  readonly name: string;
  readonly sheet: Pick<Sheet, 'part'>;
  readonly annotations: readonly number[];
}

/** The product and manufacturing information of one file. */
export interface Pmi {
  readonly entries: PmiEntry[];
  readonly annotations: Annotation[];
  readonly views: SavedView[];
  /** One sentence for each item that is left out. */
  readonly problems: string[];
}

class PmiReader {
  private readonly pmi: Pmi = { entries: [], annotations: [], views: [], problems: [] };
  private readonly links;
  private readonly draughting;
  /** The annotation that a callout or an occurrence is, or is part of. */
  private readonly owners = new Map<number, number>();

  constructor(private readonly shapes: Shapes) {
    this.links = new Links(shapes.model);
    this.draughting = new Draughting(shapes);
  }

  *read(): Work<Pmi> {
    yield* this.annotations();
    yield* this.statements();
    const { pmi, links } = this;
    const stated = new Set(pmi.entries.flatMap((entry) => entry.annotations));
    for (const { id, name, graphics } of pmi.annotations) {
      if (stated.has(id)) continue;
      const text = graphics.flatMap(({ texts }) => texts.map((each) => each.text)).join(' ');
      const parts = isLike(this.shapes.model, id, CALLOUT) ? [id, ...this.draughting.contentsOf(id)] : [id];
      const geometry = links.geometryOf(parts.flatMap((part) => links.definitionsOf.all(part)));
      const words = { title: '', cells: [text || capitalised(name) || `#${id}`], framed: false, remarks: [] };
      pmi.entries.push({ ...words, id, kind: 'annotation', geometry, annotations: [id] });
    }
    for (const sheet of this.draughting.sheets)
      for (const id of sheet.cameras) this.guard('View', id, () => this.view(id, sheet));
    pmi.views.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
    return pmi;
  }

  private guard(what: string, id: number, read: () => unknown): void {
    const result = attempt(read);
    if (result instanceof Unusable) this.pmi.problems.push(`${what} #${id}: ${result.message}.`);
  }

  private ownersOf(ids: Iterable<number>): number[] {
    return [...new Set([...ids].flatMap((id) => this.owners.get(id) ?? []))];
  }

  private *annotations(): Work {
    const { model } = this.shapes;
    const drawn = new Set(idsLike(model, OCCURRENCE).filter((id) => !isLike(model, id, PLACEHOLDER)));
    const groups = new Map<number, number[]>();
    for (const id of idsLike(model, CALLOUT))
      groups.set(
        id,
        this.draughting.contentsOf(id).filter((each) => drawn.has(each) || !model.typeOf(each)),
      );
    for (const id of [...groups.values()].flat()) drawn.delete(id);
    for (const id of drawn) groups.set(id, [id]);
    let done = 0;
    for (const [id, occurrences] of groups) {
      if (occurrences.length > 0) this.guard('Annotation', id, () => this.annotation(id, occurrences));
      yield (0.9 * ++done) / groups.size;
    }
  }

  private annotation(id: number, occurrences: readonly number[]): void {
    const { draughting, shapes } = this;
    const { model } = shapes;
    const sheet =
      draughting.sheets.find(({ members }) => members.has(id) || members.has(occurrences[0])) ?? this.looseSheet();
    const { units } = draughting.representations.get(sheet.id);
    const graphics = occurrences.map((each) =>
      readGraphic(Entity.readAny(model, each, 'STYLED_ITEM'), units, shapes.appearance),
    );
    const name = nameOf(model, id) || nameOf(model, occurrences[0]);
    this.pmi.annotations.push({ id, name, sheet, graphics, facing: draughting.facingOf(id, sheet) });
    for (const each of [id, ...occurrences]) this.owners.set(each, id);
  }

  /** An annotation in no draughting model is taken to be in the axes and units of the first part. */
  private looseSheet(): Sheet {
    const part = this.shapes.structure.roots.at(0);
    return { id: part?.representations.at(0) ?? -1, name: '', members: new Set(), cameras: [], part, matrix: IDENTITY };
  }

  private *statements(): Work {
    const { model } = this.shapes;
    const { links } = this;
    const quantities = new Quantities(model);
    const datums = new Datums(model, links, quantities);
    const dimensions = new Dimensions(model, quantities);
    const tolerances = new Tolerances(model, quantities, datums);
    const readers: [PmiKind, RegExp, (id: number) => Statement][] = [
      ['dimension', DIMENSION, (id) => dimensions.read(id)],
      ['tolerance', TOLERANCE, (id) => tolerances.read(id)],
      ['datum', DATUM, (id) => datums.datum(id)],
      ['target', TARGET, (id) => datums.target(id)],
    ];
    /** A tolerance may apply to a dimension, and so to what that applies to. */
    const aspectsOfDimensions = new Map<number, readonly number[]>();
    for (const [kind, pattern, read] of readers) {
      for (const id of idsLike(model, pattern)) {
        this.guard(capitalised(kind), id, () => {
          const { aspects, shownBy = [], ...words } = read(id);
          if (kind === 'dimension') aspectsOfDimensions.set(id, aspects);
          const geometry = links.geometryOf([id, ...aspects.flatMap((each) => aspectsOfDimensions.get(each) ?? each)]);
          const shown = [id, ...shownBy].flatMap((each) => links.annotationsOf.all(each));
          this.pmi.entries.push({ ...words, id, kind, geometry, annotations: this.ownersOf(shown) });
        });
        yield 0.9;
      }
    }
  }

  private view(id: number, sheet: Sheet): void {
    const name = nameOf(this.shapes.model, id) || sheet.name || `#${id}`;
    this.pmi.views.push({
      ...this.draughting.camera(id, sheet),
      id,
      name,
      sheet,
      annotations: this.ownersOf(sheet.members),
    });
  }
}

/** Yields its progress. What cannot be read costs only itself. */
export function* readPmi(shapes: Shapes): Work<Pmi> {
  const any = [OCCURRENCE, DIMENSION, TOLERANCE, DATUM, TARGET, /^CAMERA_MODEL_D3/].map(({ source }) => source);
  if (idsLike(shapes.model, new RegExp(any.join('|'))).length > 0) return yield* new PmiReader(shapes).read();
  return { entries: [], annotations: [], views: [], problems: [] };
}
