import type { Work } from '../base/work';
import type { EntityName } from '../entities/attributes';
import { Entity, idsOf, isA, optional } from '../entities/entity';
import type { EntityOf } from '../entities/entity';
import type { Model } from '../model/model';
import type { NoteFlaw } from './flaw';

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

// prettier-ignore
const NAMED_COLOURS: Readonly<Record<string, Rgba>> = {
  red: [1, 0, 0, 1], green: [0, 1, 0, 1], blue: [0, 0, 1, 1], yellow: [1, 1, 0, 1],
  magenta: [1, 0, 1, 1], cyan: [0, 1, 1, 1], black: [0, 0, 0, 1], white: [1, 1, 1, 1],
};

const ITEMS_PER_STEP = 256;

/** The colours, invisibility and layers of a model, by the item they are given to. */
export class Appearance {
  readonly styles = new Map<number, Style>();
  readonly hidden = new Set<number>();
  readonly contextStyles: ContextStyle[] = [];
  readonly layers: Layer[] = [];
  private readonly assignments = new Map<number, Style>();

  constructor(
    private readonly model: Model,
    private readonly note: NoteFlaw,
  ) {}

  /** Fills the tables, yielding its progress. */
  *read(): Work<this> {
    const invisible = new Set(this.all('INVISIBILITY').flatMap((entity) => entity.someRefs('invisibleItems')));
    const styledItems = [];
    for (const id of idsOf(this.model, 'STYLED_ITEM')) {
      if (styledItems.length % ITEMS_PER_STEP === 0) yield 0;
      styledItems.push(Entity.read(this.model, id, 'STYLED_ITEM'));
    }
    const itemOf = new Map(styledItems.map((entity) => [entity.id, entity.optionalRef('item')]));
    for (const entity of this.all('PRESENTATION_LAYER_ASSIGNMENT')) {
      const { id } = entity;
      const items = entity.someRefs('assignedItems').map((item) => itemOf.get(item) ?? item);
      this.layers.push({
        id,
        name: entity.text('name') || entity.text('description'),
        hidden: invisible.has(id),
        items,
      });
      if (invisible.has(id)) for (const item of items) this.hidden.add(item);
    }
    for (const id of invisible) if (!itemOf.has(id)) this.hidden.add(id);
    // An overriding style beats the one it overrides wherever each stands in the file.
    const ranked = styledItems.map((entity) => ({ entity, rank: this.overrideDepth(entity.id) }));
    for (const [done, { entity }] of ranked.sort((a, b) => a.rank - b.rank).entries()) {
      if (done % ITEMS_PER_STEP === 0) yield done / ranked.length;
      this.apply(entity, invisible.has(entity.id));
    }
    return this;
  }

  private all<Name extends EntityName>(name: Name): EntityOf<Name>[] {
    return idsOf(this.model, name).map((id) => Entity.read(this.model, id, name));
  }

  private overrideDepth(first: number): number {
    let depth = 0;
    for (let id = first; depth < 8 && isA(this.model, id, 'OVER_RIDING_STYLED_ITEM'); depth++) {
      id = Entity.read(this.model, id, 'OVER_RIDING_STYLED_ITEM').optionalRef('overRiddenStyle') ?? -1;
    }
    return depth;
  }

  private apply(styled: EntityOf<'STYLED_ITEM'>, hidden: boolean): void {
    const item = styled.optionalRef('item');
    if (item === undefined) return;
    const { model } = this;
    const name = 'CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM';
    const path = styled.is(name) ? Entity.read(model, styled.id, name).someRefs('styleContext') : [];
    const assignments = styled.someRefs('styles');
    for (const id of assignments.length > 0 ? assignments : [-1]) {
      const style = this.assignment(id);
      const byContext = optional(
        () =>
          isA(model, id, 'PRESENTATION_STYLE_BY_CONTEXT') &&
          Entity.read(model, id, 'PRESENTATION_STYLE_BY_CONTEXT').ref('styleContext'),
      );
      const context = typeof byContext === 'number' ? [...path, byContext] : path;
      if (context.length > 0) {
        this.contextStyles.push({ ...style, item, context, hidden });
        continue;
      }
      const before = this.styles.get(item);
      this.styles.set(
        item,
        before ? { surface: style.surface ?? before.surface, curve: style.curve ?? before.curve } : style,
      );
      if (hidden) this.hidden.add(item);
      if (style.surface?.[3] === 0 && isA(model, item, 'SOLID_MODEL')) {
        this.note('transparent-body', `Style #${styled.id} makes solid #${item} wholly transparent.`, item, styled.id);
      }
    }
  }

  assignment(id: number): Style {
    const known = this.assignments.get(id);
    if (known) return known;
    const { model } = this;
    let front, back, curve;
    for (const part of optional(() => Entity.read(model, id, 'PRESENTATION_STYLE_ASSIGNMENT').someRefs('styles')) ??
      []) {
      if (isA(model, part, 'CURVE_STYLE'))
        curve ??= optional(() => this.colour(Entity.read(model, part, 'CURVE_STYLE').ref('curveColour')));
      if (!isA(model, part, 'SURFACE_STYLE_USAGE')) continue;
      const usage = Entity.read(model, part, 'SURFACE_STYLE_USAGE');
      const colour = optional(() => this.sideStyle(usage.follow('style', 'SURFACE_SIDE_STYLE')));
      if (usage.enumeration('side') === 'NEGATIVE') back ??= colour;
      else front ??= colour;
    }
    const style = { surface: front ?? back, curve };
    this.assignments.set(id, style);
    return style;
  }

  private sideStyle(side: EntityOf<'SURFACE_SIDE_STYLE'>): Rgba | undefined {
    const { model } = this;
    const only = <Name extends EntityName>(ids: number[], name: Name) =>
      ids.filter((id) => isA(model, id, name)).map((id) => Entity.read(model, id, name));
    const parts = side.someRefs('styles');
    const [fill] = only(parts, 'SURFACE_STYLE_FILL_AREA').flatMap((area) =>
      only(area.follow('fillArea', 'FILL_AREA_STYLE').someRefs('fillStyles'), 'FILL_AREA_STYLE_COLOUR'),
    );
    const [rendering] = only(parts, 'SURFACE_STYLE_RENDERING');
    const [colour] = [fill?.optionalRef('fillColour'), rendering?.optionalRef('surfaceColour')].flatMap(
      (id) => (id === undefined ? undefined : optional(() => [this.colour(id)])) ?? [],
    );
    const properties = rendering?.as('SURFACE_STYLE_RENDERING_WITH_PROPERTIES').someRefs('properties');
    const [transparent] = only(properties ?? [], 'SURFACE_STYLE_TRANSPARENT');
    if (!colour || !transparent) return colour;
    return [colour[0], colour[1], colour[2], Math.min(1, Math.max(0, 1 - transparent.number('transparency')))];
  }

  private colour(id: number): Rgba | undefined {
    const { model } = this;
    if (isA(model, id, 'PRE_DEFINED_ITEM')) {
      const name = Entity.read(model, id, 'PRE_DEFINED_ITEM').text('name').toLowerCase();
      return Object.hasOwn(NAMED_COLOURS, name) ? NAMED_COLOURS[name] : undefined;
    }
    const entity = Entity.read(model, id, 'COLOUR_RGB');
    const channels = [entity.number('red'), entity.number('green'), entity.number('blue')];
    const top = Math.max(...channels);
    if (top > 1 || Math.min(...channels) < 0) {
      this.note('colour-out-of-range', `Colour #${id} has a channel outside 0 to 1; it is rescaled.`, id);
    }
    const [red, green, blue] = channelsInRange(channels);
    return [red, green, blue, 1];
  }
}

/** From 0 to 1. Whole numbers up to 255 are bytes; anything else keeps its hue. */
export function channelsInRange(channels: readonly number[]): number[] {
  const top = Math.max(...channels);
  const full = top <= 1 ? 1 : top > 2 && top <= 255 && channels.every(Number.isInteger) ? 255 : top;
  return channels.map((channel) => Math.max(0, channel / full));
}
