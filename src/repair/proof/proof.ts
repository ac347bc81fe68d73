import { count, figure } from '../../base/wording';
import type { Work } from '../../base/work';
import { isGrave } from '../../check/finding';
import type { Finding } from '../../check/finding';
import { polylineLength } from '../../check/quality/edge-curve';
import { piecesOf } from '../../check/topology/connection';
import { facesAtEdges, freeEdges } from '../../check/topology/edge-uses';
import { Unusable } from '../../entities/entity';
import { OPENING } from '../../geometry/tolerances';
import { AREA_NOISE, NO_MOVEMENT } from '../../geometry/tolerances/repair';
import { factsOf, meshOf, sharingMesh } from '../../mesh/body/facts';
import type { BodyFacts } from '../../mesh/body/facts';
import { orientShell } from '../../mesh/body/orientation';
import type { FaceFacts } from '../../mesh/face/face-mesher';
import type { Model } from '../../model/model';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Face, Shell } from '../../shape/brep';
import { pointsAlong, vertexGap } from '../../shape/topology/edge-span';
import { Unwritable } from '../../writer/instance-writer';
import { ORIENTATION_FAULTS } from '../repair';
import { addedFindings } from './added-findings';
import type { Difference } from './bodies';
import type { BodyState } from './body-state';
import { crossingsAt } from './crossings';
import { boundaryMovement, surfaceMovement } from './movement';

/** What some steps say of themselves. */
export interface Claim {
  readonly reach: number;
  readonly reshapes: ReadonlySet<number> | undefined;
  readonly uncovers: readonly string[];
}

/** A step is undone. The message follows "because". */
export class Refuted extends Error {}

export function reasonOf(error: unknown): string {
  if (error instanceof Refuted || error instanceof Unusable) return error.message;
  if (error instanceof Unwritable) return `the new geometry would be unusable: ${error.message.replace(/\.$/, '')}`;
  return `it stopped: ${error instanceof Error ? error.message : String(error)}`;
}

/** Why a change cannot stay, if it added an error or violation that it does not merely uncover. */
export function addedFault(before: readonly Finding[], after: readonly Finding[], uncovers: readonly string[]) {
  const added = addedFindings(before, after).filter(({ code }) => !uncovers.some((start) => code.startsWith(start)));
  if (added.length === 0) return undefined;
  const number = count(added.length, 'error or violation', 'errors or violations');
  return `it added ${number}${added.length > 1 ? ', such as' : ''}: ${added[0].message.replace(/\.$/, '')}`;
}

const isWhole = ({ face, failure }: FaceFacts) =>
  !failure && !face.problem && !edgesOf([face]).some((edge) => edge.problem);

const perimeterOf = (face: Face) =>
  edgesOf([face]).reduce((sum, edge) => sum + polylineLength(pointsAlong(edge, 8)), 0);

/** mm². By how much two meshes of the same face may differ. */
function areaNoise({ face, area, areaDoubt, patchedArea }: FaceFacts): number {
  // A curved edge is sampled as finely as any of its faces needs, and `areaDoubt` is only an estimate of what that changes.
  const isPolygon =
    face.surface?.kind === 'plane' && edgesOf([face]).every(({ curve }) => !curve || curve.kind === 'line');
  return areaDoubt + patchedArea + (isPolygon ? NO_MOVEMENT : AREA_NOISE) * area;
}

/** Holds the bodies after some edits against those before, and against what the edits claim. */
class Proof {
  /** mm. The most that anything has moved. */
  moved = 0;
  private readonly old = new Map<number, FaceFacts>();
  /** mm, by face. */
  private readonly widestGaps = new Map<number, number>();

  constructor(
    private readonly difference: Difference,
    private readonly claim: Claim,
    private readonly models: { readonly before: Model; readonly after: Model },
  ) {}

  *run(): Work {
    const { before, after } = this.difference;
    for (const { body } of before)
      for (const [{ id }, facts] of (yield* factsOf(body, null)).faces) this.old.set(id, facts);
    for (const { code, instances, measured = 0 } of before.flatMap(({ symptoms }) => symptoms))
      if (code === 'geometry.edge-off-surface') this.widestGaps.set(instances[1], measured);
    this.facesAccountedFor();
    this.stillClosed();
    for (const state of after) yield* sharingMesh(state.body, this.prove(state));
    yield* this.noFaultAdded();
  }

  private *prove(state: BodyState): Work {
    const { touched } = this.difference;
    const { reach, reshapes } = this.claim;
    const facts = yield* factsOf(state.body);
    const { meshes } = yield* meshOf(state.body);
    const changed = new Set<number>();
    for (const [face, mesh] of meshes) {
      const { id, surfaceId } = face;
      const old = this.old.get(id);
      if (mesh.failure && (!old || isWhole(old))) throw new Refuted(`face #${id} could then not be drawn`);
      if (!old || reshapes?.has(id)) changed.add(id);
      if (!old || !touched.has(id)) continue;
      yield 1;
      const hasNewSurface = surfaceId !== undefined && (surfaceId !== old.face.surfaceId || touched.has(surfaceId));
      const moved = Math.max(
        changed.has(id) ? 0 : boundaryMovement(old.face, face),
        hasNewSurface ? surfaceMovement(old.face, mesh) : 0,
      );
      if (moved > reach + NO_MOVEMENT)
        throw new Refuted(
          `it moved face #${id} by ${figure(moved)} mm, and may move nothing by more than ${figure(reach)} mm`,
        );
      this.moved = Math.max(this.moved, moved);
      if (!changed.has(id) && this.hadRegion(old)) this.areaExplained(old, mesh, moved);
      if (moved > state.limit / 2 || !isWhole(old)) changed.add(id);
    }
    for (const shell of reshapes ? [] : state.body.shells) yield* this.volumeExplained(shell, facts);
    yield* this.noCrossingAdded(state, changed);
    yield* state.findings(this.models.after);
  }

  private facesAccountedFor(): void {
    const { reshapes } = this.claim;
    const now = new Set(this.difference.after.flatMap(({ body }) => facesOf(body.shells).map(({ id }) => id)));
    for (const [id, { face }] of this.old)
      if (!now.has(id) && !reshapes?.has(id) && face.loops.length > 0) throw new Refuted(`face #${id} would be lost`);
    for (const id of reshapes ? [] : now) if (!this.old.has(id)) throw new Refuted(`it would add face #${id}`);
  }

  /** The checks would not notice a sheet that opens, nor a solid that opens further. */
  private stillClosed(): void {
    const { before, after } = this.difference;
    const shellsOf = (states: readonly BodyState[]) => states.flatMap(({ body }) => body.shells);
    const closed = new Set(
      shellsOf(before)
        .filter(
          (shell) => freeEdges(facesAtEdges(shell)).length === 0 && !shell.faces.some(({ face }) => face.incomplete),
        )
        .map(({ id }) => id),
    );
    const opened = shellsOf(after).find((shell) => closed.has(shell.id) && freeEdges(facesAtEdges(shell)).length > 0);
    if (opened) throw new Refuted(`shell #${opened.id} would no longer be closed`);
  }

  /** Edges that are lost, or far off their surface, bound no region that a repair would have to keep. */
  private hadRegion(old: FaceFacts): boolean {
    const gap = this.widestGaps.get(old.face.id);
    return isWhole(old) && (gap === undefined || gap <= OPENING * perimeterOf(old.face));
  }

  private areaExplained(old: FaceFacts, now: FaceFacts, moved: number): void {
    const change = Math.abs(now.area - old.area);
    const noise = areaNoise(old) + areaNoise(now);
    if (change <= noise) return;
    // A mesh runs through the vertices, and one that takes the place of another may be off the curves.
    const shift = edgesOf([old.face, now.face]).reduce((most, edge) => Math.max(most, vertexGap(edge)), moved);
    if (change <= noise + shift * (perimeterOf(old.face) + perimeterOf(now.face))) return;
    const { id } = now.face;
    throw new Refuted(`the area of face #${id} would go from ${figure(old.area)} to ${figure(now.area)} mm²`);
  }

  private *volumeExplained(shell: Shell, facts: BodyFacts): Work {
    const holder = this.difference.before.find(({ body }) => body.shells.some(({ id }) => id === shell.id));
    const former = holder?.body.shells.find(({ id }) => id === shell.id);
    if (!holder || former?.faces.length !== shell.faces.length) return;
    const oldFacts = yield* factsOf(holder.body, null);
    const [old, now] = [orientShell(former, oldFacts.faces), orientShell(shell, facts.faces)];
    // An open shell has no volume, and one in pieces has none that does not depend on the senses of those.
    if (old.free.length > 0 || piecesOf(former).length > 1 || !old.faces.every(({ mesh }) => this.hadRegion(mesh)))
      return;
    const area = now.faces.reduce((sum, { mesh }) => sum + mesh.area, 0);
    const [from, to] = [old, now].map(({ volume }) => Math.abs(volume));
    if (Math.abs(to - from) > area * (this.moved + oldFacts.chord + facts.chord))
      throw new Refuted(`the volume in shell #${shell.id} would go from ${figure(from)} to ${figure(to)} mm³`);
  }

  private *noCrossingAdded({ body, limit }: BodyState, faces: ReadonlySet<number>): Work {
    const found = yield* crossingsAt(yield* meshOf(body), faces, limit);
    if (found.length === 0) return;
    const known = new Set<string>();
    const crossing = new Set(found.flat());
    for (const old of this.difference.before)
      for (const pair of yield* crossingsAt(yield* meshOf(old.body), crossing, limit / 2)) known.add(pair.join());
    // A face whose boundary was tangled or unreadable was not searched.
    const wasHidden = (id: number) => {
      const old = this.old.get(id);
      return old !== undefined && !this.claim.reshapes?.has(id) && (known.has(`${id},${id}`) || !!old.failure);
    };
    const added = found.find((pair) => !known.has(pair.join()) && !pair.some(wasHidden));
    if (!added) return;
    const [a, b] = added;
    throw new Refuted(`face #${a} would then cross ${a === b ? 'itself' : `face #${b}`}`);
  }

  private *noFaultAdded(): Work {
    const findingsOf = function* (states: readonly BodyState[], model: Model): Work<Finding[]> {
      const found: Finding[] = [];
      for (const state of states) found.push(...(yield* state.findings(model)).filter(isGrave));
      return found;
    };
    const after = yield* findingsOf(this.difference.after, this.models.after);
    // Only a fault can hide another, and an open sheet those that it would have as a solid.
    const mayHide = ({ body, symptoms }: BodyState) =>
      body.kind !== 'solid' || symptoms.some((found) => isGrave(found) || found.severity === 'limitation');
    const stated = this.difference.before.some(mayHide) ? this.claim.uncovers : [];
    // While a face cannot be read, neither its loops nor its shell are judged.
    const [unread, stillUnread] = [this.difference.before, this.difference.after].map(
      (states) => states.flatMap(({ body }) => facesOf(body.shells)).filter(({ incomplete }) => incomplete).length,
    );
    const uncovers = stillUnread < unread ? [...stated, 'topology.', ...ORIENTATION_FAULTS] : stated;
    if (addedFault([], after, uncovers) === undefined) return;
    const fault = addedFault(yield* findingsOf(this.difference.before, this.models.before), after, uncovers);
    if (fault !== undefined) throw new Refuted(fault);
  }
}

/**
 * Proves edits on the whole of each body that they touch: what was closed is closed, every face is drawn, no face
 * crosses another near the change, areas and volumes change no more than the movement explains, nothing has moved
 * further than claimed, and the checks find no new fault. Returns how far things moved, or throws `Refuted`.
 */
export function* prove(difference: Difference, claim: Claim, before: Model, after: Model): Work<number> {
  const proof = new Proof(difference, claim, { before, after });
  yield* proof.run();
  return proof.moved;
}
