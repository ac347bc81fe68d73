import { listIds } from '../../base/wording';
import { agreeOnDirection, distinctFaceUses } from '../../mesh/body/orientation';
import type { EdgeUse, Face, Loop, Shell } from '../../shape/brep';
import { chainUses, isClosedChain } from '../../shape/topology/chain';
import { finding } from '../finding';
import type { Code, Finding } from '../finding';
import { bodyCheck } from '../shape-check';

const OPPOSED_NEIGHBOURS: Code = {
  code: 'topology.opposed-neighbours',
  level: 1,
  severity: 'error',
  title: 'Faces oriented against each other',
  explanation:
    'Two faces that share an edge must run through it in opposite directions. Here they run the same way, so they disagree on which side is outside.',
  cause: 'A face was mirrored or replaced without turning its bounds.',
  remedy: '`orient-faces` turns it to agree with the rest.',
  part59: ['inconsistent_adjacent_face_normals'],
  sasig: ['G-SH-IT'],
};

function* shellFindings(shell: Shell): Generator<Finding> {
  const pieces: { face: Face; loop: Loop; uses: readonly EdgeUse[] }[] = [];
  const backwards: boolean[] = [];
  distinctFaceUses(shell).forEach(({ face, reversed }) => {
    // With an edge unreadable, the rest of a loop cannot be put in order.
    for (let i = 0; i < face.loops.length && !face.incomplete; i++) {
      const loop = face.loops[i];
      // A single edge used backwards is a fault of its loop, and is reported there.
      pieces.push({ face, loop, uses: isClosedChain(loop.uses) ? loop.uses : chainUses(loop.uses).flat() });
      backwards.push(loop.orientation === reversed);
    }
  });
  const told = new Set<number>();
  const connectedSets = agreeOnDirection(
    pieces.map((piece) => piece.uses),
    backwards,
  );
  for (const { members, minority, twisted } of connectedSets) {
    if (twisted) {
      const message = `The faces of shell #${shell.id} cannot all be given the same outside: the shell is twisted or wrongly sewn.`;
      if (!told.has(shell.id)) yield finding(OPPOSED_NEIGHBOURS, message, [shell.id]);
      told.add(shell.id);
      continue;
    }
    const others =
      minority.size > 0 ? members.filter((index) => !minority.has(index)).map((index) => pieces[index]) : [];
    const faceAt = new Map(others.flatMap(({ face, uses }) => uses.map((use) => [use.edge, face.id] as const)));
    for (const { face, loop, uses } of [...minority].map((index) => pieces[index])) {
      const neighbours = [...new Set(uses.flatMap((use) => faceAt.get(use.edge) ?? []))];
      if (neighbours.length === 0 || told.has(face.id)) continue;
      told.add(face.id);
      const message = `Face #${face.id} is oriented against ${listIds(neighbours)}: its bound #${loop.boundId} runs the same way as theirs.`;
      // With a single neighbour, either of the two may be the wrong one.
      yield finding(OPPOSED_NEIGHBOURS, message, [
        face.id,
        loop.boundId,
        ...(neighbours.length === 1 ? neighbours : []),
      ]);
    }
  }
}

export const NEIGHBOUR_CHECK = bodyCheck(
  { task: 'Checking orientation', level: 1, codes: [OPPOSED_NEIGHBOURS] },
  (body, report) => {
    for (const shell of body.shells) for (const found of shellFindings(shell)) report(found);
    return undefined;
  },
);
