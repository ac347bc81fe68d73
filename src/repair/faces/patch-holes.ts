import { count, listIds } from '../../base/wording';
import { fitPatch } from '../../modelling/patch/patch';
import { surfaceOf } from '../../writer/forms';
import { UNREADABLE_FAULTS } from '../repair';
import type { Repair, Step } from '../repair';
import { draftFace } from './draft-face';
import { UNCOVERED_BY_CLOSING, fillWith } from './fill-opening';
import { openingsOf } from './openings';
import type { Rim } from './rims';
import type { Support } from './support';

/** About so many points hold a patch to its rim. */
const POINTS = 480;
const FEWEST_PER_EDGE = 16;

/** A fitted surface through a rim. `tolerance` is the most that the rim may be off it between the points. */
export function patchThrough(rim: Rim, tolerance: number): Support | undefined {
  const segments = Math.max(FEWEST_PER_EDGE, Math.ceil(POINTS / rim.uses.length));
  const form = fitPatch(rim.sampled(segments), tolerance / 3);
  return form && { surface: surfaceOf(form), source: form, doubt: 'it is a patch fitted to its boundary' };
}

export const PATCH_HOLES: Repair = {
  name: 'patch-holes',
  kind: 'unsafe',
  title: 'Patch holes',
  explanation:
    'An opening that no other repair can close gets a spline surface fitted to its rim. Nothing in the file says what the face was like inside, so it is named and reported as a guess.',
  treats: ['topology.free-edge', ...UNREADABLE_FAULTS],
  uncovers: UNCOVERED_BY_CLOSING,
  last: true,
  summarise: (mended) => `Patched ${count(mended, 'hole')}.`,
  *plan(body, context) {
    const steps: Step[] = [];
    for (const opening of yield* openingsOf(body, context)) {
      const { rims } = opening;
      yield 0;
      const support = rims.length === 1 && !rims[0].uses[0].edge.implied && patchThrough(rims[0], context.tolerance);
      const draft = support && (yield* draftFace(body, support, rims));
      const ids = rims.flatMap(({ edgeIds }) => edgeIds);
      if (draft) steps.push(fillWith(opening, [draft]));
      else context.decline(`no patch follows the rim along ${listIds(ids)}`, ...ids);
    }
    return steps;
  },
};
