import { idsOnce } from '../../base/wording';
import { meshOf } from '../../mesh/body/facts';
import { facesOf } from '../../shape/brep';
import { finding } from '../finding';
import type { Code } from '../finding';
import { bodyCheck } from '../shape-check';
import { piecesOf } from '../topology/connection';
import { facesAtEdges, freeEdges } from '../topology/edge-uses';
import { ShellMesh } from './shell-mesh';

const MISPLACED_VOID: Code = {
  code: 'geometry.misplaced-void',
  level: 2,
  severity: 'error',
  title: 'Void outside its solid',
  explanation: 'A void must lie in the material: inside the outer shell, and outside every other void.',
  cause: 'A separate lump was written as a void, or the outer shell and a void were swapped.',
  remedy: '`split-shells` makes it a solid of its own.',
  part59: ['wrongly_placed_void'],
};

const UNDECLARED_VOID: Code = {
  code: 'geometry.undeclared-void',
  level: 2,
  severity: 'error',
  title: 'Void written as part of the outer shell',
  explanation:
    'A closed piece of the outer shell lies inside the rest of it, so the solid has more voids than it declares. An importer may fill that void.',
  cause: 'The exporter put all the faces of a hollow body into one shell.',
  remedy: '`split-shells` declares the void. Or export with support for solids with voids switched on.',
  part59: ['solid_with_wrong_number_of_voids'],
  sasig: ['G-SO-VO'],
};

export const VOID_CHECK = bodyCheck(
  { task: 'Checking voids', level: 2, codes: [MISPLACED_VOID, UNDECLARED_VOID] },
  function* (body, report) {
    const outer = body.kind === 'solid' ? body.shells.find((shell) => !shell.isVoid && shell.declared) : undefined;
    const voids = body.shells.filter((shell) => shell.isVoid);
    const pieces = outer ? piecesOf(outer) : [];
    if (!outer || (voids.length === 0 && pieces.length < 2)) return;
    // An open shell has no inside; it has its own finding.
    if (body.shells.some((shell) => freeEdges(facesAtEdges(shell)).length > 0)) return;
    const { meshes } = yield* meshOf(body);
    if ([...meshes.values()].some((mesh) => mesh.failure)) return;
    const shellMeshOf = (faces: (typeof pieces)[number]) =>
      new ShellMesh(faces.flatMap((face) => meshes.get(face) ?? []));

    const lumps = pieces.map(shellMeshOf);
    for (const [i, lump] of lumps.entries()) {
      yield 1;
      if (!lumps.some((other) => other !== lump && other.shareOf(lump) === 1)) continue;
      const message = `A piece of shell #${outer.id}, with face #${pieces[i][0].id}, lies inside the rest of it.`;
      report(finding(UNDECLARED_VOID, message, [...idsOnce(pieces[i]), outer.id]));
    }
    const shellMeshes = voids.map((shell) => shellMeshOf(facesOf([shell])));
    for (const [i, { id }] of voids.entries()) {
      yield 1;
      const around = voids.find((_, k) => k !== i && shellMeshes[k].shareOf(shellMeshes[i]) === 1);
      const where = around
        ? `inside void #${around.id}`
        : lumps.every((lump) => lump.shareOf(shellMeshes[i]) === 0) && `outside shell #${outer.id}`;
      if (where) report(finding(MISPLACED_VOID, `Void #${id} of solid #${body.id} lies ${where}.`, [id, body.id]));
    }
  },
);
