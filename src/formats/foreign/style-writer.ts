import { ref, refs } from '../../entities/records';
import { Enum, Typed } from '../../part21/value';
import { real } from '../../writer/instance-writer';
import type { Instances } from './instances';

/** Red, green and blue, from 0 to 1. */
export type Rgb = readonly [number, number, number];

export interface Looks {
  readonly colour?: Rgb;
  readonly layers?: readonly string[];
  readonly hidden?: boolean;
}

type Kind = 'surface' | 'curve' | 'point';

/** Colours, layers and visibility of faces, bodies, wires and points. Nothing is written before `finish`. */
export class StyleWriter {
  private readonly items: { item: number; kind: Kind; looks: Looks }[] = [];
  private readonly assignments = new Map<string, number>();

  constructor(private readonly out: Instances) {}

  set(item: number, kind: Kind, looks: Looks): void {
    if (looks.colour || looks.hidden || looks.layers?.length) this.items.push({ item, kind, looks });
  }

  finish(context: () => number): void {
    const { out } = this;
    const styled = [];
    const hidden = [];
    const layers = new Map<string, number[]>();
    for (const { item, kind, looks } of this.items) {
      for (const layer of looks.layers ?? []) if (!layers.get(layer)?.push(item)) layers.set(layer, [item]);
      if (!looks.colour && !looks.hidden) continue;
      const id = out.add('STYLED_ITEM', { styles: [ref(this.assignment(kind, looks.colour))], item: ref(item) });
      styled.push(id);
      if (looks.hidden) hidden.push(id);
    }
    if (styled.length > 0)
      out.add('MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION', {
        items: refs(styled),
        contextOfItems: ref(context()),
      });
    if (hidden.length > 0) out.add('INVISIBILITY', { invisibleItems: refs(hidden) });
    for (const [name, items] of layers)
      out.add('PRESENTATION_LAYER_ASSIGNMENT', { name, assignedItems: refs([...new Set(items)]) });
  }

  private assignment(kind: Kind, colour?: Rgb): number {
    const key = `${kind} ${colour?.join()}`;
    let id = this.assignments.get(key);
    if (id === undefined) {
      const style = colour ? ref(this.style(kind, colour)) : new Typed('NULL_STYLE', new Enum('NULL'));
      this.assignments.set(key, (id = this.out.add('PRESENTATION_STYLE_ASSIGNMENT', { styles: [style] })));
    }
    return id;
  }

  private style(kind: Kind, rgb: Rgb): number {
    const { out } = this;
    const [red, green, blue] = rgb.map((share) => real(Math.min(1, Math.max(0, share || 0))));
    const colour = ref(out.add('COLOUR_RGB', { red, green, blue }));
    const size = (millimetres: number) => new Typed('POSITIVE_LENGTH_MEASURE', millimetres);
    if (kind === 'point') {
      const marker = new Typed('MARKER_TYPE', new Enum('DOT'));
      return out.add('POINT_STYLE', { marker, markerSize: size(1), markerColour: colour });
    }
    if (kind === 'curve') {
      const curveFont = ref(out.add('DRAUGHTING_PRE_DEFINED_CURVE_FONT', { name: 'continuous' }));
      return out.add('CURVE_STYLE', { curveFont, curveWidth: size(0.1), curveColour: colour });
    }
    const fillStyles = [ref(out.add('FILL_AREA_STYLE_COLOUR', { fillColour: colour }))];
    const fillArea = ref(out.add('FILL_AREA_STYLE', { fillStyles }));
    const side = out.add('SURFACE_SIDE_STYLE', { styles: [ref(out.add('SURFACE_STYLE_FILL_AREA', { fillArea }))] });
    return out.add('SURFACE_STYLE_USAGE', { side: new Enum('BOTH'), style: ref(side) });
  }
}
