import { EditError } from '../edit/edit-error';
import type { Editor } from '../edit/editor';
import { REPAIRS, billOfMaterials, exportMeshes, runQuery } from '../index';
import type { Finding, Session } from '../index';
import { DEFAULT_QUALITY } from '../mesh/quality';
import { runTask } from '../session/task';
import { assemblyTree, ownersOf } from '../session/views/assembly-tree';
import { fieldsOf } from '../session/views/inspect/fields';
import { placementsOf } from '../session/views/inspect/occurrences';
import { unitsOf } from '../session/views/inspect/overview';
import { shown } from '../session/views/inspect/values';
import { decorate } from '../session/views/overlays/decorations';
import { drawPmi } from '../session/views/overlays/pmi';

/** Does all that a user can to a model, and to the instances named. Returns what level 3 found in it as it was. */
export async function exercise(session: Session, ids: readonly number[]): Promise<Finding[]> {
  await exportMeshes(session, 'glb', () => undefined, { quality: DEFAULT_QUALITY });
  const findings = await session.check({ level: 3, heuristics: true });
  const { model, schema, shapes } = session.fileNamed();
  assemblyTree(session);
  billOfMaterials(session, 'indented');
  unitsOf(shapes);
  await runTask('', drawPmi(session.assembly, shapes));
  for (const id of ids) {
    session.describe(id);
    session.elementsOf([id]);
    placementsOf(session.assembly, shapes, id);
    for (const field of fieldsOf(model, schema, id)) shown(model, field.read());
    await runTask('', ownersOf(session, [{ id }]));
    await runTask('', decorate(session.assembly, shapes, { lead: id, based: [id], size: 10 }));
    await runQuery(session, { references: `#${id}`, allAttributes: true });
  }
  await session.repair({ level: 0, heuristics: false, unsafe: true, names: REPAIRS.map(({ name }) => name) });
  for (const id of ids.filter((id) => model.typeOf(id))) {
    await session
      .edit('Delete', (editor: Editor) => editor.delete(id, 'detach'))
      .catch((error: unknown) => {
        if (!(error instanceof EditError)) throw error;
      });
  }
  await session.review({ level: 0, heuristics: false });
  session.modified();
  return findings;
}
