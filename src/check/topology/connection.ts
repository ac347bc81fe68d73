import { MultiMap } from '../../base/multi-map';
import { count, idsOnce, listIds } from '../../base/wording';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Edge, Face, Shell, Vertex } from '../../shape/brep';
import { finding } from '../finding';
import type { Code, Finding } from '../finding';
import { bodyCheck } from '../shape-check';
import { facesAtEdges } from './edge-uses';
import { linkedGroups } from './groups';

const DISCONNECTED_SHELL: Code = {
  code: 'topology.disconnected-shell',
  level: 1,
  severity: 'error',
  title: 'Shell in several pieces',
  explanation:
    'The faces of a shell must hang together. An importer may keep one piece and drop the rest. In an open shell this is only a warning, since loose faces still import.',
  cause: 'Several lumps, or a lump and its void, were written as one shell; or the faces of a sheet were never sewn.',
  remedy: '`split-shells` makes lumps and voids of closed pieces. `sew-edges` joins faces whose edges coincide.',
  part59: ['disconnected_face_set'],
  sasig: ['G-SO-MU'],
};

const NON_MANIFOLD_VERTEX: Code = {
  code: 'topology.non-manifold-vertex',
  level: 1,
  severity: 'warning',
  title: 'Solid pinched at a vertex',
  explanation:
    'Two groups of faces meet at one vertex and share no edge there. The solid has no thickness at that point, which some systems cannot hold.',
  cause: 'Two features just touch at a corner.',
  remedy: 'Let the features overlap, or part them, in the sending system.',
  part59: ['non_manifold_at_vertex'],
};

/** The faces of a shell in groups that share vertices. */
export function piecesOf(shell: Shell): Face[][] {
  return linkedGroups(facesOf([shell]), (face) => edgesOf([face]).flatMap((edge) => [edge.start, edge.end]));
}

function* pinches(users: ReadonlyMap<Edge, readonly Face[]>): Generator<Finding> {
  const edgesAt = new MultiMap<Vertex, Edge>();
  for (const edge of users.keys()) for (const end of [edge.start, edge.end]) edgesAt.add(end, edge);
  for (const [{ id, point }, edges] of edgesAt) {
    // Each of two fans takes two ends of edges at least.
    const fans = edges.length < 4 ? [] : linkedGroups(edges, (edge) => users.get(edge) ?? []);
    if (fans.length > 1)
      yield finding(NON_MANIFOLD_VERTEX, `At vertex #${id}, ${fans.length} groups of faces touch in a point.`, [id], {
        point,
      });
  }
}

function* shellFindings(shell: Shell): Generator<Finding> {
  if (shell.faces.some(({ face }) => face.incomplete)) return;
  const users = facesAtEdges(shell);
  // A closed shell with free edges has its finding; that it then falls apart is the same fault.
  if (shell.closed && [...users.values()].some((faces) => faces.length !== 2)) return;
  if (shell.closed) yield* pinches(users);
  const [, ...rest] = shell.faces.length > 1 && shell.declared ? piecesOf(shell) : [];
  if (rest.length === 0) return;
  const ids = idsOnce(rest[rest.length - 1]);
  const message = `Shell #${shell.id} falls into ${rest.length + 1} pieces; the smallest has ${count(ids.length, 'face')}, ${listIds(ids)}.`;
  yield finding(DISCONNECTED_SHELL, message, [...ids, shell.id], { severity: shell.closed ? 'error' : 'warning' });
}

export const CONNECTION_CHECK = bodyCheck(
  { task: 'Checking connections', level: 1, codes: [DISCONNECTED_SHELL, NON_MANIFOLD_VERTEX] },
  (body, report) => {
    for (const shell of body.shells) for (const found of shellFindings(shell)) report(found);
    return undefined;
  },
);
