import { MultiMap } from '../../base/multi-map';
import { count } from '../../base/wording';
import type { Work } from '../../base/work';
import { isGrave } from '../../check/finding';
import { sheetOf } from '../../check/geometry/gaps';
import { Entity, isA } from '../../entities/entity';
import type { Surface } from '../../geometry/surface';
import { MUCH_CLOSER } from '../../geometry/tolerances/repair';
import { length } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { distinctFaceUses } from '../../mesh/body/orientation';
import { widestGap } from '../../modelling/foot';
import { recogniseShift } from '../../modelling/recognise/shift';
import { edgesOf, reverseUses } from '../../shape/brep';
import type { Edge, Face } from '../../shape/brep';
import { GeometryReader } from '../../shape/geometry/geometry-reader';
import { isClosedChain } from '../../shape/topology/chain';
import { probesAlong, vertexGap } from '../../shape/topology/edge-span';
import { setSurface } from '../geometry/geometry-edits';
import { GAP_FAULTS, ORIENTATION_FAULTS, UNREADABLE_FAULTS } from '../repair';
import type { BodyContext, Repair, Step } from '../repair';
import { carriesOn, draftFace } from './draft-face';
import type { DraftFace } from './draft-face';
import { patchThrough } from './patch-holes';
import { Rim } from './rims';
import { shiftedCopy } from './shifted-copy';
import { Supports, liesOn } from './support';
import type { Support } from './support';

const PROBES = 8;
const MOST_SUPPORTS = 4;
const ANALYTIC = ['plane', 'cylinder', 'cone', 'sphere', 'torus'];

const gapOf = (edge: Edge, surface: Surface) => widestGap(probesAlong(edge, PROBES), [surface]);

/** Looks for faces whose edges agree with each other and with their other faces, but not with the face's own surface. */
class SurfaceSearch {
  private readonly users = new MultiMap<Edge, Face>();
  private readonly supports: Supports;
  /** The faces that are planned to get another surface, and so are no witnesses. */
  private readonly accused = new Set<Face>();

  constructor(private readonly context: BodyContext) {
    this.supports = new Supports(context.model, context);
    for (const shell of context.body.shells)
      for (const { face } of distinctFaceUses(shell)) for (const edge of edgesOf([face])) this.users.add(edge, face);
  }

  *plan(): Work<Step[]> {
    const { model, findings } = this.context;
    const named = new Set(findings.flatMap(({ code, instances }) => (GAP_FAULTS.includes(code) ? instances : [])));
    const faulted = new Set(findings.filter(isGrave).map(({ instances }) => instances[0]));
    // A surface of a kind that Steplens does not know is not lost.
    const isLost = ({ id, surfaceId, problem }: Face) => surfaceId === undefined && (!problem?.ours || faulted.has(id));
    const faces = [...new Set([...this.users.values()].flat())].filter(
      (face) =>
        (isLost(face) || (face.surfaceId !== undefined && named.has(face.id))) &&
        isA(model, face.id, 'FACE_SURFACE') &&
        this.hasSoundBoundary(face),
    );
    const steps = [];
    for (const face of faces) {
      yield 0;
      const step = face.surfaceId === undefined ? yield* this.forLost(face) : yield* this.forWrong(face, faces);
      if (step) steps.push(step);
      if (step) this.accused.add(face);
    }
    return steps;
  }

  private hasSoundBoundary(face: Face): boolean {
    const { limit } = this.context;
    if (face.incomplete || !face.loops.every(({ uses }) => isClosedChain(uses))) return false;
    const edges = edgesOf([face]);
    // A lost curve may be waiting for this very surface.
    const lost = edges.filter(({ problem }) => problem).length;
    const mayLack = face.surfaceId === undefined ? edges.length / 4 : 0;
    return edges.length > 0 && lost <= mayLack && edges.every((edge) => vertexGap(edge) <= limit);
  }

  private rimsOf(face: Face): Rim[] {
    const neighbours = new Map(
      edgesOf([face]).flatMap((edge) =>
        this.users.all(edge).flatMap((other) => (other === face ? [] : [[edge, other] as const])),
      ),
    );
    return face.loops
      .filter(({ uses }) => uses.length > 0)
      .map(({ uses, orientation }) => new Rim(orientation ? uses : reverseUses(uses), neighbours));
  }

  private *forLost(face: Face): Work<Step | undefined> {
    const { tolerance, decline } = this.context;
    const rims = this.rimsOf(face);
    const supports = this.supports.under(rims, face);
    // Edges may prove their surface and yet bound nothing on it, for a fault that shows only once it is there.
    const proved = supports.find(({ doubt }) => doubt === undefined);
    const step = (yield* this.stepFor(face, rims, supports)) ?? (proved && replacing(face, proved, face.sameSense));
    const isWhole = rims.length === 1 && !edgesOf([face]).some(({ problem }) => problem);
    const patch = !step && isWhole ? patchThrough(rims[0], tolerance) : undefined;
    const found = step ?? (patch && (yield* this.stepFor(face, rims, [patch])));
    if (!found) decline(`no surface is known on which the edges of face #${face.id} bound it`, face.id);
    return found;
  }

  /** One wrong surface is a smaller fault than most of its edges and their vertices all being wrong alike. */
  private *forWrong(face: Face, suspects: readonly Face[]): Work<Step | undefined> {
    const { limit } = this.context;
    const surface = sheetOf(face) as Surface;
    const edges = edgesOf([face]);
    const gaps = edges.map((edge) => gapOf(edge, surface));
    const worst = Math.max(...gaps);
    const off = edges.filter((_, i) => gaps[i] > worst / MUCH_CLOSER);
    const vertices = off.flatMap(({ start, end }) => [start.point, end.point]);
    if (worst <= limit || 2 * off.length < edges.length || liesOn(surface, vertices, worst / 4)) return undefined;
    const isVouchedFor = (edge: Edge) =>
      this.users.all(edge).every((other) => {
        const theirs = sheetOf(other);
        // The two halves of a bore may both have the wrong surface.
        const isAlike = theirs?.kind === surface.kind && suspects.includes(other);
        return (
          other === face ||
          !theirs ||
          isAlike ||
          (!this.accused.has(other) && gapOf(edge, theirs) <= worst / MUCH_CLOSER)
        );
      });
    // Where two faces side by side are wrong, each lacks one witness.
    const unvouched = off.filter((edge) => !isVouchedFor(edge));
    const isShared = (edge: Edge) => this.users.all(edge).every((other) => suspects.includes(other));
    if (unvouched.length > off.length / 3 || !unvouched.every(isShared)) return undefined;
    const rims = this.rimsOf(face);
    const points = rims.flatMap((rim) => rim.points);
    if (!ANALYTIC.includes(surface.kind))
      return this.shifting(face, recogniseShift(surface, points, Math.min(limit / 2, worst / 4)));
    const supports = this.supports
      .under(rims, face)
      .filter((each) => each.surface.kind === surface.kind && liesOn(each.surface, points, worst / MUCH_CLOSER))
      // The file says what kind of surface it is.
      .map((each) => ({ ...each, doubt: undefined }));
    return yield* this.stepFor(face, rims, supports);
  }

  private shifting(face: Face, shift: Vec3 | undefined): Step | undefined {
    const { model, units, limit } = this.context;
    const { surfaceId } = face;
    if (!shift || surfaceId === undefined) return undefined;
    // The copy is read as the original is, which may be with its normal reversed.
    const sameSense = Entity.read(model, face.id, 'FACE_SURFACE').flag('sameSense');
    const reader = new GeometryReader(model, units, () => undefined);
    return {
      reach: length(shift) + limit,
      apply: (tools) => (setSurface(tools, face, shiftedCopy(tools.out, reader, surfaceId, shift), sameSense), 1),
    };
  }

  private *stepFor(face: Face, rims: readonly Rim[], supports: readonly Support[]): Work<Step | undefined> {
    const apexes = face.loops.flatMap(({ vertex }) => (vertex ? [vertex.point] : []));
    const drafts: DraftFace[] = [];
    for (const support of supports
      .filter(({ surface }) => liesOn(surface, apexes, this.context.limit))
      .slice(0, MOST_SUPPORTS)) {
      const draft = yield* draftFace(this.context.body, support, rims);
      if (draft) drafts.push(draft);
    }
    return drafts.reduceRight<Step | undefined>(
      (otherwise, draft) => ({
        ...replacing(face, face.surfaceId === undefined ? inPlaceOfLost(draft) : draft.support, draft.face.sameSense),
        otherwise,
      }),
      undefined,
    );
  }
}

function inPlaceOfLost(draft: DraftFace): Support {
  const { support, rims } = draft;
  const isOwn =
    typeof support.source === 'number' &&
    !rims.some(({ faces }) => faces.some(({ surfaceId }) => surfaceId === support.source));
  if (isOwn || support.doubt !== undefined || !carriesOn(draft)) return support;
  return { ...support, doubt: 'it only carries on the faces around it, where a groove or a dome may have been' };
}

function replacing(former: Face, { source, doubt }: Support, sameSense: boolean): Step {
  const { id } = former;
  return {
    reach: Infinity,
    reshapes: [id],
    guess: doubt && `The surface of face #${id} is a guess: ${doubt}.`,
    apply: (tools) => (setSurface(tools, former, source, sameSense), 1),
  };
}

export const REBUILD_SURFACES: Repair = {
  name: 'rebuild-surfaces',
  kind: 'unsafe',
  title: 'Rebuild lost or wrong surfaces',
  explanation:
    'A face whose surface is missing or unusable gets the one that its edges prove, or else a fitted patch, which is reported as a guess. So does a face that is off most of its edges while these agree with their other faces, if a surface of the same kind goes through them; a spline or swept surface is shifted onto them.',
  treats: [
    'geometry.edge-off-surface',
    'geometry.zero-direction',
    'geometry.bad-radius',
    'geometry.malformed-spline',
    ...UNREADABLE_FAULTS,
  ],
  uncovers: ORIENTATION_FAULTS,
  summarise: (mended) => `Rebuilt the surface of ${count(mended, 'face')}.`,
  plan: (_body, context) => new SurfaceSearch(context).plan(),
};
