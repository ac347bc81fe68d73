import { MultiMap } from '../../base/multi-map';

/** The instance numbers of a face and of its edges, each as often as the face uses it. */
export interface WrittenFace {
  readonly id: number;
  readonly edges: readonly number[];
}

function facesByEdge(faces: readonly WrittenFace[]): MultiMap<number, WrittenFace> {
  const users = new MultiMap<number, WrittenFace>();
  for (const face of faces) for (const edge of face.edges) users.add(edge, face);
  return users;
}

/** Whether some edge has a face on one side only. */
export const hasRim = (faces: readonly WrittenFace[]): boolean =>
  [...facesByEdge(faces).values()].some((users) => users.length === 1);

/** The pieces into which a shell falls when some of its faces are left out. */
export function connectedSets(faces: readonly WrittenFace[]): WrittenFace[][] {
  const users = facesByEdge(faces);
  const left = new Set(faces);
  const sets = [];
  for (const first of left) {
    left.delete(first);
    const set = [first];
    for (const { edges } of set) {
      for (const edge of edges) {
        for (const face of users.all(edge)) if (left.delete(face)) set.push(face);
        users.delete(edge);
      }
    }
    sets.push(set);
  }
  return sets;
}
