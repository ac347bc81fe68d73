import { MultiMap } from '../base/multi-map';
import type { Work } from '../base/work';
import type { EntityName } from '../entities/attributes';
import { Entity, idsOf, isA } from '../entities/entity';
import type { EntityOf } from '../entities/entity';
import * as Form from '../entities/plain-forms';
import { PlainReader } from '../entities/plain-reader';
import type { Model } from '../model/model';
import { refs, refsAt } from '../part21/plain';
import { StyleContexts } from './assembly/style-contexts';
import type { NoteFlaw } from './flaw';
import { StyleReader, layered, styleOf } from './styles';
import type { Paint } from './styles';

/** sRGB channels and opacity, each from 0 to 1. */
export type Rgba = readonly [number, number, number, number];

export interface Style {
  readonly surface?: Rgba;
  readonly curve?: Rgba;
}

/** A style that holds only where the item is reached through all of the `context` instances. */
export interface ContextStyle extends Style {
  readonly item: number;
  readonly context: readonly number[];
  readonly hidden: boolean;
}

export interface Layer {
  readonly id: number;
  readonly name: string;
  readonly hidden: boolean;
  /** The faces, bodies and other items on it. */
  readonly items: readonly number[];
}

/** A styled item. */
interface Styled {
  readonly id: number;
  readonly item: number | undefined;
  readonly assignments: readonly number[];
  /** The context that it names itself. */
  readonly path: readonly number[];
  /** Through how many overriding styles it leads, itself included. */
  readonly depth: number;
}

const ITEMS_PER_STEP = 256;
const NONE: readonly never[] = [];

/** The colours, invisibility and layers of a model, by the item they are given to. */
export class Appearance {
  readonly styles = new Map<number, Style>();
  readonly hidden = new Set<number>();
  readonly contextStyles: ContextStyle[] = [];
  readonly layers: Layer[] = [];
  private readonly paints = new Map<number, Paint>();
  private readonly reader: StyleReader;
  private readonly contexts: StyleContexts;
  private readonly plain: PlainReader;

  constructor(
    private readonly model: Model,
    private readonly note: NoteFlaw,
  ) {
    this.reader = new StyleReader(model, note);
    this.contexts = new StyleContexts(model);
    this.plain = PlainReader.of(model);
  }

  /** Fills the tables, yielding its progress. */
  *read(): Work<this> {
    const invisible = new Set<number>();
    const within = this.readInvisibility(invisible);
    const ids = idsOf(this.model, 'STYLED_ITEM');
    const styledItems = [];
    const itemOf = new Map<number, number | undefined>();
    for (let i = 0; i < ids.length; i++) {
      if (i % ITEMS_PER_STEP === 0) yield 0;
      const styled = this.plainStyled(ids[i]) ?? this.styled(ids[i]);
      styledItems.push(styled);
      itemOf.set(styled.id, styled.item);
    }
    for (const entity of this.all('PRESENTATION_LAYER_ASSIGNMENT')) {
      const { id } = entity;
      const items = entity.someRefs('assignedItems').map((item) => itemOf.get(item) ?? item);
      this.layers.push({
        id,
        name: entity.text('name') || entity.text('description'),
        hidden: invisible.has(id),
        items,
      });
      if (invisible.has(id)) for (const item of items) this.hide(item);
      for (const way of within.all(id)) for (const item of items) this.hide(item, way);
    }
    for (const id of invisible) if (!itemOf.has(id)) this.hide(id);
    for (const [id, ways] of within) if (!itemOf.has(id)) for (const way of ways) this.hide(id, way);
    // An overriding style beats the one it overrides wherever each stands in the file.
    styledItems.sort((a, b) => a.depth - b.depth);
    for (let i = 0; i < styledItems.length; i++) {
      if (i % ITEMS_PER_STEP === 0) yield i / styledItems.length;
      const styled = styledItems[i];
      if (invisible.has(styled.id)) this.apply(styled, [[]]);
      else if (within.has(styled.id) || !this.applyPlain(styled)) this.apply(styled, within.all(styled.id));
    }
    this.paints.clear();
    return this;
  }

  private all<Name extends EntityName>(name: Name): EntityOf<Name>[] {
    return idsOf(this.model, name).map((id) => Entity.read(this.model, id, name));
  }

  private plainStyled(id: number): Styled | undefined {
    const form = this.plain.read(id);
    if (form !== Form.STYLED_ITEM && form !== Form.OVER_RIDING_STYLED_ITEM) return undefined;
    const { at } = Form.OVER_RIDING_STYLED_ITEM;
    const depth = form === Form.STYLED_ITEM ? 0 : 1;
    if (depth > 0 && this.plain.formOf(refs[at.overRiddenStyle]) !== Form.STYLED_ITEM) return undefined;
    return { id, item: refs[at.item], assignments: refsAt(at.styles), path: NONE, depth };
  }

  private styled(id: number): Styled {
    const entity = Entity.read(this.model, id, 'STYLED_ITEM');
    const name = 'CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM';
    const path = entity.is(name) ? Entity.read(this.model, id, name).someRefs('styleContext') : NONE;
    return {
      id,
      item: entity.optionalRef('item'),
      assignments: entity.someRefs('styles'),
      path,
      depth: this.overrideDepth(id),
    };
  }

  private overrideDepth(first: number): number {
    let depth = 0;
    for (let id = first; depth < 8 && isA(this.model, id, 'OVER_RIDING_STYLED_ITEM'); depth++) {
      id = Entity.read(this.model, id, 'OVER_RIDING_STYLED_ITEM').optionalRef('overRiddenStyle') ?? -1;
    }
    return depth;
  }

  /** Of what is invisible in some context only, it returns the contexts. What a saved view hides stays visible. */
  private readInvisibility(everywhere: Set<number>): MultiMap<number, number[]> {
    const within = new MultiMap<number, number[]>();
    for (const entity of this.all('INVISIBILITY')) {
      const name = 'CONTEXT_DEPENDENT_INVISIBILITY';
      const dependent = entity.is(name)
        ? Entity.read(this.model, entity.id, name).optionalRef('presentationContext')
        : undefined;
      const way =
        dependent === undefined || this.contexts.presentsModel(dependent)
          ? undefined
          : this.contexts.wayThrough(dependent);
      for (const id of entity.someRefs('invisibleItems')) {
        if (way) within.add(id, way);
        else everywhere.add(id);
      }
    }
    return within;
  }

  /** A style for the shape of an occurrence, or for the placement that stands for it, is meant for all of it. */
  private addInContext(style: Style, item: number, way: readonly number[], hidden: boolean): void {
    const occurrence = this.contexts.occurrenceOf(item);
    const context = occurrence ? [...way, ...occurrence] : way;
    const isWhole = occurrence !== undefined || isA(this.model, item, 'PLACEMENT');
    this.contextStyles.push({ ...style, item: isWhole ? context[context.length - 1] : item, context, hidden });
  }

  private hide(item: number, way: readonly number[] = []): void {
    if (way.length > 0 || this.contexts.occurrenceOf(item)) this.addInContext({}, item, way, true);
    else this.hidden.add(item);
  }

  /** False unless it has one assignment, which holds in every context. */
  private applyPlain(styled: Styled): boolean {
    const { item, assignments } = styled;
    if (item === undefined || assignments.length !== 1 || styled.path.length > 0) return false;
    if (this.plain.formOf(assignments[0]) !== Form.PRESENTATION_STYLE_ASSIGNMENT || this.contexts.occurrenceOf(item))
      return false;
    this.paint(styled, item, this.reader.assignment(assignments[0]));
    return true;
  }

  /** `hiddenIn` are the ways on which the styled item is invisible; an empty one holds everywhere. */
  private apply(styled: Styled, hiddenIn: readonly (readonly number[])[]): void {
    const { item, path, assignments } = styled;
    if (item === undefined) return;
    const { model, contexts } = this;
    // Its assignments for one context add up; -1 stands for none.
    const paints = new Map<number, Paint>();
    for (const id of assignments.length > 0 ? assignments : [-1]) {
      const byContext = isA(model, id, 'PRESENTATION_STYLE_BY_CONTEXT');
      const context =
        (byContext && Entity.read(model, id, 'PRESENTATION_STYLE_BY_CONTEXT').optionalRef('styleContext')) || -1;
      paints.set(context, layered(this.reader.assignment(id), paints.get(context)));
    }
    for (const [context, paint] of paints) {
      const way = (context < 0 ? path : [...path, context]).flatMap((id) => contexts.wayThrough(id));
      if (way.length > 0 || contexts.occurrenceOf(item)) this.addInContext(styleOf(paint), item, way, false);
      else this.paint(styled, item, paint);
      for (const more of hiddenIn) this.hide(item, [...more, ...way]);
    }
  }

  private paint(styled: Styled, item: number, paint: Paint): void {
    const before = this.paints.get(item);
    // A colour that overrides another does not take on its transparency.
    const replaces = before && (paint.fill ?? paint.rendering) && styled.depth > 0;
    const sum = layered(paint, replaces ? { curve: before.curve } : before);
    const style = styleOf(sum);
    this.paints.set(item, sum);
    this.styles.set(item, style);
    if (paint.opacity === 0 && style.surface && isA(this.model, item, 'SOLID_MODEL'))
      this.note('transparent-body', `Style #${styled.id} makes solid #${item} wholly transparent.`, item, styled.id);
  }

  assignment(id: number): Style {
    return styleOf(this.reader.assignment(id));
  }
}
