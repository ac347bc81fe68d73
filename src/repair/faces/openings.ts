import { DerivedKey } from '../../base/derived';
import type { Work } from '../../base/work';
import { isA } from '../../entities/entity';
import { TWIN_RIM } from '../../geometry/tolerances/repair';
import { distance } from '../../geometry/vec3';
import type { Model } from '../../model/model';
import type { Body, Face, Shell } from '../../shape/brep';
import { isClosedChain } from '../../shape/topology/chain';
import type { BodyContext } from '../repair';
import { hasCracks } from '../sewing/sewing';
import { carriesOn, draftFace } from './draft-face';
import type { DraftFace } from './draft-face';
import { rimsOf } from './rims';
import type { Rim } from './rims';
import { Supports, isBoundless, liesOn } from './support';
import type { Support } from './support';

/** With more rims than this, a shell has not lost some faces: it was never sewn. */
const MOST_RIMS = 200;
/** How many other rims are tried as the second one of a face, and how many surfaces for one set of rims. */
const MOST_PARTNERS = 12;
const MOST_SUPPORTS = 4;

/** Rims that one missing face would close. */
export interface Opening {
  readonly shell: Shell;
  readonly rims: readonly Rim[];
  /** The faces that would, the likeliest first. None, if no surface is known on which the rim bounds one. */
  readonly drafts: readonly DraftFace[];
  /** Why the rims may not belong together, in words that follow "is a guess:". */
  readonly doubt?: string;
}

const OPENINGS = new DerivedKey<readonly Opening[]>('openings');

/** A shell lists it, but the file has no such face, or only an endless surface with no edge. */
export const isLost = (model: Model, face: Face): boolean => !isA(model, face.id, 'FACE') || isBoundless(face);

/** Where a loop is open or unreadable, edges only seem to lack a face. */
export const hasTrueRims = (model: Model, { faces }: Shell): boolean =>
  faces.every(
    ({ face }) => isLost(model, face) || (!face.incomplete && face.loops.every(({ uses }) => isClosedChain(uses))),
  );

/** Two rims in one place are the sides of a crack, which wants sewing and no face. */
function areTwins(a: Rim, b: Rim): boolean {
  const reach = TWIN_RIM * a.box.diagonal;
  return distance(a.box.min, b.box.min) <= reach && distance(a.box.max, b.box.max) <= reach;
}

/** An exporter splits a closed surface into several faces, but no face out of the middle of another. */
function fillsHole(draft: DraftFace): boolean {
  const isInOne = draft.rims.every(({ faces }) => faces.length === 1 && faces[0].loops.length > 1);
  return (draft.support.surface.kind === 'plane' || isInOne) && carriesOn(draft);
}

/** False only if the first rim cannot lie inside the second. */
function isWithin({ box }: Rim, { box: around }: Rim, tolerance: number): boolean {
  return distance(box.centre, around.centre) <= around.diagonal / 2 + tolerance;
}

/** Shares the rims of a shell out among missing faces. The explanation with the fewest faces wins. */
class OpeningSearch {
  private readonly supports: Supports;
  private rest: Rim[];

  constructor(
    private readonly shell: Shell,
    private readonly context: BodyContext,
  ) {
    this.supports = new Supports(context.model, context);
    this.rest = rimsOf(shell);
  }

  *run(): Work<Opening[]> {
    const { shell, context } = this;
    if (this.rest.length > MOST_RIMS) return [];
    const openings: Opening[] = [];
    while (this.rest.length > 0) {
      const opening = yield* this.explain(this.rest[0]);
      openings.push(opening);
      this.rest = this.rest.filter((rim) => !opening.rims.includes(rim));
    }
    const isCrack = (opening: Opening) =>
      opening.drafts.some(
        ({ area, rims }) => area <= (context.tolerance * rims.reduce((sum, rim) => sum + rim.length, 0)) / 2,
      ) ||
      openings.some(
        (other) => other !== opening && other.rims.some((rim) => opening.rims.some((own) => areTwins(own, rim))),
      );
    return openings.filter((opening) => !isCrack(opening)).map((opening) => ({ ...opening, shell }));
  }

  private *explain(seed: Rim): Work<Opening> {
    const { shell } = this;
    const alone = yield* this.drafts([seed]);
    let best = alone;
    // A face that its first rim determines has found its other rims already.
    if (alone.length === 0 || alone[0].support.doubt !== undefined || alone[0].support.surface.kind === 'plane') {
      for (const partner of this.partnersOf(seed, alone[0])) {
        const together = yield* this.drafts([seed, partner]);
        if (together.length === 0 || together[0].rims.length <= (best[0]?.rims.length ?? 0)) continue;
        best = together;
        if (best[0].support.doubt === undefined) break;
      }
    }
    if (best.length === 0) return { shell, rims: [seed], drafts: [] };
    const [first] = best;
    const drafts = best.filter(
      ({ rims }) => rims.length === first.rims.length && rims.every((rim) => first.rims.includes(rim)),
    );
    if (best !== alone && alone.length > 0 && !carriesOn(alone[0])) {
      const [lid] = yield* this.drafts([first.rims[1]]);
      if (lid && !carriesOn(lid))
        return { shell, rims: first.rims, drafts, doubt: 'a face over each end would fit too' };
    }
    const doubt = fillsHole(first)
      ? 'it only fills a hole in a face, where a pocket or a boss may have been'
      : undefined;
    return { shell, rims: first.rims, drafts, doubt };
  }

  /** The nearest first. Those beside the seed in its plane, as in a plate with many bores, come last. */
  private partnersOf(seed: Rim, alone: DraftFace | undefined): Rim[] {
    const plane = alone?.support.surface.kind === 'plane' ? alone.support.surface : undefined;
    return this.rest
      .filter((rim) => rim !== seed && !alone?.rims.includes(rim))
      .map((rim) => ({
        rim,
        beside: Number(plane !== undefined && liesOn(plane, rim.points, this.supports.tolerance)),
        apart: distance(rim.box.centre, seed.box.centre),
      }))
      .sort((a, b) => a.beside - b.beside || a.apart - b.apart)
      .slice(0, MOST_PARTNERS)
      .map(({ rim }) => rim);
  }

  /** The faces through these rims, each with all the other rims that it can take as well. */
  private *drafts(rims: readonly Rim[]): Work<DraftFace[]> {
    const found = [];
    for (const support of this.supports.under(rims).slice(0, MOST_SUPPORTS)) {
      yield 0;
      const draft = yield* this.withOthers(support, rims);
      if (draft) found.push(draft);
    }
    return found;
  }

  private *withOthers(support: Support, rims: readonly Rim[]): Work<DraftFace | undefined> {
    const { body } = this.context;
    const { tolerance } = this.supports;
    // In a plane, the largest rim is the outer one, and it is explained first.
    const mayBelong = (rim: Rim) => support.surface.kind !== 'plane' || isWithin(rim, rims[0], tolerance);
    const others = this.rest.filter(
      (rim) => !rims.includes(rim) && mayBelong(rim) && liesOn(support.surface, rim.points, tolerance),
    );
    if (others.length === 0) return yield* draftFace(body, support, rims);
    // A second rim tells what a circle alone cannot.
    const proved = support.surface.kind === 'plane' ? { ...support, doubt: undefined } : support;
    const all = yield* draftFace(body, proved, [...rims, ...others]);
    if (all) return all;
    let draft = yield* draftFace(body, support, rims);
    for (const other of others) draft = (yield* draftFace(body, proved, [...(draft?.rims ?? rims), other])) ?? draft;
    return draft;
  }
}

/** The openings in the shells that should be closed. */
export function openingsOf(body: Body, context: BodyContext): Work<readonly Opening[]> {
  function* search(): Work<Opening[]> {
    const openings = [];
    for (const shell of body.shells)
      if (shell.declared && shell.closed && hasTrueRims(context.model, shell) && !(yield* hasCracks(shell, context)))
        openings.push(...(yield* new OpeningSearch(shell, context).run()));
    // One face may be lost from a surface model. With more openings it is a skin, such as half of a symmetric part.
    return body.kind === 'sheet' && openings.length > 1 ? [] : openings;
  }
  return body.derived.obtainBy(OPENINGS, search(), [context.tolerance]);
}
