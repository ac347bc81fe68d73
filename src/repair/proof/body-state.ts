import type { Work } from '../../base/work';
import { finding, isGrave } from '../../check/finding';
import type { Code, Finding } from '../../check/finding';
import { FLAW_CODES } from '../../check/flaw-codes';
import { limitFor } from '../../check/profile';
import type { Limit } from '../../check/profile';
import { SHAPE_CHECKS } from '../../check/shape-catalogue';
import { isBodyCheck } from '../../check/shape-check';
import { Box } from '../../geometry/box';
import { LARGEST_DETAIL } from '../../geometry/tolerances/repair';
import type { Model } from '../../model/model';
import type { BodyItem } from '../../shape/assembly/structure';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Body } from '../../shape/brep';
import { Flaws } from '../../shape/flaw';
import type { Flaw } from '../../shape/flaw';
import { GeometryReader } from '../../shape/geometry/geometry-reader';
import { readBody } from '../../shape/topology/body-reader';
import { pointsAlong } from '../../shape/topology/edge-span';
import type { BodyAtHand } from '../repair';

/** Those that compare bodies with each other, or with stated figures, are left to the check of the whole file. */
const CHECKS = SHAPE_CHECKS.filter(isBodyCheck).filter((check) => check.level <= 2 && !check.conclude);

/** One body at one stage of a run of repairs. Any edit of its instances makes a new one. */
export class BodyState {
  /** What the last check of the file found in it, or in the body that it came from. Good for choosing repairs only. */
  symptoms: readonly Finding[] = [];
  private found: Finding[] | undefined;
  private size: number | undefined;
  private held: Body | undefined;
  private knownFaceIds: Float64Array | undefined;

  /** In place of the B-rep, `source` may be a way to read it as it is now, whatever is edited later. */
  constructor(
    readonly item: BodyItem,
    private readonly source: Body | (() => Body),
    private readonly flaws: readonly Flaw[],
    private readonly profile: Limit | undefined,
  ) {
    if (typeof source !== 'function') this.held = source;
  }

  static read(model: Model, item: BodyItem, profile: Limit | undefined): BodyState {
    const flaws = new Flaws();
    const body = readBody(item.id, new GeometryReader(model, item.units, flaws.note));
    return new BodyState(item, body, [...flaws], profile);
  }

  /** The same object until `release`. */
  get body(): Body {
    return (this.held ??= typeof this.source === 'function' ? this.source() : this.source);
  }

  /** Its B-rep is not in memory, and nothing calls for it. */
  get isAtRest(): boolean {
    return !this.held && !this.symptoms.some((found) => isGrave(found) || found.severity === 'limitation');
  }

  get faceIds(): Float64Array {
    return (this.knownFaceIds ??= Float64Array.from(facesOf(this.body.shells), ({ id }) => id));
  }

  /** Drops the B-rep, if it can be read again. */
  release(): void {
    this.knownFaceIds = this.faceIds;
    if (typeof this.source === 'function') this.held = undefined;
  }

  get limit(): number {
    return limitFor(this.profile, this.body);
  }

  get atHand(): BodyAtHand {
    const { item, body, limit } = this;
    const size = () => (this.size ??= sizeOf(body));
    return {
      ...item,
      body,
      limit,
      get tolerance() {
        return Math.min(limit, LARGEST_DETAIL * size());
      },
    };
  }

  /** What the checks up to level 2 find. `model` must hold the body as it was read. */
  *findings(model: Model): Work<readonly Finding[]> {
    if (this.found) return this.found;
    const { item, body, limit } = this;
    const found = this.flaws.map(({ kind, message, instances }) =>
      finding(FLAW_CODES.get(kind) as Code, message, instances),
    );
    const context = { model, item, limit, report: (each: Finding) => void found.push(each) };
    for (const check of CHECKS) yield* check.inspect(body, context) ?? [];
    return (this.found = found);
  }
}

/** The diagonal of the box around its edges; endless if it has none. */
export function sizeOf(body: Body): number {
  const box = new Box();
  for (const edge of [...edgesOf(facesOf(body.shells)), ...body.wires])
    for (const point of pointsAlong(edge, 4)) box.add(point);
  return box.diagonal || Infinity;
}
