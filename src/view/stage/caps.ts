import { BufferAttribute, LineSegments, Mesh, ShapeUtils, Vector2 } from 'three';
import { dot } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { BodyMesh } from '../../mesh/body/body-mesh';
import { shownOccurrences } from '../drawing/drawing';
import type { Occurrence } from '../drawing/drawing';
import { regionsOf, slice } from '../drawing/slice';
import type { Contour, Plane } from '../drawing/slice';
import { inLayer, instanced, occurrenceBuffer, paint } from './geometry';
import type { Drawable } from './geometry';
import { LAYERS } from './layers';
import type { Materials } from './materials';
import { release } from './staged-bodies';
import type { StagedBody } from './staged-bodies';

/** How long one frame may spend on slicing. */
const WORK_MS = 30;
/** In pixels. Where solids overlap, the smaller one's cap is lifted more, so that it wins cleanly. */
const MOST_RISE = 1.5;

function trianglesIn(region: readonly Contour[]): Vec3[] {
  const [outer, ...holes] = region.map(({ flat }) => flat.map(([x, y]) => new Vector2(x, y)));
  const corners = ShapeUtils.triangulateShape(outer, holes).flat();
  // three drops a last point that repeats the first.
  const points = [outer, ...holes].flatMap((kept, k) => region[k].points.slice(0, kept.length));
  return corners.map((index) => points[index]);
}

/** The occurrences that a plane passes through, with the plane in the mesh's axes. Those cut alike share a cap. */
function cutsOf({ drawn, spheres }: StagedBody, { normal, offset }: Plane) {
  const cuts = new Map<string, { plane: Plane; occurrences: Occurrence[] }>();
  shownOccurrences(drawn).forEach((occurrence, k) => {
    const height = dot(normal, [spheres[4 * k], spheres[4 * k + 1], spheres[4 * k + 2]]) - offset;
    if (occurrence.ghost || Math.abs(height) > spheres[4 * k + 3]) return;
    const { matrix } = occurrence;
    const along = (at: number): number => dot(normal, [matrix[at], matrix[at + 1], matrix[at + 2]]);
    const plane: Plane = { normal: [along(0), along(4), along(8)], offset: offset - along(12) };
    const key = [...plane.normal, plane.offset / spheres[4 * k + 3]].map((value) => Math.round(value * 1e7)).join();
    const cut = cuts.get(key) ?? { plane, occurrences: [] };
    cuts.set(key, cut);
    cut.occurrences.push(occurrence);
  });
  return cuts.values();
}

const mainColour = ({ faces }: BodyMesh) => faces.reduce((most, face) => (face.area > most.area ? face : most)).colour;

/** What closes the solids where planes cut them, and the lines of the cuts. They are made a few at a time. */
export class Caps {
  readonly fills: Drawable[] = [];
  readonly outlines: Drawable[] = [];
  readonly ids: Drawable[] = [];
  readonly #steps: Iterator<void>;

  constructor(
    bodies: readonly StagedBody[],
    planes: readonly Plane[],
    private readonly materials: Materials,
  ) {
    this.#steps = this.#make(bodies, planes);
  }

  /** Makes some more, and tells whether all are there. */
  advance(milliseconds = WORK_MS): boolean {
    const end = performance.now() + milliseconds;
    while (!this.#steps.next().done) if (performance.now() > end) return false;
    return true;
  }

  dispose(): void {
    release([...this.fills, ...this.outlines]);
  }

  *#make(bodies: readonly StagedBody[], planes: readonly Plane[]): Generator<void> {
    for (const [rank, body] of bodies.entries()) {
      if (body.objects.ids.length === 0) continue;
      const hatch = [rank % 2 === 0 ? 1 : -1, MOST_RISE * (1 - 0.85 ** rank)];
      for (const { plane, occurrences } of planes.flatMap((plane) => [...cutsOf(body, plane)])) {
        const { mesh } = body.drawn;
        const ends = slice(mesh, plane);
        yield;
        if (ends.length === 0) continue;
        const places = occurrenceBuffer(occurrences);
        const lines = paint(instanced(places, Float32Array.from(ends.flat())), []);
        this.outlines.push(inLayer(LAYERS.edges, new LineSegments(lines, this.materials.capOutlines)));
        const corners = mesh.kind === 'solid' ? regionsOf(ends, plane.normal).flatMap(trianglesIn) : [];
        if (corners.length === 0) continue;
        const count = corners.length;
        const fill = paint(instanced(places, Float32Array.from(corners.flat())), [
          { first: 0, count, colour: mainColour(mesh) },
        ])
          .setAttribute(
            'hatch',
            new BufferAttribute(
              new Float32Array(2 * count).map((_, k) => hatch[k % 2]),
              2,
            ),
          )
          .setIndex([...corners.keys()]);
        this.fills.push(inLayer(LAYERS.faces, new Mesh(fill, this.materials.caps)));
        this.ids.push(inLayer(LAYERS.faces, new Mesh(fill, this.materials.ids.cap)));
      }
    }
  }
}
