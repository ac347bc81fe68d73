import { edgesOf, facesOf } from '../../shape/brep';
import { finding } from '../finding';
import type { Code } from '../finding';
import { bodyCheck } from '../shape-check';

const BROKEN_ELEMENT: Code = {
  code: 'topology.broken-element',
  level: 1,
  severity: 'error',
  title: 'Face or edge with a broken reference',
  explanation:
    'A face or an edge refers to something that is missing, of the wrong kind or unusable. This is reported when no schema is at hand for the file, which would otherwise say so.',
  cause: 'The file was edited or merged, or the exporter failed on that element.',
  remedy: '`rebuild-lines` or `rebuild-edges` for a curve, `restore-vertices` for a vertex. Otherwise export again.',
};

export const BROKEN_LINK_CHECK = bodyCheck(
  {
    task: 'Following references',
    level: 1,
    codes: [BROKEN_ELEMENT],
    itemsIn: ({ shapes, lacksSchema }) => (lacksSchema?.() ? shapes.items : []),
  },
  (body, report) => {
    const faces = facesOf(body.shells);
    for (const [kind, elements] of [
      ['Face', faces],
      ['Edge', edgesOf(faces)],
    ] as const) {
      for (const { id, problem } of elements) {
        if (problem && !problem.ours)
          report(
            finding(BROKEN_ELEMENT, `${kind} #${id} is broken: ${problem.message}.`, [...new Set([id, problem.id])]),
          );
      }
    }
    return undefined;
  },
);
