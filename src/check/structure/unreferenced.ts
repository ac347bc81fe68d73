import { count, listIds } from '../../base/wording';
import { ancestry } from '../../entities/lineage';
import type { Check } from '../check';
import { finding } from '../finding';
import type { Code } from '../finding';

const UNREFERENCED: Code = {
  code: 'structure.unreferenced',
  level: 1,
  severity: 'remark',
  title: 'Unreferenced geometry',
  explanation:
    'Nothing refers to these points, curves, surfaces or pieces of topology, so they are part of no shape. They only make the file larger, unless one was meant to be used.',
  cause: 'The exporter wrote them and then found no use for them, or an edit of the file cut them loose.',
  remedy: '`purge` deletes them. `restore-faces` puts back a face that its shell lacks.',
};

/** None of these is written but as a piece of a body. */
export const BODY_PIECES = [
  'VERTEX_POINT',
  'EDGE',
  'PATH',
  'POLY_LOOP',
  'VERTEX_LOOP',
  'FACE_BOUND',
  'FACE',
  'CONNECTED_FACE_SET',
];
/** What has no meaning on its own. Solids have a finding of their own; styles and product data are rightly roots. */
const DEPENDENT = ['CARTESIAN_POINT', 'DIRECTION', 'VECTOR', 'PLACEMENT', 'CURVE', 'SURFACE', ...BODY_PIECES];
const IDS_PER_STEP = 8192;

export const UNREFERENCED_CHECK: Check = {
  task: 'Looking for unreferenced instances',
  level: 1,
  codes: [UNREFERENCED],
  *run({ model, report }) {
    // What is missing from a file that is cut short would have referred to them.
    if (model.file.problems.some(({ kind }) => kind === 'truncated')) return;
    const candidates = model.idsWhere((type) => DEPENDENT.some((name) => ancestry(type).has(name)));
    const anchored = new Set(model.file.anchors.flatMap((anchor) => anchor.ids));
    const ids = [];
    for (const [done, id] of candidates.entries()) {
      if (done % IDS_PER_STEP === 0) yield done / candidates.length;
      if (model.referrers(id).length === 0 && !anchored.has(id)) ids.push(id);
    }
    if (ids.length > 0)
      report(
        finding(
          UNREFERENCED,
          `Nothing refers to ${count(ids.length, 'instance')} of geometry or topology: ${listIds(ids)}.`,
          ids,
        ),
      );
  },
};
