import type { MultiMap } from '../../base/multi-map';
import type { Work } from '../../base/work';
import { freeEdges } from '../../check/topology/edge-uses';
import { linkedGroups } from '../../check/topology/groups';
import { DEFAULT_UNCERTAINTY } from '../../geometry/tolerances';
import { CLEARLY_NEARER, FOLDED, SLENDER_CRACK } from '../../geometry/tolerances/sewing';
import { dot } from '../../geometry/vec3';
import type { Edge, Face, Vertex } from '../../shape/brep';
import { vertexGap } from '../../shape/topology/edge-span';
import { misfitOn } from './misfit';
import { isPolygonSide, replaceEdges, sidesOf, usersOf } from './rewire';
import type { Run, Side } from './rewire';
import { intoFace } from './round-edge';
import { cutAtJunctions } from './split-edges';
import { Track } from './tracks';
import { coincidentEdges, unrivalled } from './twin-edges';
import type { Twins } from './twin-edges';
import { Weld } from './weld';

/** Each reach beyond the tolerance is this many times the last, so that the nearest edges find each other first. */
const WIDENING = 3;

export const endsOf = ({ kept, spare, opposed }: Twins): [Vertex, Vertex][] => [
  [kept.start, opposed ? spare.end : spare.start],
  [kept.end, opposed ? spare.start : spare.end],
];

export interface StitchingOptions {
  /** mm. The widest gap that is surely one. */
  readonly tolerance: number;
  /** The faces are said to enclose a volume, so no edge is free by design. */
  readonly closed?: boolean;
  /** The caller is going to write the edges that bare surfaces imply. */
  readonly bare?: boolean;
}

/** Sews faces together, in memory. */
export class Stitching {
  readonly weld: Weld;
  /** The pairs of edges that have become one. */
  readonly sewn: Twins[] = [];
  private current: readonly Face[];
  private readonly pieces = new Set<Edge>();

  constructor(
    faces: readonly Face[],
    private readonly options: StitchingOptions,
  ) {
    this.current = faces;
    this.weld = new Weld(faces);
  }

  /** As they are now, in the order in which they were given. */
  get faces(): Face[] {
    return this.weld.apply(this.current);
  }

  /** mm. The widest gap that has been closed. */
  get widest(): number {
    return this.sewn.reduce((most, { gap }) => Math.max(most, gap), this.weld.moved);
  }

  /** Gives both faces at each pair of free edges within `reach` the same edge, cutting one that runs along several. */
  *sew(reach: number): Work<this> {
    this.adopt(this.pairUp(this.free(), reach, sidesOf(this.current)));
    yield 0.5;
    const sides = sidesOf(this.current);
    const free = this.free();
    const mayCut = (edge: Edge, by: Edge) => {
      const [[a], [b]] = [sides.all(edge), sides.all(by)];
      return !a.face.incomplete && this.mayMeet(a, b) && !followEachOther(a, b);
    };
    const cuts = cutAtJunctions(free, reach, this.options.tolerance, mayCut);
    if (cuts.size === 0) return this;
    yield 0.75;
    const runs = new Map<Edge, Run>();
    for (const [edge, pieces] of cuts) {
      runs.set(edge, pieces.map(forwards));
      for (const piece of pieces) this.pieces.add(piece);
    }
    const before = this.current;
    this.current = replaceEdges(before, runs);
    const twins = this.pairUp(this.free(), reach, sidesOf(this.current));
    if (twins.length === 0) this.current = before;
    else for (const pieces of cuts.values()) this.weld.add(pieces);
    this.adopt(twins);
    return this;
  }

  /** Sews ever wider cracks, beyond the tolerance and up to `widest`. */
  *widen(widest: number): Work<this> {
    for (let reach = this.options.tolerance; reach > 0 && reach < widest && this.free().length > 1;)
      yield* this.sew((reach = Math.min(widest, WIDENING * reach)));
    return this;
  }

  private free(): Edge[] {
    const { bare } = this.options;
    return freeEdges(usersOf(this.current)).filter(
      (edge) => !edge.problem && (bare === true || !edge.implied || isPolygonSide(edge)),
    );
  }

  private mayMeet(a: Side, b: Side): boolean {
    if (isPolygonSide(a.use.edge) !== isPolygonSide(b.use.edge)) return false;
    // A face meets itself only at a seam; otherwise it is a sliver.
    return a.face !== b.face || (a.face.surface?.ranges.some((range) => range.period > 0) ?? false);
  }

  /** Welds the ends of the twins that it returns. */
  private pairUp(edges: readonly Edge[], reach: number, sides: MultiMap<Edge, Side>): Twins[] {
    const { weld, options } = this;
    const sideOf = (edge: Edge) => sides.all(edge)[0];
    const { tolerance } = options;
    let rest = coincidentEdges(edges, reach).filter(({ kept, spare }) => this.mayMeet(sideOf(kept), sideOf(spare)));
    const isLikely = (twins: Twins) =>
      reach <= tolerance ||
      twins.gap <= tolerance ||
      isCrack(twins, sideOf(twins.kept), sideOf(twins.spare), tolerance);
    const isWelded = (twins: Twins) => endsOf(twins).every(([a, b]) => weld.isOne(a, b));
    // Edges that had both ends in common from the start may be the rim of a lost face.
    const isImplied = (twins: Twins) => isWelded(twins) && (endsOf(twins).some(([a, b]) => a !== b) || isLikely(twins));
    const made: Twins[] = [];
    // Where the edges alone leave doubt, the vertices that the other edges have joined tell which belong together.
    for (const choose of [() => rest.filter(isLikely), () => rest.filter(isImplied)]) {
      const chosen = unrivalled(choose()).filter(
        (twins) =>
          endsOf(twins).every(([a, b]) => weld.canJoin(a, b, reach)) &&
          endsOf(twins).every(([a, b]) => weld.join(a, b, reach)),
      );
      const used = new Set(chosen.flatMap(({ kept, spare }) => [kept, spare]));
      rest = rest.filter(({ kept, spare }) => !used.has(kept) && !used.has(spare));
      for (const twins of chosen) made.push(this.betterFirst(twins, sideOf(twins.kept), sideOf(twins.spare)));
    }
    return options.closed ? [...made, ...foursomes(rest.filter(isImplied))] : made;
  }

  /** The edge that stays is a whole one rather than a piece, or else one that clearly fits both faces better. */
  private betterFirst(twins: Twins, a: Side, b: Side): Twins {
    const { kept, spare, gap } = twins;
    const swapped = { ...twins, kept: spare, spare: kept };
    if (Boolean(kept.implied) !== Boolean(spare.implied)) return kept.implied ? swapped : twins;
    if (this.pieces.has(kept) !== this.pieces.has(spare)) return this.pieces.has(kept) ? swapped : twins;
    if (gap <= DEFAULT_UNCERTAINTY) return twins;
    const faces = [a.face, b.face];
    return misfitOn(spare, faces) < CLEARLY_NEARER * misfitOn(kept, faces) ? swapped : twins;
  }

  private adopt(twins: readonly Twins[]): void {
    const runs = new Map<Edge, Run>(
      twins.map(({ kept, spare, opposed }) => [spare, [{ edge: kept, forward: !opposed }]]),
    );
    this.current = replaceEdges(this.current, runs);
    for (const each of twins) this.sewn.push(each);
  }
}

const forwards = (edge: Edge) => ({ edge, forward: true });

/** Two such that run together are a spike, not the sides of a seam. */
const followEachOther = (a: Side, b: Side) =>
  a.face === b.face &&
  a.face.loops.some(({ uses }) =>
    uses.some((use, i) => [a.use, b.use].every((each) => each === use || each === uses.at(i - 1))),
  );

/** Whether two edges further apart than the tolerance are the sides of a crack, and not the rims of a lost narrow face. */
function isCrack(twins: Twins, a: Side, b: Side, tolerance: number): boolean {
  const { gap } = twins;
  const isTrue = ({ face, use: { edge } }: Side) => Math.max(vertexGap(edge), misfitOn(edge, [face])) <= tolerance / 2;
  // Two sound edges between the same vertices are the rim of a lens.
  if (endsOf(twins).every(([one, other]) => one === other) && isTrue(a) && isTrue(b)) return false;
  const [one, other] = [a, b].map(({ use }) => use.edge);
  const lengths = [one, other].map((edge) => new Track(edge).length);
  const isRing = one.start === one.end && other.start === other.end;
  if (gap > SLENDER_CRACK * Math.min(...lengths)) return false;
  // The rims of a chamfer or a step differ in length, and those of a thin wall have their faces on the same side.
  if (Math.abs(lengths[0] - lengths[1]) > (isRing ? gap : 2 * gap)) return false;
  const [first, second] = [intoFace(a), intoFace(b)];
  return !first || !second || dot(first, second) < FOLDED;
}

/** Four edges between the same two vertices, where a solid touches itself, become one. `part-edges` pairs its faces. */
function foursomes(pairs: readonly Twins[]): Twins[] {
  return linkedGroups(pairs, ({ kept, spare }) => [kept, spare]).flatMap((group) => {
    const hub = group[0].kept;
    const star = group.flatMap((twins) =>
      twins.kept === hub ? twins : twins.spare === hub ? { ...twins, kept: hub, spare: twins.kept } : [],
    );
    return group.length === 6 && star.length === 3 ? star : [];
  });
}
