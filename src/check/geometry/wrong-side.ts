import type { Work } from '../../base/work';
import { NEARLY_HALF } from '../../geometry/tolerances/checks';
import { factsOf } from '../../mesh/body/facts';
import { orientShell } from '../../mesh/body/orientation';
import { edgesOf } from '../../shape/brep';
import type { Body, Face } from '../../shape/brep';
import { finding } from '../finding';
import type { Code } from '../finding';
import { bodyCheck } from '../shape-check';
import { reversedArcs } from './arc-sense';
import { isFolded } from './folds';
import { facesByEdge, overlappingFaces, shareOfSphere } from './overlaps';

const WRONG_SIDE: Code = {
  code: 'geometry.wrong-side',
  level: 2,
  severity: 'error',
  title: 'Face on the wrong side of its loops',
  explanation:
    'On a sphere or a torus, the sense of a face picks which side of its loops it covers. This one takes the side that lies back on its neighbours or covers them.',
  cause: 'The part was mirrored, or the surface reparametrised, and the same_sense flag was not brought along.',
  remedy: '`orient-faces` takes the other side.',
  part59: ['inconsistent_face_and_surface_normals'],
  sasig: ['G-FA-IT'],
};

/** The faces of closed shells that agree with their neighbours in their loops, and yet double back on them. */
export function* facesOnWrongSide(body: Body): Work<Face[]> {
  const facts = yield* factsOf(body);
  const candidates = [...facts.faces.values()].filter((each) => {
    const { face, placement, failure, backwards, doubtfulSense } = each;
    const isBand = face.surface?.kind === 'torus' && placement?.outermost === undefined;
    return (isBand || shareOfSphere(each) > NEARLY_HALF) && !failure && !doubtfulSense && backwards.size === 0;
  });
  if (candidates.length === 0) return [];
  const users = facesByEdge(facts.faces.keys());
  const isFoldedAllRound = (face: Face) => {
    const joints = edgesOf([face]).flatMap((edge) =>
      users.all(edge).flatMap((other) => (other === face ? [] : { edge, other })),
    );
    // A neighbour that runs backwards has the wrong sense itself.
    const isWitness = (other: Face) =>
      facts.faces.get(other)?.backwards.size === 0 && !facts.faces.get(other)?.doubtfulSense;
    return joints.length > 0 && joints.every(({ edge, other }) => isWitness(other) && isFolded(face, other, edge));
  };
  const overlapping = new Set(overlappingFaces(facts));
  const found = candidates.map(({ face }) => face).filter((face) => overlapping.has(face) || isFoldedAllRound(face));
  if (found.length === 0) return [];
  const explained = new Set((yield* reversedArcs(body)).flatMap(({ faces }) => faces));
  const agreeing = new Set(
    body.shells
      .filter((shell) => shell.closed && !shell.faces.some(({ reversed }) => reversed))
      .flatMap((shell) =>
        orientShell(shell, facts.faces).faces.flatMap(({ mesh, disagrees }) => (disagrees ? [] : mesh.face)),
      ),
  );
  return found.filter((face) => agreeing.has(face) && !explained.has(face));
}

export const WRONG_SIDE_CHECK = bodyCheck(
  { task: 'Checking face senses', level: 2, codes: [WRONG_SIDE] },
  function* (body, report) {
    for (const { id, surface } of yield* facesOnWrongSide(body)) {
      const message = `Face #${id} covers the part of its ${surface?.kind} that lies back on its neighbours, and not the part between them.`;
      report(finding(WRONG_SIDE, message, [id]));
    }
  },
);
