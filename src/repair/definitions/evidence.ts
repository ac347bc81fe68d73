import { asPart } from '../../base/work';
import type { Work } from '../../base/work';
import { isGrave } from '../../check/finding';
import { asUnusable, isA } from '../../entities/entity';
import type { Model } from '../../model/model';
import { isIntact } from '../../part21/value';
import type { BodyItem } from '../../shape/assembly/structure';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Face } from '../../shape/brep';
import { GeometryReader } from '../../shape/geometry/geometry-reader';
import { DEFAULT_UNITS } from '../../shape/units';
import type { Units } from '../../shape/units';
import { BodyState } from '../proof/body-state';
import type { RepairContext } from '../repair';

/** One way of reading a malformed definition. */
export interface Proposal {
  /** Makes the edits. It may be called again after a rollback. */
  apply(): void;
  /** It is not what the file says but what it may have meant, so the faces must bear it out. */
  readonly unsure?: boolean;
}

/** What a mended definition shows for the first time. */
export const DEFINITION_UNCOVERS = ['geometry.', 'topology.opposed-neighbours', 'property.'];

/** So many faces tell as much as all. */
const MOST_FACES = 6;
/** From a point to its body there are about ten steps, through a few instances each. */
const MOST_VISITED = 256;
/** Reading gets round these, so those of other definitions say nothing of the one in question. */
const READ_ROUND = /parallel-directions|zero-direction|bad-radius|false-angle-unit|malformed-spline/;

/** The faces that rest on a definition, which tell what it must have been. */
export class Evidence {
  readonly model: Model;
  readonly units: Units;
  private readonly faceIds: number[] = [];

  constructor(
    private readonly context: RepairContext,
    items: ReadonlyMap<number, BodyItem>,
    readonly id: number,
  ) {
    const model = (this.model = context.model);
    let units: Units | undefined;
    const above = new Set([id]);
    for (const each of above) {
      units ??= items.get(each)?.units;
      const isFace = isA(model, each, 'FACE_SURFACE');
      if (isFace && this.faceIds.length < MOST_FACES) this.faceIds.push(each);
      if (items.has(each)) continue;
      const users = model.referrers(each);
      for (const user of above.size > MOST_VISITED ? users.slice(0, 1) : users.slice(0, MOST_VISITED)) above.add(user);
    }
    this.units = units ?? DEFAULT_UNITS;
  }

  /** For the model as it is now. */
  reader(): GeometryReader {
    return new GeometryReader(this.model, this.units, () => undefined);
  }

  faces(): Face[] {
    return this.states().flatMap(({ body }) => facesOf(body.shells));
  }

  /** Zero if the faces are sound with it; one for each fault, and more for a wide gap; endless for an unsure one with no face. */
  *misfit({ apply, unsure }: Proposal): Work<number> {
    const { model } = this;
    if (this.faceIds.length === 0) return unsure ? Infinity : 0;
    model.begin();
    apply();
    let misfit = 0;
    for (const state of this.states()) {
      const faces = facesOf(state.body.shells);
      misfit += [...faces, ...edgesOf(faces)].filter(({ problem }) => problem).length;
      for (const found of yield* state.findings(model)) {
        const { code, instances, measured = 0 } = found;
        if (isGrave(found) && (instances[0] === this.id || !READ_ROUND.test(code)))
          misfit += 2 - 1 / (1 + Math.abs(measured));
      }
    }
    model.abort();
    return misfit;
  }

  /** The first that leaves the faces sound; else, of those that are sure, the one that does least harm. */
  *best(proposals: readonly Proposal[]): Work<Proposal | undefined> {
    if (proposals.length === 1 && !proposals[0].unsure) return proposals[0];
    let best: { proposal: Proposal; misfit: number } | undefined;
    for (const proposal of proposals) {
      const misfit = yield* this.misfit(proposal);
      if (misfit === 0) return proposal;
      if (!proposal.unsure && !(best && best.misfit <= misfit)) best = { proposal, misfit };
    }
    return best?.proposal;
  }

  /** Each as a sheet of its own: a whole body would cost too much for every proposal. */
  private states(): BodyState[] {
    return this.faceIds.map((id) => BodyState.read(this.model, { id, units: this.units }, this.context.limit));
  }
}

/** What becomes of one definition: the proposal to apply, why there is none, or nothing if it is in order. */
export type Verdict = Proposal | string | undefined;

/** Mends definitions one after the other, and counts them. */
export function* mendDefinitions(
  context: RepairContext,
  ids: readonly number[],
  judge: (evidence: Evidence) => Work<Verdict>,
): Work<number> {
  if (ids.length === 0) return 0;
  const { model } = context;
  const items = new Map(context.shapes.items.map((item) => [item.id, item]));
  const declined = new Map<string, number[]>();
  let mended = 0;
  for (const [done, id] of ids.entries()) {
    yield done / ids.length;
    const instance = model.get(id);
    if (!instance || !isIntact(instance)) continue;
    const { depth } = model;
    try {
      const verdict = yield* asPart(judge(new Evidence(context, items, id)), () => done / ids.length);
      if (typeof verdict === 'string') declined.set(verdict, [...(declined.get(verdict) ?? []), id].slice(0, 20));
      if (typeof verdict !== 'object') continue;
      model.begin();
      verdict.apply();
      if (model.commit().length > 0) mended++;
    } catch (error) {
      // It has another fault too, which has a finding of its own.
      asUnusable(error);
      while (model.depth > depth) model.abort();
    }
  }
  for (const [reason, instances] of declined) context.decline(reason, ...instances);
  return mended;
}
