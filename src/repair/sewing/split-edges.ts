import { Box } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import { BULGE, LEADS, SHORTEST_PIECE, SLENDER_CRACK, WIDEST_CRACK } from '../../geometry/tolerances/sewing';
import { distance } from '../../geometry/vec3';
import type { Edge, Vertex } from '../../shape/brep';
import { pointsAlong } from '../../shape/topology/edge-span';
import { Track, lengthOf } from './tracks';
import { coincidentEdges } from './twin-edges';

/** A vertex of another edge that lies inside this one. */
interface Junction {
  readonly vertex: Vertex;
  readonly t: number;
}

/** The parameters at which an edge passes a vertex, from its start on. */
function passagesOf(track: Track, { point }: Vertex, reach: number): number[] {
  const { curve, from, to, backwards } = track;
  const found = curve.joints ? curve.passages(point, reach) : [curve.project(point)];
  return found
    .map((t) => track.within(t))
    .filter((t) => t >= from && t <= to && distance(point, curve.point(t)) <= reach)
    .sort((a, b) => (backwards ? b - a : a - b));
}

/** The places inside an edge at which others that run along it end, from its start on. */
function junctions(edge: Edge, others: readonly Edge[], reach: number, shortest: number): Junction[] {
  const track = new Track(edge);
  const isApart = (a: Vertex, b: Vertex) => distance(a.point, b.point) > shortest;
  const found = others.flatMap((other) =>
    [other.start, other.end].flatMap((vertex, end) => {
      const t =
        isApart(vertex, edge.start) && isApart(vertex, edge.end) ? passagesOf(track, vertex, reach).at(0) : undefined;
      const follows = (lead: number) => track.foot(new Track(other).pointAt(Math.abs(end - lead)), reach).gap <= reach;
      return t !== undefined && LEADS.every(follows) ? { vertex, t } : [];
    }),
  );
  const kept: Junction[] = [];
  for (const junction of found.sort((a, b) => (track.backwards ? b.t - a.t : a.t - b.t)))
    if (kept.every(({ vertex }) => isApart(vertex, junction.vertex))) kept.push(junction);
  return kept.some(({ vertex }) => isPassedTwice(track, vertex, reach)) ? [] : kept;
}

function piecesBetween(edge: Edge, stops: readonly Junction[]): Edge[] {
  const track = new Track(edge);
  const all = [
    { vertex: edge.start, t: track.parameterAt(0) },
    ...stops,
    { vertex: edge.end, t: track.parameterAt(1) },
  ];
  return all.slice(1).map((to, i) => ({
    ...edge,
    start: all[i].vertex,
    end: to.vertex,
    goesRound: undefined,
    span: track.isStraight ? undefined : [all[i].t, to.t],
  }));
}

/**
 * Only its vertices say which part of its curve a piece covers, and where it lies on a surface swept from that curve.
 * Where the curve doubles back over one, importers guess.
 */
function isPassedTwice(track: Track, vertex: Vertex, reach: number): boolean {
  const passages = passagesOf(track, vertex, reach);
  return passages.slice(1).some((t, i) => distance(track.curve.point((passages[i] + t) / 2), vertex.point) > reach);
}

/** Without the cuts that give no piece a twin, and those of an edge that is the twin of a piece as it stands. */
function worthwhile(cuts: ReadonlyMap<Edge, Edge[]>, edges: readonly Edge[], reach: number): Map<Edge, Edge[]> {
  const paired = (some: readonly Edge[]) =>
    new Set(
      coincidentEdges(some, reach).flatMap(({ kept, spare }) =>
        kept.id === spare.id && !kept.implied ? [] : [kept, spare],
      ),
    );
  const whole = paired([...edges, ...[...cuts.values()].flat()]);
  const needed = new Map([...cuts].filter(([edge]) => !whole.has(edge)));
  const twinned = paired(edges.flatMap((edge) => needed.get(edge) ?? edge));
  // Two edges that are shifted along each other overlap but for a stub at each end. A wider reach pairs them whole.
  const isStub = (piece: Edge, edge: Edge) =>
    !twinned.has(piece) && lengthOf(piece) < Math.min(WIDEST_CRACK.length, SLENDER_CRACK * lengthOf(edge));
  return new Map(
    [...needed].filter(
      ([edge, pieces]) => pieces.some((piece) => twinned.has(piece)) && !pieces.some((piece) => isStub(piece, edge)),
    ),
  );
}

/**
 * Where an edge lies along several others, as a circle does along two half circles, it is cut at their vertices, so
 * that each piece may have a twin. The pieces keep its curve, and none is as short as a few times `tolerance`.
 */
export function cutAtJunctions(
  edges: readonly Edge[],
  reach: number,
  tolerance: number,
  mayCut: (edge: Edge, by: Edge) => boolean,
): Map<Edge, Edge[]> {
  const tree = new BoxTree(edges.map((edge) => Box.around(pointsAlong(edge, 16))));
  const cuts = new Map<Edge, Edge[]>();
  edges.forEach((edge, i) => {
    const near = tree.near(tree.boxes[i], reach + BULGE * tree.boxes[i].diagonal).map((k) => edges[k]);
    const others = near.filter((other) => other !== edge && mayCut(edge, other));
    const stops = others.length > 0 ? junctions(edge, others, reach, SHORTEST_PIECE * Math.max(reach, tolerance)) : [];
    if (stops.length > 0) cuts.set(edge, piecesBetween(edge, stops));
  });
  return cuts.size > 0 ? worthwhile(cuts, edges, reach) : cuts;
}
