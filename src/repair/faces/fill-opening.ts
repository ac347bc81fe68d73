import { listIds } from '../../base/wording';
import { Entity, isA } from '../../entities/entity';
import type { Edge, Shell } from '../../shape/brep';
import type { Arc } from '../../writer/forms';
import { deleteUnusedTrees, setReferences, targetsOf } from '../edits';
import type { Step, Tools } from '../repair';
import { writeFace } from './draft-face';
import type { DraftFace } from './draft-face';
import { isLost } from './openings';
import type { Opening } from './openings';

/** The name of a face that is not proved, so that it can be found in the receiving system. */
const GUESSED_NAME = 'guessed by Steplens';

/** Edges between new faces, with their curves. */
export type NewEdges = ReadonlyMap<Edge, Arc>;

/** Puts new faces into a shell. A face that was lost from it passes on its number, and so its colour. */
function addFaces({ model, out }: Tools, shell: Shell, drafts: readonly DraftFace[], name: string, edges: NewEdges) {
  const written = new Map<Edge, number>();
  for (const [edge, { curve }] of edges)
    written.set(edge, out.topology.edge(edge.start.id, edge.end.id, curve, edge.sameSense));
  const listed = Entity.read(model, shell.id, 'CONNECTED_FACE_SET').someRefs('cfsFaces');
  const lost = new Map(shell.faces.flatMap(({ face }) => (isLost(model, face) ? [[face.id, face.surfaceId]] : [])));
  const added = drafts.flatMap((draft) => {
    const face = model.get(writeFace(out, draft, name, written));
    const [vacant] = [...lost].find(([id, surface]) => surface === draft.support.source || !model.typeOf(id)) ?? [];
    if (!face || vacant === undefined) return face?.id ?? [];
    const former = targetsOf(model, vacant);
    for (const id of [face.id, vacant]) if (model.typeOf(id)) model.delete(id);
    lost.delete(vacant);
    model.insert({ ...face, id: vacant });
    deleteUnusedTrees(
      model,
      former.filter((id) => model.typeOf(id)),
    );
    return vacant;
  });
  // An entry of another kind leaves no number to take. One that does waits for its own opening.
  const kept = listed.filter((id) => !lost.has(id) || !model.typeOf(id) || isA(model, id, 'FACE'));
  setReferences(model, shell.id, 'CONNECTED_FACE_SET', 'cfsFaces', [...new Set([...kept, ...added])]);
  return drafts.length;
}

/** The step that closes an opening with these faces. */
export function fillWith(opening: Opening, drafts: readonly DraftFace[], edges: NewEdges = new Map()): Step {
  const doubt = drafts.map(({ support }) => support.doubt).find(Boolean) ?? opening.doubt;
  const place = listIds(opening.rims.flatMap(({ edgeIds }) => edgeIds));
  return {
    apply: (tools) => addFaces(tools, opening.shell, drafts, doubt ? GUESSED_NAME : '', edges),
    reshapes: [],
    guess: doubt && `The face at ${place} is a guess: ${doubt}.`,
  };
}

/** The step that closes an opening with the first of its faces that is proved. */
export function fill(opening: Opening): Step | undefined {
  return opening.drafts.reduceRight<Step | undefined>(
    (otherwise, draft) => ({ ...fillWith(opening, [draft]), otherwise }),
    undefined,
  );
}

/** No check of the body has seen a new face, or could judge the shell while it was open. */
export const UNCOVERED_BY_CLOSING = [
  'geometry.inside-out',
  'geometry.void-orientation',
  'geometry.undeclared-void',
  'topology.disconnected-shell',
  'property.',
];
