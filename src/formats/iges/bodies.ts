import type { Part } from '../foreign/product-writer';
import type { StepWriter } from '../foreign/step-writer';
import type { Looks, Rgb } from '../foreign/style-writer';
import type { Entity } from './records/entity';

type Kind = 'surface' | 'curve' | 'point';

interface Element {
  readonly id: number;
  readonly kind: Kind;
  readonly name: string;
  readonly colour: Rgb | undefined;
  readonly layers: Looks['layers'];
}

/**
 * Gathers the loose faces, curves and points of a part or group into bodies. There is one for each combination of layers
 * and visibility, but faces on different layers stay together, so that they can be sewn.
 */
export class Bodies {
  private readonly bodies = new Map<string, { looks: Looks; elements: Element[] }>();

  constructor(
    private readonly writer: StepWriter,
    private readonly group?: { readonly entity: Entity; readonly name: string },
  ) {}

  add(id: number, kind: Kind, name: string, { colour, layers, hidden }: Looks): void {
    const key = JSON.stringify([kind === 'surface', hidden, kind === 'surface' || layers]);
    const element = { id, kind, name, colour, layers };
    if (!this.bodies.get(key)?.elements.push(element))
      this.bodies.set(key, { looks: { layers, hidden }, elements: [element] });
  }

  writeTo(part: Part): void {
    const { out, topology, styles } = this.writer;
    for (const { looks, elements } of this.bodies.values()) {
      const [first] = elements;
      const isSheet = first.kind === 'surface';
      const isMixed = elements.some(({ layers }) => layers?.join() !== looks.layers?.join());
      const shared = isMixed ? undefined : looks.layers;
      const name = this.group?.name || (elements.length === 1 ? first.name : '') || (shared?.join(', ') ?? '');
      const ids = elements.map(({ id }) => id);
      const body = out.from(this.group?.entity.record, () =>
        isSheet ? topology.looseFaces(ids, name) : topology.curveSet(ids, name),
      );
      (isSheet ? part.sheets : part.curveSets).push(body);
      const isPlain = elements.every(({ colour }) => colour?.join() === first.colour?.join());
      styles.set(body, isSheet ? 'surface' : 'curve', {
        ...looks,
        layers: shared,
        colour: isPlain ? first.colour : undefined,
      });
      for (const { id, kind, colour, layers } of elements)
        styles.set(id, kind, { colour: isPlain ? undefined : colour, layers: isMixed ? layers : undefined });
    }
  }
}
