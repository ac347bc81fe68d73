import { LineSegments, Mesh } from 'three';
import type { InstancedInterleavedBuffer } from 'three';
import type { Colours } from '../../configuration/colours';
import type { Figure } from '../drawing/figure';
import type { FigureInstance } from '../drawing/figure-instances';
import { inLayer, instanced, occurrenceBuffer, strokes } from './geometry';
import type { Drawable } from './geometry';
import { LAYERS } from './layers';
import type { Materials } from './materials';
import { release } from './staged-bodies';

type FigureMaterials = ReturnType<Materials['createFigureMaterials']>;

interface Built {
  readonly places: InstancedInterleavedBuffer;
  readonly objects: readonly Drawable[];
}

const asDots = (points: Float32Array): Float32Array =>
  new Float32Array(2 * points.length).map((_, k) => points[3 * Math.floor(k / 6) + (k % 3)]);

function build(figure: Figure, places: InstancedInterleavedBuffer, ink: FigureMaterials): Built {
  const { lines, points, triangles, width = 1, onTop, isCut } = figure;
  // Where an isoline and an edge coincide, the edge shows.
  const layer = onTop ? LAYERS.dot + 2 : LAYERS.edges + (isCut ? -1 : 1);
  const objects: Drawable[] = [];
  if (triangles?.length) objects.push(new Mesh(instanced(places, triangles), ink.flat));
  // WebGL's own lines take a sixth of the memory.
  if (lines?.length && width <= 1) objects.push(new LineSegments(instanced(places, lines), ink.flat));
  else if (lines?.length) objects.push(new Mesh(strokes(places, lines), ink.line));
  if (points?.length) objects.push(new Mesh(strokes(places, asDots(points)), ink.dot));
  return { places, objects: objects.map((object) => inLayer(layer, object)) };
}

/** The objects for the figures of all overlays. A figure is sent to the graphics card once, however it moves. */
export class FigureObjects {
  #built = new Map<Figure, Built>();
  readonly #inks = new Map<string, FigureMaterials>();

  constructor(private readonly materials: Materials) {}

  update(figures: readonly Figure[], placesOf: (figure: Figure) => FigureInstance[], colours: Colours): Drawable[] {
    const stale = this.#built;
    this.#built = new Map();
    for (const figure of new Set(figures)) {
      const places = occurrenceBuffer(placesOf(figure));
      if (places.count === 0) continue;
      const ink = this.#inkOf(figure, colours);
      const known = stale.get(figure);
      const fits = known?.places.count === places.count;
      this.#built.set(figure, fits ? known : build(figure, places, ink));
      if (!fits) continue;
      stale.delete(figure);
      if (known.places.array.some((value, k) => value !== places.array[k]))
        known.places.set(places.array, 0).needsUpdate = true;
    }
    release([...stale.values()].flatMap(({ objects }) => objects));
    return [...this.#built.values()].flatMap(({ objects }) => objects);
  }

  #inkOf({ isCut = false, colour, width = 1, onTop = false }: Figure, colours: Colours): FigureMaterials {
    const key = `${String(colour)} ${width} ${onTop} ${isCut}`;
    const ink = this.#inks.get(key) ?? this.materials.createFigureMaterials(width, onTop, isCut);
    this.#inks.set(key, ink);
    ink.colour.fromArray(typeof colour === 'string' ? colours[colour] : colour);
    return ink;
  }
}
