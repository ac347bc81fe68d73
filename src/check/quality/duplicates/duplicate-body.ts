import { Box } from '../../../geometry/box';
import { BoxTree } from '../../../geometry/box-tree';
import type { Body } from '../../../shape/brep';
import type { BodyItem } from '../../../shape/structure';
import type { Check, Work } from '../../check';
import { finding } from '../../finding';
import type { Code } from '../../finding';
import { limitFor } from '../../profile';
import type { ShapeContext } from '../../shape-check';
import { idsOnce, listIds } from '../../words';
import { surveyOf } from '../survey';
import { ImprintIndex } from './imprint';
import type { Imprint } from './imprint';

const DUPLICATE_BODY: Code = {
  code: 'quality.duplicate-body',
  level: 3,
  severity: 'warning',
  title: 'Two bodies in one place',
  explanation:
    'Two solids, or two sheets, of one representation are the same face for face. Mass and area count twice.',
  cause: 'A body was copied in place, or a pattern repeats its original.',
  remedy: 'Delete the copy in the sending system.',
  part59: ['multiply_defined_solids'],
  sasig: ['G-SO-EM'],
};

interface Candidate {
  readonly body: Body;
  readonly limit: number;
  readonly imprints: readonly Imprint[];
  /** Around the centroids of its faces. Its corner tells apart even bodies that are nested about one centre. */
  readonly box: Box;
  /** In millimetres: how far off that corner may be. */
  readonly doubt: number;
}

function* alike(a: Candidate, b: Candidate, progress: number): Work<boolean> {
  if (a.body.kind !== b.body.kind || a.imprints.length !== b.imprints.length) return false;
  const index = new ImprintIndex(a.imprints, a.limit);
  for (const imprint of b.imprints) {
    yield progress;
    if (!index.twinOf(imprint)) return false;
  }
  return true;
}

export const DUPLICATE_BODY_CHECK: Check<ShapeContext> = {
  task: 'Looking for duplicates',
  level: 3,
  codes: [DUPLICATE_BODY],
  *run({ shapes, report, limit: profile }) {
    // Only the items of one representation are sure to have the same axes.
    const groups = new Map<number | undefined, BodyItem[]>();
    const { items } = shapes;
    for (const item of items) {
      const group = groups.get(item.representation) ?? [];
      groups.set(item.representation, group);
      group.push(item);
    }
    let done = 0;
    for (const group of groups.values()) {
      const progress = (done += group.length) / items.length;
      const candidates: Candidate[] = [];
      for (const body of group.length > 1 ? group.map((item) => shapes.body(item)) : []) {
        const limit = limitFor(profile, body);
        const { imprints } = yield* surveyOf(body, limit);
        const box = Box.around(imprints.map(({ centroid }) => centroid));
        const doubt = imprints.reduce((most, imprint) => Math.max(most, imprint.doubt), 0);
        if (imprints.length > 0) candidates.push({ body, limit, imprints, box, doubt });
      }
      const tree = new BoxTree(candidates.map(({ box }) => Box.around([box.max])));
      const matched = new Set<number>();
      const sets: Candidate[][] = [];
      for (const [i, original] of candidates.entries()) {
        yield progress;
        if (matched.has(i)) continue;
        const copies = [];
        for (const k of tree.near(tree.boxes[i], original.limit + original.doubt)) {
          if (k <= i || matched.has(k) || !(yield* alike(original, candidates[k], progress))) continue;
          matched.add(k);
          copies.push(candidates[k]);
        }
        if (copies.length > 0) sets.push([...copies, original]);
      }
      if (sets.length === 0) continue;
      const bodies = sets.map((set) => set.map(({ body }) => body));
      const also = sets.length > 1 ? ` Its representation has ${sets.length - 1} more of this kind.` : '';
      const message = `Bodies ${listIds(idsOnce(bodies[0]))} lie on each other, face for face.${also}`;
      report(finding(DUPLICATE_BODY, message, idsOnce(bodies.flat()), { point: sets[0][0].box.centre }));
    }
  },
};
