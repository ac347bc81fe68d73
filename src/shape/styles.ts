import type { EntityName } from '../entities/attributes';
import { Entity, isA, optional } from '../entities/entity';
import type { EntityOf } from '../entities/entity';
import * as Form from '../entities/plain-forms';
import { PlainReader } from '../entities/plain-reader';
import type { Model } from '../model/model';
import { numbers, onlyRef, refs } from '../part21/plain';
import type { Rgba, Style } from './appearance';
import type { NoteFlaw } from './flaw';

/** What one style says. Exporters spread a colour and its transparency over several, so these are kept apart. */
export interface Paint {
  readonly fill?: Rgba;
  /** The colour of a rendering, which stands in for a fill. */
  readonly rendering?: Rgba;
  readonly opacity?: number;
  readonly curve?: Rgba;
}

// prettier-ignore
const NAMED_COLOURS: Readonly<Record<string, Rgba>> = {
  red: [1, 0, 0, 1], green: [0, 1, 0, 1], blue: [0, 0, 1, 1], yellow: [1, 1, 0, 1],
  magenta: [1, 0, 1, 1], cyan: [0, 1, 1, 1], black: [0, 0, 0, 1], white: [1, 1, 1, 1],
};

const NO_PAINT: Paint = {};
const NEGATIVE = 'N'.charCodeAt(0);

/** What `top` leaves unsaid is taken from `below`. */
export function layered(top: Paint, below: Paint | undefined): Paint {
  if (!below || below === NO_PAINT) return top;
  return {
    fill: top.fill ?? below.fill,
    rendering: top.rendering ?? below.rendering,
    opacity: top.opacity ?? below.opacity,
    curve: top.curve ?? below.curve,
  };
}

export function styleOf({ fill, rendering, opacity, curve }: Paint): Style {
  const colour = fill ?? rendering;
  return { surface: colour && opacity !== undefined ? [colour[0], colour[1], colour[2], opacity] : colour, curve };
}

/** From 0 to 1. Whole numbers up to 255 are bytes; anything else keeps its hue. */
export function channelsInRange(channels: readonly number[]): number[] {
  const top = Math.max(...channels);
  const full = top <= 1 ? 1 : top > 2 && top <= 255 && channels.every(Number.isInteger) ? 255 : top;
  return channels.map((channel) => Math.max(0, channel / full));
}

/** Reads presentation style assignments, each once. */
export class StyleReader {
  private readonly known = new Map<number, Paint>();
  /** By colour. */
  private readonly fills = new Map<number, Paint>();
  private readonly plain: PlainReader;

  constructor(
    private readonly model: Model,
    private readonly note: NoteFlaw,
  ) {
    this.plain = PlainReader.of(model);
  }

  assignment(id: number): Paint {
    let paint = this.known.get(id);
    if (!paint) this.known.set(id, (paint = this.plainFill(id) ?? this.readAssignment(id)));
    return paint;
  }

  /** Of an assignment that only fills the front with one colour. Exporters write these six instances for each face. */
  private plainFill(id: number): Paint | undefined {
    const { plain } = this;
    if (plain.read(id) !== Form.PRESENTATION_STYLE_ASSIGNMENT) return undefined;
    if (plain.read(onlyRef(Form.PRESENTATION_STYLE_ASSIGNMENT.at.styles)) !== Form.SURFACE_STYLE_USAGE)
      return undefined;
    const { side, style } = Form.SURFACE_STYLE_USAGE.at;
    if (refs[side] === NEGATIVE || plain.read(refs[style]) !== Form.SURFACE_SIDE_STYLE) return undefined;
    if (plain.read(onlyRef(Form.SURFACE_SIDE_STYLE.at.styles)) !== Form.SURFACE_STYLE_FILL_AREA) return undefined;
    if (plain.read(refs[Form.SURFACE_STYLE_FILL_AREA.at.fillArea]) !== Form.FILL_AREA_STYLE) return undefined;
    if (plain.read(onlyRef(Form.FILL_AREA_STYLE.at.fillStyles)) !== Form.FILL_AREA_STYLE_COLOUR) return undefined;
    const colour = refs[Form.FILL_AREA_STYLE_COLOUR.at.fillColour];
    let paint = this.fills.get(colour);
    if (!paint) this.fills.set(colour, (paint = { fill: this.plainColour(colour) ?? this.colour(colour) }));
    return paint;
  }

  private plainColour(id: number): Rgba | undefined {
    if (this.plain.read(id) !== Form.COLOUR_RGB) return undefined;
    const { at } = Form.COLOUR_RGB;
    const red = numbers[at.red], green = numbers[at.green], blue = numbers[at.blue]; // prettier-ignore
    // Adding zero takes the sign from a negative zero.
    return Math.min(red, green, blue) >= 0 && Math.max(red, green, blue) <= 1
      ? [red + 0, green + 0, blue + 0, 1]
      : undefined;
  }

  private readAssignment(id: number): Paint {
    const parts = optional(() => Entity.read(this.model, id, 'PRESENTATION_STYLE_ASSIGNMENT').someRefs('styles')) ?? [];
    let [front, back] = [NO_PAINT, NO_PAINT];
    for (const usage of this.only(parts, 'SURFACE_STYLE_USAGE')) {
      const paint = optional(() => this.sideStyle(usage.follow('style', 'SURFACE_SIDE_STYLE'))) ?? NO_PAINT;
      if (usage.enumeration('side') === 'NEGATIVE') back = layered(back, paint);
      else front = layered(front, paint);
    }
    let curve;
    for (const style of this.only(parts, 'CURVE_STYLE')) curve ??= this.colour(style.optionalRef('curveColour'));
    return { ...((front.fill ?? front.rendering) ? front : layered(front, back)), curve };
  }

  private only<Name extends EntityName>(ids: readonly number[], name: Name): EntityOf<Name>[] {
    return ids.filter((id) => isA(this.model, id, name)).map((id) => Entity.read(this.model, id, name));
  }

  private sideStyle(side: EntityOf<'SURFACE_SIDE_STYLE'>): Paint {
    const parts = side.someRefs('styles');
    const [fill] = this.only(parts, 'SURFACE_STYLE_FILL_AREA').flatMap((area) =>
      this.only(area.follow('fillArea', 'FILL_AREA_STYLE').someRefs('fillStyles'), 'FILL_AREA_STYLE_COLOUR'),
    );
    const renderings = this.only(parts, 'SURFACE_STYLE_RENDERING');
    const properties = renderings.flatMap((each) =>
      each.as('SURFACE_STYLE_RENDERING_WITH_PROPERTIES').someRefs('properties'),
    );
    const [transparent] = this.only(properties.concat(parts), 'SURFACE_STYLE_TRANSPARENT');
    return {
      fill: this.colour(fill?.optionalRef('fillColour')),
      rendering: this.colour(renderings[0]?.optionalRef('surfaceColour')),
      opacity: transparent && optional(() => Math.min(1, Math.max(0, 1 - transparent.number('transparency')))),
    };
  }

  private colour(id: number | undefined): Rgba | undefined {
    return id === undefined ? undefined : optional(() => this.readColour(id));
  }

  private readColour(id: number): Rgba | undefined {
    const { model } = this;
    if (isA(model, id, 'PRE_DEFINED_ITEM')) {
      const name = Entity.read(model, id, 'PRE_DEFINED_ITEM').text('name').toLowerCase();
      return Object.hasOwn(NAMED_COLOURS, name) ? NAMED_COLOURS[name] : undefined;
    }
    const entity = Entity.read(model, id, 'COLOUR_RGB');
    const channels = [entity.number('red'), entity.number('green'), entity.number('blue')];
    if (Math.max(...channels) > 1 || Math.min(...channels) < 0)
      this.note('colour-out-of-range', `Colour #${id} has a channel outside 0 to 1; it is rescaled.`, id);
    const [red, green, blue] = channelsInRange(channels);
    return [red, green, blue, 1];
  }
}
