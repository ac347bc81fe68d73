import { count } from '../../base/wording';
import { facesAtEdges, freeEdges } from '../../check/topology/edge-uses';
import { linkedGroups } from '../../check/topology/groups';
import { Entity, idsOf, isA } from '../../entities/entity';
import { coincidence } from '../../geometry/tolerances';
import { edgesOf } from '../../shape/brep';
import type { Face, Shell } from '../../shape/brep';
import { GeometryReader } from '../../shape/geometry/geometry-reader';
import { TopologyReader } from '../../shape/topology/topology-reader';
import { setReferences } from '../edits';
import type { Repair, Step } from '../repair';
import { isOpen } from '../sewing/sewing';
import { twinEdges } from '../sewing/twin-edges';

/** Whether each edge on the rim of the patch is a free edge of the shell, or lies on one. */
function closes(shell: Shell, patch: readonly Face[], reach: number): boolean {
  const uses = patch.map((face) => ({ face, reversed: false }));
  const rim = freeEdges(facesAtEdges({ ...shell, faces: uses }));
  const users = facesAtEdges({ ...shell, faces: [...shell.faces, ...uses] });
  if (rim.length === 0 || edgesOf(patch).some((edge) => (users.get(edge)?.length ?? 0) > 2)) return false;
  const unshared = rim.filter((edge) => users.get(edge)?.length === 1);
  if (unshared.length === 0) return true;
  const twinned = new Set(twinEdges(freeEdges(users), reach).flatMap(({ kept, spare }) => [kept, spare]));
  return unshared.every((edge) => twinned.has(edge));
}

const restoring = (shell: number, patch: readonly Face[]): Step => ({
  reshapes: [],
  apply({ model }) {
    const members = Entity.read(model, shell, 'CONNECTED_FACE_SET').someRefs('cfsFaces');
    setReferences(model, shell, 'CONNECTED_FACE_SET', 'cfsFaces', [...members, ...patch.map(({ id }) => id)]);
    return patch.length;
  },
});

export const RESTORE_FACES: Repair = {
  name: 'restore-faces',
  kind: 'safe',
  title: 'Restore faces',
  explanation: 'Faces that are in the file but in no shell are added to the closed shell whose opening they fill.',
  // No check of shapes has seen the face so far.
  uncovers: ['topology.', 'geometry.', 'property.'],
  summarise: (mended) => `Put ${count(mended, 'face')} back into ${mended === 1 ? 'its shell' : 'their shells'}.`,
  treats: ['topology.free-edge'],
  *planAll({ bodies, listedFaces, model }) {
    const listed = listedFaces();
    const strays = new Set(idsOf(model, 'FACE').filter((id) => !listed.has(id) && !isA(model, id, 'ORIENTED_FACE')));
    const steps: Step[] = [];
    for (const { body, units } of bodies) {
      for (const { id } of body.shells.filter(
        (each) => strays.size > 0 && each.declared && each.closed && isOpen(each),
      )) {
        yield 1;
        // One reader for the shell and the strays, so that an edge which they share is one object.
        const reader = new TopologyReader(new GeometryReader(model, units, () => undefined));
        let shell = reader.shell(id, 'outer');
        const faces = [...strays].map((stray) => reader.faceUse(stray).face).filter((face) => !face.incomplete);
        for (const patch of linkedGroups(faces, (face) => edgesOf([face]))) {
          if (!closes(shell, patch, coincidence(body.uncertainty))) continue;
          shell = { ...shell, faces: [...shell.faces, ...patch.map((face) => ({ face, reversed: false }))] };
          for (const face of patch) strays.delete(face.id);
          steps.push(restoring(id, patch));
        }
      }
    }
    return steps;
  },
};
