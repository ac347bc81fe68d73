import { asPart } from '../base/work';
import type { Work } from '../base/work';
import { isA } from '../entities/entity';
import type { Box } from '../geometry/box';
import type { Vec3 } from '../geometry/vec3';
import type { Scene } from '../shape/assembly/scene';
import { extentOf } from './extent';
import { outlineOf } from './outline';
import { propertiesOfModel } from './part-properties';
import type { ModelProperties } from './part-properties';
import { measurePlacements } from './whole';

/** What an assembly holds. A part or a body counts once for each place where it is. */
export interface Contents {
  /**
   * The length unit that most bodies are written in: `mm`, `cm`, `m`, `inch`, `foot`, or its size, as in `0.001 mm`.
   * All figures here are in millimetres, whatever it is.
   */
  readonly unit: string;
  /** The file states no such unit. */
  readonly unitAssumed?: true;
  /** The units of the other bodies, if they differ. */
  readonly otherUnits?: readonly string[];
  /** Those that have a shape of their own. */
  readonly parts: number;
  readonly solids: number;
  /** Of the solids. */
  readonly closed: number;
  readonly sheets: number;
  /** Bodies that the file gives as triangles. */
  readonly meshes: number;
  /** Bodies of curves or points. */
  readonly wires: number;
  /** The lowest x, y and z, and then the highest. Curves count only if there is nothing else. */
  readonly bbox: readonly [number, number, number, number, number, number] | null;
}

/** The contents of a model with its exact area, volume and centroid, and its mass if the file gives the means. */
export interface Measures extends Contents, ModelProperties {
  /** Of all faces. */
  readonly area: number;
  /** Of the solids. */
  readonly volume: number;
  /** Of the volume; with none, of the area. */
  readonly centroid: Vec3 | null;
  /** False if a face could not be measured or a part file is missing. */
  readonly complete: boolean;
}

const UNIT_NAMES: Readonly<Record<number, string>> = { 1: 'mm', 10: 'cm', 1000: 'm', 25.4: 'inch', 304.8: 'foot' };

function unitsIn({ bodies }: Scene): Pick<Contents, 'unit' | 'unitAssumed' | 'otherUnits'> {
  const stated = bodies.flatMap(({ item: { units } }) => (units.assumed ? [] : Number(units.length.toPrecision(5))));
  const counts = new Map<number, number>();
  for (const size of stated) counts.set(size, (counts.get(size) ?? 0) + 1);
  const [unit, ...otherUnits] = [...counts]
    .sort((a, b) => b[1] - a[1])
    .map(([size]) => UNIT_NAMES[size] ?? `${size} mm`);
  if (unit === undefined) return { unit: 'mm', ...(bodies.length > 0 && { unitAssumed: true }) };
  return { unit, ...(otherUnits.length > 0 && { otherUnits }) };
}

/** A mapped item, a replica and the root of a part file belong to the product above them. */
function countParts(scene: Scene): number {
  const open: { hasShape: boolean }[] = [];
  let parts = 0;
  scene.replay({
    enter({ part, name }, { model }) {
      const isOwn = name !== undefined && isA(model, part.id, 'PRODUCT_DEFINITION');
      open.push((!isOwn && open.at(-1)) || { hasShape: false });
    },
    place() {
      const part = open[open.length - 1];
      if (!part.hasShape) parts++;
      part.hasShape = true;
    },
    leave: () => void open.pop(),
  });
  return parts;
}

function* contentsWithin(scene: Scene, box: Box): Work<Contents> {
  const outlines = [];
  for (const { shapes, item } of scene.bodies) outlines.push(yield* asPart(outlineOf(shapes, item), () => 1));
  const counts = { solid: 0, closed: 0, sheet: 0, mesh: 0, wire: 0, empty: 0 };
  for (const { body } of scene.placements) {
    const { kind, closed } = outlines[body];
    counts[kind]++;
    if (kind === 'solid' && closed) counts.closed++;
  }
  const { solid: solids, closed, sheet: sheets, mesh: meshes, wire: wires } = counts;
  const bbox = box.empty ? null : ([...box.min, ...box.max] as const);
  return { ...unitsIn(scene), parts: countParts(scene), solids, closed, sheets, meshes, wires, bbox };
}

export function* contentsOf(scene: Scene): Work<Contents> {
  return yield* contentsWithin(scene, yield* extentOf(scene, scene.placements, false));
}

export function* measuresOf(scene: Scene): Work<Measures> {
  const { box, area, volume, centroid, complete } = yield* measurePlacements(scene, scene.placements);
  return {
    ...(yield* contentsWithin(scene, box)),
    area,
    volume,
    centroid: area > 0 ? centroid : null,
    complete: complete && scene.missingFiles.length === 0,
    ...(yield* propertiesOfModel(scene)),
  };
}
