import { count, figure, idsOnce, listIds } from '../../../base/wording';
import type { Face, Shell } from '../../../shape/brep';
import { finding } from '../../finding';
import type { Code } from '../../finding';
import { bodyCheck } from '../../shape-check';
import { meshAnalysisOf } from '../mesh-analysis';
import type { FaceCrossing } from './face-intersector';

const SELF_INTERSECTING_FACE: Code = {
  code: 'geometry.self-intersecting-face',
  level: 3,
  severity: 'error',
  title: 'Face passes through itself',
  explanation: 'The surface of a face passes through itself within the boundary, so the face has no clear two sides.',
  cause: 'A sweep or an offset around a bend that is tighter than its own size.',
  remedy: 'Widen the bend or reduce the offset in the sending system.',
  part59: ['self_intersecting_surface'],
  sasig: ['G-SU-IS'],
};

const SELF_INTERSECTING_SHELL: Code = {
  code: 'geometry.self-intersecting-shell',
  level: 3,
  severity: 'error',
  title: 'Shell passes through itself',
  explanation:
    'Faces of one shell pass through each other where there is no edge. Inside and outside are then unclear, and volumes, Boolean operations and tool paths go wrong.',
  cause: 'Features that overlap but were never united, or a wall thinner than the fillet or pocket cut into it.',
  remedy: 'Unite or trim the features in the sending system.',
  part59: ['self_intersecting_shell'],
  sasig: ['G-SH-IS'],
};

const INTERSECTING_SHELLS: Code = {
  code: 'geometry.intersecting-shells',
  level: 3,
  severity: 'error',
  title: 'Shells of a solid cross',
  explanation: 'A void breaks through the outer shell or into another void.',
  cause: 'A cavity was moved or enlarged without being cut from the solid again.',
  remedy: 'Subtract the cavity again in the sending system.',
  part59: ['intersecting_shells_in_solid'],
  sasig: ['G-SO-IS'],
};

const CROSSING_SHEETS: Code = {
  code: 'quality.crossing-sheets',
  level: 3,
  severity: 'warning',
  title: 'Sheets pass through each other',
  explanation: 'Separate sheets of one surface model cross. That is legal, but they cannot be sewn into one skin.',
  cause: 'Surfaces were left untrimmed, or construction surfaces were exported with the part.',
  remedy: 'Trim the sheets against each other, or leave out those that are not part of the product.',
  part59: ['intersecting_connected_face_sets'],
};

const UNCHECKED: Code = {
  code: 'geometry.intersections-unchecked',
  level: 3,
  severity: 'limitation',
  title: 'Not searched for intersections',
  explanation: 'Some faces were not searched for intersections, so there may be more than are reported.',
  cause: 'A face could not be read or meshed, or so many lie in one place that the search ran out of its budget.',
  remedy: 'Clear the other findings on these faces, and check again.',
};

const CODES = [SELF_INTERSECTING_FACE, SELF_INTERSECTING_SHELL, INTERSECTING_SHELLS, CROSSING_SHEETS, UNCHECKED];

export const FACE_CROSSING_CHECK = bodyCheck(
  { task: 'Looking for intersections', level: 3, codes: CODES },
  function* (body, report, limit) {
    const { faces, loops } = yield* meshAnalysisOf(body, limit);
    const shellOf = new Map<Face, Shell>();
    for (const shell of body.shells) for (const { face } of shell.faces) shellOf.set(face, shell);
    const codeOf = ({ faces: [a, b] }: FaceCrossing) => {
      if (a === b) return SELF_INTERSECTING_FACE;
      const shell = shellOf.get(a);
      if (shell === shellOf.get(b) && shell?.declared) return SELF_INTERSECTING_SHELL;
      return body.kind === 'solid' ? INTERSECTING_SHELLS : CROSSING_SHEETS;
    };
    for (const code of CODES) {
      const crossings = faces.found.filter((crossing) => codeOf(crossing) === code).sort((a, b) => b.depth - a.depth);
      if (crossings.length === 0) continue;
      const [{ faces: pair, depth, point }, ...rest] = crossings;
      const what = pair[0] === pair[1] ? 'itself' : `face #${pair[1].id}`;
      const also = rest.length > 0 ? ` Body #${body.id} has ${count(rest.length, 'more crossing')} of this kind.` : '';
      const message = `Face #${pair[0].id} passes through ${what} by at least ${figure(depth)} mm.${also}`;
      const ids = idsOnce(crossings.flatMap((crossing) => crossing.faces));
      report(finding(code, message, ids, { measured: depth, limit, unit: 'mm', point }));
    }
    const ids = idsOnce([...faces.unchecked, ...loops.unchecked]);
    if (ids.length === 0) return;
    const message = `In body #${body.id}, the search for intersections left out ${count(ids.length, 'face')}: ${listIds(ids)}.`;
    report(finding(UNCHECKED, message, ids));
  },
);
