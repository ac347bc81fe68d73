import { MultiMap } from '../../base/multi-map';
import { facesAtEdges, freeEdges } from '../../check/topology/edge-uses';
import { Entity } from '../../entities/entity';
import { ref } from '../../entities/records';
import { Box } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import type { Curve } from '../../geometry/curve';
import { modulo } from '../../geometry/interval';
import { distance } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Model } from '../../model/model';
import { facesOf } from '../../shape/brep';
import type { Body, Edge, Loop } from '../../shape/brep';
import { pointsAlong, spanOf } from '../../shape/topology/edge-span';
import type { Units } from '../../shape/units';
import { ModelWriter } from '../../writer/model-writer';
import { setAttribute, setReferences } from '../edits';
import { twinEdges } from './twin-edges';

/** The share of an edge, from a vertex on, that must lie on another edge for the two to run together there. */
const LEADS = [0.02, 0.1];
/** A share of a box's size, for what a curve bulges between the points that the box is made from. */
const BULGE = 0.05;
/** In limits. A shorter piece would be a tiny edge, or keep `sew-gaps` from closing the gap that it stands for. */
const SHORTEST_PIECE = 3;

type Curved = Edge & { readonly curve: Curve };

function pointAt(edge: Curved, share: number): Vec3 {
  const [from, to] = spanOf(edge, edge.curve);
  return edge.curve.point(from + share * (to - from));
}

/** Where along the edge, from 0 to 1, the point lies; nothing if it is further from it than `reach`. */
function shareOn(edge: Curved, point: Vec3, reach: number): number | undefined {
  const { curve } = edge;
  const [from, to] = spanOf(edge, curve);
  const t = curve.project(point);
  const ahead = Math.sign(to - from) * (t - from);
  const share = (curve.range.period ? modulo(ahead, curve.range.period) : ahead) / Math.abs(to - from);
  return share >= 0 && share <= 1 && distance(point, curve.point(t)) <= reach ? share : undefined;
}

/** The places inside an edge at which others that run along it end, from its start on. */
function junctions(edge: Curved, others: readonly Curved[], reach: number, limit: number): Vec3[] {
  const shares = others.flatMap((other) =>
    [other.start, other.end].flatMap(({ point }, end) => {
      const share = shareOn(edge, point, reach);
      const follows = (lead: number) => shareOn(edge, pointAt(other, Math.abs(end - lead)), reach) !== undefined;
      return share !== undefined && LEADS.every(follows) ? share : [];
    }),
  );
  const points = [edge.start.point];
  for (const point of shares.sort((a, b) => a - b).map((share) => pointAt(edge, share))) {
    const gaps = [points[points.length - 1], edge.end.point].map((end) => distance(point, end));
    if (Math.min(...gaps) > SHORTEST_PIECE * Math.max(reach, limit)) points.push(point);
  }
  return points.slice(1);
}

/** The edge keeps its number for the first piece. Returns the others. */
function split({ model, topology }: ModelWriter, edge: Edge, points: readonly Vec3[]): number[] {
  const whole = Entity.read(model, edge.id, 'EDGE_CURVE');
  const stops = points.map((point) => topology.vertex(point));
  setAttribute(model, edge.id, 'EDGE', 'edgeEnd', ref(stops[0]));
  return stops.map((stop, i) =>
    topology.edge(stop, stops[i + 1] ?? edge.end.id, whole.ref('edgeGeometry'), whole.flag('sameSense')),
  );
}

function mendLoop({ model, topology }: ModelWriter, loop: Loop, rests: ReadonlyMap<Edge, readonly number[]>): void {
  const uses = loop.uses.flatMap(({ id, edge, forward }) => {
    const run = [id, ...(rests.get(edge) ?? []).map((piece) => topology.orientedEdge(piece, forward))];
    return forward ? run : run.reverse();
  });
  setReferences(model, loop.id, 'EDGE_LOOP', 'edgeList', uses);
}

/**
 * Where a free edge of a sheet lies along several others, as a circle does along two half circles, it is cut at their
 * ends, so that each piece has a twin. The pieces keep its curve.
 */
export function splitAtJunctions(body: Body, model: Model, units: Units, reach: number, limit = reach): void {
  const shells = body.shells.filter(({ closed, declared }) => declared && !closed);
  const free = shells.flatMap((shell) => freeEdges(facesAtEdges(shell)));
  const paired = new Set(twinEdges(free, reach).flatMap(({ kept, spare }) => [kept, spare]));
  const single = free.filter(
    (edge): edge is Curved => !paired.has(edge) && !edge.implied && !edge.problem && edge.curve !== undefined,
  );
  const loopsOf = new MultiMap<Edge, Loop>();
  for (const loop of facesOf(shells).flatMap((face) => (face.incomplete ? [] : face.loops)))
    for (const { id, edge } of loop.uses) if (id !== edge.id) loopsOf.add(edge, loop);
  const tree = new BoxTree(single.map((edge) => Box.around(pointsAlong(edge, 16))));
  const cuts = single.flatMap((edge, i) => {
    if (loopsOf.all(edge).length !== 1 || model.typeOf(edge.id)?.names.join() !== 'EDGE_CURVE') return [];
    const near = tree.near(tree.boxes[i], reach + BULGE * tree.boxes[i].diagonal).map((k) => single[k]);
    const others = near.filter((other) => loopsOf.get(other)?.[0] !== loopsOf.get(edge)?.[0]);
    const points = junctions(edge, others, reach, limit);
    // A face of another body may use it too.
    return points.length > 0 && model.referrers(edge.id).length === 1 ? [{ edge, points }] : [];
  });
  const out = new ModelWriter(model, units);
  const rests = new Map<Edge, number[]>(cuts.map(({ edge, points }) => [edge, split(out, edge, points)]));
  for (const loop of new Set(cuts.flatMap(({ edge }) => loopsOf.all(edge)))) mendLoop(out, loop, rests);
}
