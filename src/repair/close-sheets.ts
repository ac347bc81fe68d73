import type { Work } from '../check/check';
import { piecesOf } from '../check/topology/connection';
import { facesAtEdges, freeEdges } from '../check/topology/edge-uses';
import { count } from '../check/words';
import { factsOf } from '../mesh/facts';
import { orientShell } from '../mesh/orientation';
import type { Model } from '../model/model';
import { Ref } from '../part21/value';
import { facesOf } from '../shape/brep';
import type { Body } from '../shape/brep';
import { Entity, isA } from '../shape/entity';
import { Inverter, editRecords, rename } from './edits';
import { readBodies } from './reading';
import type { Repair } from './repair';

const FOR_SHEETS = 'MANIFOLD_SURFACE_SHAPE_REPRESENTATION';

/** The signed volume inside a sheet of one shell; nothing unless it is closed, in one piece and thicker than the mesh's error. */
function* enclosed(body: Body): Work<number | undefined> {
  const [shell, ...others] = body.shells;
  if (!shell || others.length > 0 || shell.orientedId !== undefined) return undefined;
  const users = facesAtEdges(shell);
  if (freeEdges(users).length > 0 || [...users.values()].some((faces) => faces.length > 2)) return undefined;
  if (piecesOf(shell).length > 1) return undefined;
  const facts = yield* factsOf(body);
  const { faces, volume } = orientShell(shell, facts.faces);
  if (faces.some(({ mesh, dissents }) => dissents || mesh.failure || mesh.face.problem)) return undefined;
  const area = faces.reduce((sum, { mesh }) => sum + mesh.area, 0);
  return Math.abs(volume) > area * facts.chord ? volume : undefined;
}

const isSimple = (model: Model, id: number) => model.typeOf(id)?.complex === false;

export const CLOSE_SHEETS: Repair = {
  name: 'close-sheets',
  kind: 'safe',
  title: 'Make closed sheets solid',
  explanation:
    'A surface model of one shell that has no free edge and encloses a volume becomes a solid, facing outwards. It keeps its number, name and colour. In a file with no errors this is done only when the repair is named.',
  summarise: (mended) => `Made ${count(mended, 'closed sheet')} solid.`,
  *mendFile({ model, shapes, thorough }) {
    // A closed sheet is legal, and may be what the sender meant.
    if (!thorough) return 0;
    const invert = new Inverter(model);
    const advanced = new Set<number>();
    const closed = [];
    for (const { id, body } of yield* readBodies(shapes)) {
      if (!isA(model, id, 'SHELL_BASED_SURFACE_MODEL') || !isSimple(model, id)) continue;
      if (Entity.read(model, id, 'SHELL_BASED_SURFACE_MODEL').someRefs(1).length !== 1) continue;
      const volume = yield* enclosed(body);
      const [shell] = body.shells;
      if (volume === undefined || !isSimple(model, shell.id)) continue;
      if (volume < 0) invert.shell(shell);
      rename(model, shell.id, 'CLOSED_SHELL');
      editRecords(model, id, ({ values }) => ({ name: 'MANIFOLD_SOLID_BREP', values: [values[0], new Ref(shell.id)] }));
      if (facesOf([shell]).every((face) => isA(model, face.id, 'ADVANCED_FACE'))) advanced.add(id);
      closed.push(id);
    }
    // A representation for sheets may hold no solid, and one for solids no sheet.
    for (const id of new Set(closed.flatMap((solid) => model.referrers(solid)))) {
      if (!model.typeOf(id)?.names.includes(FOR_SHEETS)) continue;
      const items = Entity.readAny(model, id, 'REPRESENTATION').someRefs(1);
      const onlySolids = items.every((item) => advanced.has(item) || isA(model, item, 'AXIS2_PLACEMENT_3D'));
      rename(model, id, onlySolids ? 'ADVANCED_BREP_SHAPE_REPRESENTATION' : 'SHAPE_REPRESENTATION');
    }
    return closed.length;
  },
};
