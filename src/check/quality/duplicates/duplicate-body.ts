import { MultiMap } from '../../../base/multi-map';
import { idsOnce, listIds } from '../../../base/wording';
import type { Work } from '../../../base/work';
import { Box } from '../../../geometry/box';
import { BoxTree } from '../../../geometry/box-tree';
import type { Vec3 } from '../../../geometry/vec3';
import type { BodyItem } from '../../../shape/assembly/structure';
import { facesOf } from '../../../shape/brep';
import type { Body } from '../../../shape/brep';
import type { Shapes } from '../../../shape/shapes';
import { finding } from '../../finding';
import type { Code } from '../../finding';
import { stepwiseCheck } from '../../shape-check';
import { meshAnalysisOf } from '../mesh-analysis';
import { SignatureIndex } from './face-signature';
import type { FaceSignature } from './face-signature';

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

/** A body as plain data, enough to tell whether it is worth comparing with another. */
interface Candidate {
  readonly item: BodyItem;
  readonly kind: Body['kind'];
  readonly limit: number;
  /** For each face: its place in the body, its area, its doubt, its centroid and its inner point. */
  readonly signatures: Float64Array;
  /** Of the box around the centroids of its faces. The corner tells apart even bodies that are nested about one centre. */
  readonly corner: Vec3;
  readonly centre: Vec3;
  /** In millimetres: how far off that corner may be. */
  readonly doubt: number;
}

const SIGNATURE_LENGTH = 9;

function signaturesOf({ item, signatures }: Candidate, shapes: Shapes): FaceSignature[] {
  const faces = facesOf(shapes.body(item).shells);
  return Array.from({ length: signatures.length / SIGNATURE_LENGTH }, (_, i) => {
    const [place, area, doubt, x, y, z, ...inner] = signatures.subarray(
      i * SIGNATURE_LENGTH,
      (i + 1) * SIGNATURE_LENGTH,
    );
    return { face: faces[place], area, doubt, centroid: [x, y, z], inner: [inner[0], inner[1], inner[2]] };
  });
}

function* alike(a: Candidate, b: Candidate, shapes: Shapes, progress: number): Work<boolean> {
  if (a.kind !== b.kind || a.signatures.length !== b.signatures.length) return false;
  const index = new SignatureIndex(signaturesOf(a, shapes), a.limit);
  for (const signature of signaturesOf(b, shapes)) {
    yield progress;
    if (!index.twinOf(signature)) return false;
  }
  return true;
}

/** Only the items of one representation are sure to have the same axes. */
function groupsIn({ items }: Shapes): BodyItem[][] {
  const groups = new MultiMap<number | undefined, BodyItem>();
  for (const item of items) groups.add(item.representation, item);
  return [...groups.values()].filter((group) => group.length > 1);
}

export const DUPLICATE_BODY_CHECK = stepwiseCheck<Candidate | undefined>({
  task: 'Looking for duplicates',
  level: 3,
  codes: [DUPLICATE_BODY],
  itemsIn: ({ shapes }) => groupsIn(shapes).flat(),
  *inspect(body, { item, limit }) {
    const { signatures } = yield* meshAnalysisOf(body, limit);
    if (signatures.length === 0) return undefined;
    const places = new Map(facesOf(body.shells).map((face, place) => [face, place]));
    const numbers = signatures.flatMap(({ face, area, doubt, centroid, inner }) => [
      places.get(face) ?? -1,
      area,
      doubt,
      ...centroid,
      ...inner,
    ]);
    const { max: corner, centre } = Box.around(signatures.map(({ centroid }) => centroid));
    const doubt = signatures.reduce((most, signature) => Math.max(most, signature.doubt), 0);
    return { item, kind: body.kind, limit, signatures: new Float64Array(numbers), corner, centre, doubt };
  },
  *conclude({ shapes, report }, noteOn) {
    const groups = groupsIn(shapes);
    for (const [done, group] of groups.entries()) {
      const progress = done / groups.length;
      const candidates = group.flatMap((item) => noteOn(item) ?? []);
      const tree = new BoxTree(candidates.map(({ corner }) => Box.around([corner])));
      const matched = new Set<number>();
      const sets: Candidate[][] = [];
      for (const [i, original] of candidates.entries()) {
        yield progress;
        if (matched.has(i)) continue;
        const copies = [];
        for (const k of tree.near(tree.boxes[i], original.limit + original.doubt)) {
          if (k <= i || matched.has(k) || !(yield* alike(original, candidates[k], shapes, progress))) continue;
          matched.add(k);
          copies.push(candidates[k]);
        }
        if (copies.length > 0) sets.push([...copies, original]);
      }
      if (sets.length === 0) continue;
      const bodies = sets.map((set) => set.map(({ item }) => item));
      const also = sets.length > 1 ? ` Its representation has ${sets.length - 1} more of this kind.` : '';
      const message = `Bodies ${listIds(idsOnce(bodies[0]))} lie on each other, face for face.${also}`;
      report(finding(DUPLICATE_BODY, message, idsOnce(bodies.flat()), { point: sets[0][0].centre }));
    }
  },
});
