import { count } from '../../base/wording';
import { facesAtEdges, freeEdges } from '../../check/topology/edge-uses';
import { linkedGroups } from '../../check/topology/groups';
import { Entity, idsOf, isA, optional } from '../../entities/entity';
import { record, ref, refs } from '../../entities/records';
import type { Model } from '../../model/model';
import { edgesOf } from '../../shape/brep';
import type { Face, Shell } from '../../shape/brep';
import { GeometryReader } from '../../shape/geometry/geometry-reader';
import { TopologyReader } from '../../shape/topology/topology-reader';
import { rename, setAttribute } from '../edits';
import type { BodiesContext, BodyAtHand, Repair, Step } from '../repair';

const isClosed = (shell: Shell) =>
  freeEdges(facesAtEdges(shell)).length === 0 && !shell.faces.some(({ face }) => face.incomplete);

/** Shells that a solid lists, and that are closed in all but name. */
const misnamed = (model: Model, { body }: BodyAtHand): Step[] =>
  body.shells
    .filter((shell) => body.kind === 'solid' && shell.orientedId === undefined && shell.declared)
    .filter(
      (shell) => !isA(model, shell.id, 'CLOSED_SHELL') && model.typeOf(shell.id)?.complex === false && isClosed(shell),
    )
    .map(({ id }) => ({ apply: () => (rename(model, id, 'CLOSED_SHELL'), 1) }));

/** The faces that are in no body, in sets that hang together. */
function strayFaces({ model, listedFaces }: BodiesContext, { units }: BodyAtHand): Face[][] {
  const listed = listedFaces();
  const reader = new TopologyReader(new GeometryReader(model, units, () => undefined));
  const strays = idsOf(model, 'FACE_SURFACE').filter((id) => !listed.has(id));
  return linkedGroups(
    strays.map((id) => reader.faceUse(id).face),
    (face) => edgesOf([face]),
  );
}

/** With several solids that lack their shells, or several sets of faces, nothing says which belongs to which. */
function regathered(context: BodiesContext): Step[] {
  const { model, bodies, decline } = context;
  const empty = bodies.filter(({ id, body }) => isA(model, id, 'MANIFOLD_SOLID_BREP') && body.shells.length === 0);
  const sets = empty.length > 0 ? strayFaces(context, empty[0]) : [];
  if (sets.length === 0) return [];
  const [{ id }] = empty;
  if (empty.length > 1 || sets.length > 1)
    return (decline(`nothing says which faces are those of solid #${id}`, id), []);
  const faces = sets[0].map((face) => face.id);
  const lost = optional(() => Entity.read(model, id, 'MANIFOLD_SOLID_BREP').ref('outer'));
  const unused = model.referrers(faces[0]).find((user) => isA(model, user, 'CLOSED_SHELL'));
  const apply = () => {
    // Under its old number, the shell keeps its colour.
    const free = lost !== undefined && !model.typeOf(lost) ? lost : model.nextId;
    const shell =
      unused ??
      model.insert({ id: free, complex: false, records: [record('CLOSED_SHELL', { cfsFaces: refs(faces) })] });
    setAttribute(model, id, 'MANIFOLD_SOLID_BREP', 'outer', ref(shell));
    return 1;
  };
  return [{ apply, reshapes: [] }];
}

export const RESTORE_SHELLS: Repair = {
  name: 'restore-shells',
  kind: 'safe',
  title: 'Restore the shells of solids',
  explanation:
    'A solid whose shell is lost gets the faces that are in no other body, if they hang together. A shell of a solid that is written as open and has no free edge becomes a closed one.',
  treats: ['schema.', 'mesh.not-drawn'],
  // No check of shapes has seen the faces so far.
  uncovers: ['topology.', 'geometry.', 'property.', 'rule.where'],
  summarise: (mended) => `Restored the shell of ${count(mended, 'solid')}.`,
  planAll(context) {
    const concerned = new Set(context.findings.flatMap(({ instances }) => instances));
    const solids = context.bodies.filter(({ id }) => concerned.has(id));
    return solids.length > 0
      ? [...solids.flatMap((each) => misnamed(context.model, each)), ...regathered(context)]
      : [];
  },
};
