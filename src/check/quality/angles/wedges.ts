import { MultiMap } from '../../../base/multi-map';
import type { Work } from '../../../base/work';
import { angleBetween, scale } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import type { MeshedBody } from '../../../mesh/body/body-mesher';
import type { Edge, Face } from '../../../shape/brep';
import { degrees } from '../edge-curve';

/** The angle between two faces at a place on their edge, in degrees: 180 where they are tangent, 0 at a blade. */
export interface Opening {
  readonly angle: number;
  readonly point: Vec3;
}

export interface Wedge {
  readonly edge: Edge;
  readonly faces: readonly [Face, Face];
  readonly narrowest: Opening;
  readonly widest: Opening;
}

/** Each edge between exactly two faces. The side of it that a face is on comes from the mesh, not from its senses. */
export function* findWedges({ boundaries, meshes }: MeshedBody): Work<Wedge[]> {
  const sides = new MultiMap<Edge, { face: Face; forward: boolean }>();
  for (const { face, uses } of meshes.values()) {
    for (const { edge, forward } of uses) sides.add(edge, { face, forward });
  }
  const wedges: Wedge[] = [];
  let done = 0;
  for (const [edge, users] of sides) {
    if (done++ % 16 === 0) yield done / sides.size;
    if (users.length !== 2 || users[0].face === users[1].face || edge.problem) continue;
    const sampled = boundaries.sampled(edge);
    const [a, b] = users.map(({ face, forward }) => {
      const chart = boundaries.chartOf(face);
      const places = chart ? sampled.placesIn(chart) : [];
      return places.map(({ u, v, pole }) =>
        pole ? undefined : chart && scale(chart.surface.normal(u, v), forward ? 1 : -1),
      );
    });
    const all = sampled.polyline.flatMap(({ sample: { point } }, i) => {
      const [first, second] = [a[i], b[i]];
      return first && second ? [{ angle: degrees(angleBetween(first, second)), point }] : [];
    });
    // A surface often degenerates at a vertex.
    const openings = (all.length > 2 ? all.slice(1, -1) : all).sort((p, q) => p.angle - q.angle);
    const faces = [users[0].face, users[1].face] as const;
    if (all.length > 0) wedges.push({ edge, faces, narrowest: openings[0], widest: openings[openings.length - 1] });
  }
  return wedges;
}
