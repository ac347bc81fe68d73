import { edgesOf, facesOf } from '../../shape/brep';
import type { Check } from '../check';
import { finding } from '../finding';
import type { Code } from '../finding';
import { isForeign } from '../schema/context';
import type { SchemaContext } from '../schema/context';
import { overBodies } from '../shape-check';
import type { ShapeContext } from '../shape-check';

const BROKEN_ELEMENT: Code = {
  code: 'topology.broken-element',
  level: 1,
  severity: 'error',
  title: 'Face or edge with a broken reference',
  explanation:
    'A face or an edge refers to something that is missing, of the wrong kind or unusable. This is reported when no schema is at hand for the file, which would otherwise say so.',
  cause: 'The file was edited or merged, or the exporter failed on that element.',
  remedy: '`rebuild-lines` for an edge that is meant to be straight. Otherwise export again.',
};

export const BROKEN_LINK_CHECK: Check<ShapeContext & SchemaContext> = {
  task: 'Following references',
  level: 1,
  codes: [BROKEN_ELEMENT],
  *run({ model, schema, shapes, report }) {
    if (!isForeign(model, schema)) return;
    yield* overBodies(shapes, (body) => {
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
    });
  },
};
