import { MultiMap } from '../../base/multi-map';
import { count } from '../../base/wording';
import { linkedGroups } from '../../check/topology/groups';
import { Entity, isA } from '../../entities/entity';
import { Box } from '../../geometry/box';
import { thin } from '../../geometry/interval';
import { SAME_SHIFT } from '../../geometry/tolerances/sewing';
import { ORIGIN, add, distance, length, scale, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Model } from '../../model/model';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Edge, Face } from '../../shape/brep';
import { setAttribute, targetsOf } from '../edits';
import { sizeOf } from '../proof/body-state';
import type { Repair, Step } from '../repair';
import { misfitOn } from '../sewing/misfit';
import { shellOf, usersOf } from '../sewing/rewire';
import { SEWN_FAULTS, isOpen, poolsOf, widestCrack } from '../sewing/sewing';
import { Stitching, endsOf } from '../sewing/stitching';
import type { Twins } from '../sewing/twin-edges';
import { verticesOf } from '../sewing/write-back';

const TWINS_PROBED = 40;
/** These hold no place, so faces that move apart may share them. */
const PLACELESS = ['DIRECTION', 'VECTOR', 'DEFINITIONAL_REPRESENTATION'];

/** Faces that hang together. */
type Piece = readonly Face[];

/** For each piece the shift that puts its edges on their twins. Nothing unless one shift for each closes every crack. */
function shiftsOf(pieces: readonly Piece[], sewn: readonly Twins[]): Map<Piece, Vec3> | undefined {
  const pieceOf = new Map(pieces.flatMap((piece) => edgesOf(piece).map((edge) => [edge, piece] as const)));
  const links = new MultiMap<Piece, { other: Piece; offset: Vec3 }>();
  for (const twins of sewn) {
    const [piece, other] = [pieceOf.get(twins.kept), pieceOf.get(twins.spare)];
    // An edge that had to be cut does not tell where along it the other belongs.
    if (!piece || !other) continue;
    for (const [own, twin] of endsOf(twins)) {
      links.add(piece, { other, offset: subtract(own.point, twin.point) });
      links.add(other, { other: piece, offset: subtract(twin.point, own.point) });
    }
  }
  const all = new Map<Piece, Vec3>();
  for (const first of pieces.filter((piece) => links.has(piece))) {
    if (all.has(first)) continue;
    const shifts = new Map([[first, ORIGIN]]);
    for (const [piece, shift] of shifts) {
      for (const { other, offset } of links.all(piece)) {
        const wanted = add(shift, offset);
        if (!shifts.has(other)) shifts.set(other, wanted);
        if (distance(shifts.get(other) as Vec3, wanted) > SAME_SHIFT) return undefined;
      }
    }
    // A piece with most of the faces stays. Otherwise all move as little as they can.
    const stays = 2 * first.length > [...shifts.keys()].flat().length;
    const middle = stays ? ORIGIN : Box.around([...shifts.values()]).centre;
    for (const [piece, shift] of shifts) all.set(piece, subtract(shift, middle));
  }
  return new Map([...all].filter(([, shift]) => length(shift) > SAME_SHIFT));
}

/** Whether the surfaces have gone with their edges. If only the edges have moved, it is they that must give way. */
function movedWithEdges(faces: readonly Face[], sewn: readonly Twins[]): boolean {
  const users = usersOf(faces);
  const apart = sewn.filter(({ kept, spare, gap }) => gap > SAME_SHIFT && users.has(kept) && users.has(spare));
  const misfit = (edge: Edge, on: Edge) => misfitOn(edge, users.get(on) ?? []);
  let [own, across] = [0, 0];
  for (const { kept, spare } of thin([...apart.keys()], TWINS_PROBED).map((i) => apart[i])) {
    own += misfit(kept, kept) + misfit(spare, spare);
    across += misfit(kept, spare) + misfit(spare, kept);
  }
  return 2 * own < across;
}

/** The points that place a piece. Nothing if they also place something else. */
function pointsOf(model: Model, piece: Piece): number[] | undefined {
  const below = new Set(piece.map(({ id }) => id));
  for (const id of below)
    for (const target of targetsOf(model, id))
      if (!PLACELESS.some((name) => isA(model, target, name))) below.add(target);
  const places = (id: number) => !below.has(id) && !isA(model, id, 'STYLED_ITEM');
  if ([...below].some((id) => !isA(model, id, 'FACE') && model.referrers(id).some(places))) return undefined;
  return [...below].filter((id) => isA(model, id, 'CARTESIAN_POINT'));
}

function shifting(moves: readonly { points: readonly number[]; shift: Vec3; faces: number }[]): Step {
  return {
    reach: moves.reduce((most, { shift }) => Math.max(most, 2 * length(shift)), 0),
    apply({ model, out }) {
      for (const { points, shift } of moves) {
        const inUnits = scale(shift, 1 / out.units.length);
        for (const id of points) {
          const moved = Entity.read(model, id, 'CARTESIAN_POINT')
            .numbers('coordinates')
            .map((x, k) => x + inUnits[k]);
          setAttribute(model, id, 'CARTESIAN_POINT', 'coordinates', moved);
        }
      }
      return moves.reduce((sum, { faces }) => sum + faces, 0);
    },
  };
}

export const ALIGN_FACES: Repair = {
  name: 'align-faces',
  kind: 'unsafe',
  title: 'Align displaced faces',
  explanation:
    'Unsewn faces that are each a little out of place, as when their positions were rounded one by one, are moved back together with their surfaces. This is done only where one shift for each face closes every crack exactly.',
  uncovers: SEWN_FAULTS,
  summarise: (mended) => `Moved ${count(mended, 'face')} back against ${mended === 1 ? 'its' : 'their'} neighbours.`,
  *plan(body, context) {
    const { model } = context;
    const steps: Step[] = [];
    for (const pool of poolsOf(body, model, true)) {
      const faces = facesOf(pool);
      const pieces = linkedGroups(faces, (face) => verticesOf([face]));
      if (pieces.length < 2) continue;
      const stitching = yield* new Stitching(faces, { tolerance: context.tolerance }).sew(context.tolerance);
      const { sewn } = yield* stitching.widen(widestCrack(sizeOf(body)));
      // Sheets that enclose nothing may be apart by design.
      if (!pool[0].closed && isOpen(shellOf(stitching.faces))) continue;
      const shifts = shiftsOf(pieces, sewn);
      if (!shifts?.size || !movedWithEdges(faces, sewn)) continue;
      const moves = [...shifts].flatMap(([piece, shift]) => {
        const points = pointsOf(model, piece);
        return points ? { points, shift, faces: piece.length } : [];
      });
      if (moves.length === shifts.size) steps.push(shifting(moves));
    }
    return steps;
  },
};
