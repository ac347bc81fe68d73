import { Entity, idsOf, isA, optional } from '../../entities/entity';
import type { Curve } from '../../geometry/curve';
import { CurveOnSurface } from '../../geometry/derived-curves';
import { confine, subdivide, unwrap } from '../../geometry/interval';
import type { Surface } from '../../geometry/surface';
import { distance } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Edge } from '../../shape/brep';
import { GeometryReader } from '../../shape/geometry/geometry-reader';
import { spanOf } from '../../shape/topology/edge-span';
import type { Code } from '../finding';
import { stepwiseCheck } from '../shape-check';
import { gapFindings, noticeable } from './gaps';
import type { Gap } from './gaps';

const PCURVE_OFF_CURVE: Code = {
  code: 'geometry.pcurve-off-curve',
  level: 2,
  severity: 'error',
  title: 'Pcurve off its edge',
  explanation:
    "An edge is given both as a curve in space and as a curve in a surface's parameters, and the two do not agree. Steplens draws the first; an importer that prefers the second trims the face elsewhere.",
  cause:
    'The surface was reparametrised or converted on export and its pcurves were not, or they are in another angle unit.',
  remedy: '`drop-pcurves` removes it, and the importer computes it from the curve in space.',
  part59: ['gap_between_pcurves_related_to_an_edge'],
};

const PROBES = 8;

/** How far a point of the edge is from the pcurve. Mostly both have the same parameter `t`; they need not. */
function gapTo(lifted: CurveOnSurface, surface: Surface, point: Vec3, t: number, floor: number): number {
  const { basis } = lifted;
  const from = (start: number) => distance(point, lifted.point(lifted.descend(point, confine(start, lifted.range))));
  let gap = from(t);
  if (gap <= floor) return gap;
  const place = surface.project(point);
  const { first, last } = basis.range;
  for (const anchor of Number.isFinite(last - first) ? subdivide([first, last], 8) : [t, 0]) {
    const near = basis.point(anchor);
    const [u, v] = place.map((value, axis) => unwrap(value, near[axis], surface.ranges[axis].period));
    gap = Math.min(gap, from(anchor), from(basis.project([u, v, 0])));
    if (gap <= floor) break;
  }
  return gap;
}

/** The usual case, which needs no search. */
function agreeAt(probes: readonly number[], curve: Curve, lifted: Curve, floor: number): boolean {
  for (let i = 0; i < probes.length; i++)
    if (!(distance(curve.point(probes[i]), lifted.point(confine(probes[i], lifted.range))) <= floor)) return false;
  return true;
}

function edgeGaps(edge: Edge, curve: Curve, reader: GeometryReader, floor: number): Gap[] {
  const { model } = reader;
  const geometry = optional(() => Entity.read(model, edge.id, 'EDGE_CURVE').ref('edgeGeometry'));
  if (geometry === undefined || !isA(model, geometry, 'SURFACE_CURVE')) return [];
  const gaps = Entity.read(model, geometry, 'SURFACE_CURVE')
    .someRefs('associatedGeometry')
    .flatMap((id) => {
      const read = isA(model, id, 'PCURVE') ? optional(() => reader.curve(id)) : undefined;
      const lifted = read?.geometry;
      if (!(lifted instanceof CurveOnSurface) || lifted.surface.doubtfulSense) return [];
      const probes = subdivide(spanOf(edge, curve), PROBES);
      if (agreeAt(probes, curve, lifted, floor)) return [];
      if (reader.surface(Entity.read(model, id, 'PCURVE').ref('basisSurface')).guessed) return [];
      const sheet = lifted.surface.sheetThrough?.(probes.map((t) => curve.point(t))) ?? lifted.surface;
      if (sheet.doubtfulSense) return [];
      return probes.flatMap((t): Gap[] => {
        const point = curve.point(t);
        let size = gapTo(lifted, sheet, point, t, floor);
        // Exporters differ on where the parameters of something trimmed start.
        if (size > floor && read?.inherited instanceof CurveOnSurface)
          size = Math.min(size, gapTo(read.inherited, sheet, point, t, floor));
        // Where the edge is off the surface, no pcurve can meet it; that is a finding of its own.
        if (size <= floor || size < 2 * sheet.gapAt(point, sheet.project(point))) return [];
        return [
          {
            size,
            point,
            instances: [edge.id, id],
            describe: (gap) => `Pcurve #${id} lies up to ${gap} off the curve of edge #${edge.id}`,
          },
        ];
      });
    });
  return gaps.sort((a, b) => b.size - a.size).slice(0, 1);
}

export const PCURVE_CHECK = stepwiseCheck({
  task: 'Measuring pcurves',
  level: 2,
  codes: [PCURVE_OFF_CURVE],
  itemsIn: ({ model, shapes }) => (idsOf(model, 'PCURVE').length > 0 ? shapes.items : []),
  *inspect(body, { model, item, report, limit }) {
    // Flaws of the shape's own geometry have been noted; those of a pcurve show as its gap.
    const reader = new GeometryReader(model, item.units, () => undefined);
    const edges = edgesOf(facesOf(body.shells));
    const gaps = [];
    for (const [done, edge] of edges.entries()) {
      yield done / edges.length;
      if (edge.curve && !edge.implied) gaps.push(...edgeGaps(edge, edge.curve, reader, noticeable(body)));
    }
    gapFindings(PCURVE_OFF_CURVE, body, gaps, limit).forEach(report);
  },
});
