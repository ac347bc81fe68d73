import { reverseUse } from '../shape/brep';
import type { Edge, EdgeUse, Face, Shell } from '../shape/brep';
import type { FaceFacts } from './face-mesher';

/** Pieces of boundary that hang together by their edges. */
export interface Patchwork {
  /** Indexes into the pieces given. */
  readonly members: readonly number[];
  /** Those to reverse so that each shared edge is run through once each way: the smaller party. */
  readonly dissenters: ReadonlySet<number>;
  /** No choice makes all agree, as on a Möbius strip. */
  readonly twisted: boolean;
}

/** Groups pieces, each a list of directed edges, by the edges that exactly two uses share, and finds who must turn. */
export function agreeOnDirection(pieces: readonly (readonly EdgeUse[])[]): Patchwork[] {
  const users = new Map<Edge, { piece: number; forward: boolean }[]>();
  pieces.forEach((uses, piece) => {
    for (const { edge, forward } of uses) {
      const known = users.get(edge);
      if (known) known.push({ piece, forward });
      else users.set(edge, [{ piece, forward }]);
    }
  });
  const turned = new Map<number, boolean>();
  const patchworks = [];
  for (const start of pieces.keys()) {
    if (turned.has(start)) continue;
    const members = [start];
    let twisted = false;
    turned.set(start, false);
    for (const piece of members) {
      for (const { edge } of pieces[piece]) {
        const [a, b, third] = users.get(edge) ?? [];
        if (!b || third || a.piece === b.piece) continue;
        const other = a.piece === piece ? b.piece : a.piece;
        const wanted = turned.get(piece) !== (a.forward === b.forward);
        if (turned.has(other)) twisted ||= turned.get(other) !== wanted;
        else members.push(other);
        if (!turned.has(other)) turned.set(other, wanted);
      }
    }
    const minority = members.filter((piece) => turned.get(piece)).length * 2 <= members.length;
    patchworks.push({
      members,
      twisted,
      dissenters: new Set(members.filter((piece) => turned.get(piece) === minority)),
    });
  }
  return patchworks;
}

export interface OrientedFace<Facts> {
  readonly mesh: Facts;
  /** Its triangles must be turned over to agree with the rest of the shell. */
  readonly turned: boolean;
  /** That is not the way that its sense in the file has it. */
  readonly dissents: boolean;
}

/** The faces of a shell, each once, with wrong senses overruled by the neighbours; and the volume they then enclose. */
export function orientShell<Facts extends FaceFacts>(
  shell: Shell,
  meshes: ReadonlyMap<Face, Facts>,
): { faces: OrientedFace<Facts>[]; volume: number } {
  const faces = [...new Map(shell.faces.map((use) => [use.face, use])).values()].map(({ face, reversed }) => ({
    mesh: meshes.get(face) as Facts,
    turned: face.sameSense === (reversed !== shell.reversed),
    dissents: false,
  }));
  const directed = faces.map(({ mesh, turned }) => (turned ? mesh.uses.map(reverseUse) : mesh.uses));
  for (const { dissenters, twisted } of agreeOnDirection(directed)) {
    for (const index of twisted ? [] : dissenters)
      faces[index] = { ...faces[index], turned: !faces[index].turned, dissents: true };
  }
  return { faces, volume: faces.reduce((sum, { mesh, turned }) => sum + (turned ? -mesh.volume : mesh.volume), 0) };
}
