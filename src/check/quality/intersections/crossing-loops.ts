import { MultiMap } from '../../../base/multi-map';
import { count, figure } from '../../../base/wording';
import type { Edge } from '../../../shape/brep';
import { finding } from '../../finding';
import type { Code } from '../../finding';
import { bodyCheck } from '../../shape-check';
import { linkedGroups } from '../../topology/groups';
import { meshAnalysisOf } from '../mesh-analysis';

const SELF_INTERSECTING_LOOP: Code = {
  code: 'geometry.self-intersecting-loop',
  level: 3,
  severity: 'error',
  title: 'Loop crosses itself',
  explanation: 'A boundary of a face crosses itself, so it does not say which part of the surface is the face.',
  cause: 'An arc that goes the long way round, or a fillet or offset larger than the face that it trims.',
  remedy: 'Correct the sketch or the feature in the sending system, and trim the face again.',
  part59: ['self_intersecting_loop'],
  sasig: ['G-LO-IS'],
};

const INTERSECTING_LOOPS: Code = {
  code: 'geometry.intersecting-loops',
  level: 3,
  severity: 'error',
  title: 'Loops of a face cross',
  explanation: 'A hole in a face crosses another hole or the outer boundary. Importers drop the hole or the face.',
  cause: 'A hole was moved or enlarged without being joined to what it now cuts.',
  remedy: 'Make the cut again in the sending system, so that the two boundaries become one.',
  part59: ['intersecting_loops_in_face'],
  sasig: ['G-FA-IS'],
};

export const LOOP_CROSSING_CHECK = bodyCheck(
  { task: 'Looking for intersections', level: 3, codes: [SELF_INTERSECTING_LOOP, INTERSECTING_LOOPS] },
  function* (body, report, limit) {
    const { found } = (yield* meshAnalysisOf(body, limit)).loops;
    if (found.length === 0) return;
    const users = new MultiMap<Edge, number>();
    for (const { face } of body.shells.flatMap((shell) => shell.faces)) {
      for (const { edge } of face.loops.flatMap((loop) => loop.uses)) users.add(edge, face.id);
    }
    // A bad profile shows at both ends of what was swept from it; the walls between them tell that it is one fault.
    const groups = linkedGroups(found, ({ edges }) => edges.flatMap((edge) => users.get(edge) ?? []));
    for (const group of groups) {
      const [{ face, edges, point, depth }, ...rest] = group.sort((a, b) => b.depth - a.depth);
      const loops = edges.flatMap((edge) => face.loops.find(({ uses }) => uses.some((use) => use.edge === edge)) ?? []);
      const what = edges[0] === edges[1] ? 'itself' : `edge #${edges[1].id}`;
      const also = rest.length > 0 ? ` The same shows in ${count(rest.length, 'other face')}.` : '';
      const message = `In face #${face.id}, edge #${edges[0].id} crosses ${what} by at least ${figure(depth)} mm.${also}`;
      const named = [face, ...edges, ...loops, ...rest.flatMap((other) => [other.face, ...other.edges])];
      const code = loops[0] === loops[1] ? SELF_INTERSECTING_LOOP : INTERSECTING_LOOPS;
      const details = { measured: depth, limit, unit: 'mm', point };
      report(finding(code, message, [...new Set(named.map(({ id }) => id))], details));
    }
  },
);
