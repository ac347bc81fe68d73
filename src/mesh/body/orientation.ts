import type { Edge, EdgeUse, Face, FaceUse, Shell } from '../../shape/brep';
import type { FaceFacts } from '../face/face-mesher';

/** Pieces of boundary that hang together by their edges. */
export interface ConnectedSet {
  /** Indexes into the pieces given. */
  readonly members: readonly number[];
  /** Those to reverse so that each shared edge is run through once each way: the smaller party. */
  readonly minority: ReadonlySet<number>;
  /** No choice makes all agree, as on a Möbius strip. */
  readonly twisted: boolean;
  /** The edges that are used only once. */
  readonly free: readonly Edge[];
}

/** The uses of one edge: how many, and the first two, each as twice its piece plus one if it runs forwards. */
interface EdgeUsers {
  count: number;
  readonly first: number;
  second: number;
}

const [UNSEEN, KEPT, TURNED] = [0, 1, 2];

/**
 * Groups pieces, each a list of directed edges, by the edges that exactly two uses share, and finds who must turn.
 * Pieces marked in `backwards` run against their lists.
 */
export function agreeOnDirection(
  pieces: readonly (readonly EdgeUse[])[],
  backwards: readonly boolean[],
): ConnectedSet[] {
  const users = edgeUsersOf(pieces, backwards);
  const states = new Uint8Array(pieces.length);
  const connectedSets = [];
  for (let start = 0; start < pieces.length; start++) {
    if (states[start] !== UNSEEN) continue;
    const members = [start];
    const turned = [];
    const free = [];
    let twisted = false;
    states[start] = KEPT;
    for (let k = 0; k < members.length; k++) {
      const piece = members[k];
      for (let i = 0; i < users[piece].length; i++) {
        const { count, first, second } = users[piece][i];
        if (count === 1) free.push(pieces[piece][i].edge);
        if (count !== 2 || first >> 1 === second >> 1) continue;
        const other = first >> 1 === piece ? second >> 1 : first >> 1;
        const wanted = (states[piece] === TURNED) === ((first & 1) === (second & 1)) ? KEPT : TURNED;
        if (states[other] === UNSEEN) {
          states[other] = wanted;
          members.push(other);
          if (wanted === TURNED) turned.push(other);
        } else if (states[other] !== wanted) twisted = true;
      }
    }
    const minority = turned.length * 2 <= members.length ? turned : members.filter((piece) => states[piece] === KEPT);
    connectedSets.push({ members, twisted, free, minority: new Set(minority) });
  }
  return connectedSets;
}

/** For each use of each piece. */
function edgeUsersOf(pieces: readonly (readonly EdgeUse[])[], backwards: readonly boolean[]): EdgeUsers[][] {
  const byEdge = new Map<Edge, EdgeUsers>();
  const all = [];
  for (let piece = 0; piece < pieces.length; piece++) {
    const own = [];
    for (let i = 0; i < pieces[piece].length; i++) {
      const { edge, forward } = pieces[piece][i];
      const use = 2 * piece + (forward === backwards[piece] ? 0 : 1);
      let users = byEdge.get(edge);
      if (!users) byEdge.set(edge, (users = { count: 0, first: use, second: use }));
      if (++users.count === 2) users.second = use;
      own.push(users);
    }
    all.push(own);
  }
  return all;
}

export interface OrientedFace<Facts> {
  readonly mesh: Facts;
  /** Its triangles must be turned over to agree with the rest of the shell. */
  readonly turned: boolean;
  /** That is not the way that its sense in the file has it. */
  readonly disagrees: boolean;
}

/** Of a face that is listed again, the last use counts, in the place of the first. */
export function distinctFaceUses({ faces }: Shell): readonly FaceUse[] {
  const uses = new Map<Face, FaceUse>();
  for (let i = 0; i < faces.length; i++) uses.set(faces[i].face, faces[i]);
  return uses.size === faces.length ? faces : [...uses.values()];
}

/** The faces of a shell, each once, with wrong senses overruled by the neighbours; and the volume they then enclose. */
export function orientShell<Facts extends FaceFacts>(
  shell: Shell,
  meshes: ReadonlyMap<Face, Facts>,
): { faces: OrientedFace<Facts>[]; volume: number; free: Edge[] } {
  const faces = distinctFaceUses(shell).map(({ face, reversed }) => ({
    mesh: meshes.get(face) as Facts,
    turned: face.sameSense === (reversed !== shell.reversed),
    disagrees: false,
  }));
  const pieces = faces.map(({ mesh }) => mesh.uses);
  const backwards = faces.map(({ turned }) => turned);
  const connectedSets = agreeOnDirection(pieces, backwards);
  for (const { minority, twisted } of connectedSets) {
    for (const index of twisted ? [] : minority)
      faces[index] = { ...faces[index], turned: !faces[index].turned, disagrees: true };
  }
  const volume = faces.reduce((sum, { mesh, turned }) => sum + (turned ? -mesh.volume : mesh.volume), 0);
  return { faces, volume, free: connectedSets.flatMap(({ free }) => free) };
}
