import { figure } from '../../base/wording';
import type { Work } from '../../base/work';
import { NO_VOLUME } from '../../geometry/tolerances/checks';
import { factsOf } from '../../mesh/body/facts';
import { orientShell } from '../../mesh/body/orientation';
import { DEFAULT_QUALITY } from '../../mesh/quality';
import type { Body, Shell } from '../../shape/brep';
import { finding } from '../finding';
import type { Code } from '../finding';
import { bodyCheck } from '../shape-check';
import { facesAtEdges, freeEdges } from '../topology/edge-uses';

const INSIDE_OUT: Code = {
  code: 'geometry.inside-out',
  level: 2,
  severity: 'error',
  title: 'Solid inside out',
  explanation:
    'The faces of a shell agree with each other but all point into the material. The solid then stands for all of space except the part; volumes come out negative and Boolean operations fail.',
  cause: 'The part was mirrored without turning its faces.',
  remedy: '`orient-solids` turns them.',
  part59: ['inconsistent_face_and_closed_shell_normals'],
  sasig: ['G-SH-IT'],
};

const VOID_ORIENTATION: Code = {
  code: 'geometry.void-orientation',
  level: 2,
  severity: 'error',
  title: 'Void wrongly oriented',
  explanation:
    'The faces around a void point into the material. An importer that does not correct this adds the void to the volume instead of taking it away.',
  cause: 'The exporter turned the faces inwards and also reversed the shell, which turns them back.',
  remedy: '`orient-solids` turns the void over.',
  part59: ['wrongly_oriented_void'],
};

/** A thin wall can enclose less than the mesh's error; a finer mesh then decides. */
const QUALITIES = [DEFAULT_QUALITY, { chord: DEFAULT_QUALITY.chord / 25, angle: DEFAULT_QUALITY.angle / 2 }];

/** The shells of a solid that face the wrong way, with the volume they enclose as written. */
export function* insideOutShells(body: Body): Work<{ shell: Shell; volume: number }[]> {
  const found = [];
  for (const shell of body.kind === 'solid' ? body.shells : []) {
    for (const quality of QUALITIES) {
      const facts = yield* factsOf(body, quality);
      const { faces, volume } = orientShell(shell, facts.faces);
      if (volume < 0 === shell.isVoid || faces.some(({ mesh }) => mesh.failure || mesh.face.incomplete)) break;
      if (faces.filter(({ mesh }) => mesh.doubtfulSense).length * 2 >= faces.length) break;
      if (freeEdges(facesAtEdges(shell)).length > 0) break;
      const curved = faces.reduce((sum, { mesh }) => sum + (mesh.face.surface?.kind === 'plane' ? 0 : mesh.area), 0);
      if (Math.abs(volume) <= curved * facts.chord + NO_VOLUME) continue;
      found.push({ shell, volume });
      break;
    }
  }
  return found;
}

export const INSIDE_OUT_CHECK = bodyCheck(
  { task: 'Checking solids', level: 2, codes: [INSIDE_OUT, VOID_ORIENTATION] },
  function* (body, report) {
    for (const { shell, volume } of yield* insideOutShells(body)) {
      const message = shell.isVoid
        ? `The faces of void #${shell.id} in solid #${body.id} point into the material instead of into the void.`
        : `Shell #${shell.id} of solid #${body.id} is inside out: it encloses about ${figure(volume)} mm³.`;
      report(
        finding(shell.isVoid ? VOID_ORIENTATION : INSIDE_OUT, message, [shell.id, body.id], {
          measured: volume,
          unit: 'mm³',
        }),
      );
    }
  },
);
