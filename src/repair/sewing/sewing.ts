import { MultiMap } from '../../base/multi-map';
import { count } from '../../base/wording';
import type { Work } from '../../base/work';
import { facesAtEdges, freeEdges } from '../../check/topology/edge-uses';
import { linkedGroups } from '../../check/topology/groups';
import { Entity, isA } from '../../entities/entity';
import { WIDEST_CRACK } from '../../geometry/tolerances/sewing';
import type { Model } from '../../model/model';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Body, Shell } from '../../shape/brep';
import { setReferences } from '../edits';
import { sizeOf } from '../proof/body-state';
import { ORIENTATION_FAULTS } from '../repair';
import type { BodyAtHand, BodyContext, Step, Tools } from '../repair';
import { Stitching } from './stitching';
import type { Twins } from './twin-edges';
import { changedFaces, writeBack } from './write-back';

/** What sewing can show: the senses of faces, pieces and voids, and an edge along which a solid touches itself. */
export const SEWN_FAULTS = [...ORIENTATION_FAULTS, 'topology.over-used-edge', 'geometry.misplaced-void'];

export const isOpen = (shell: Shell): boolean => freeEdges(facesAtEdges(shell)).length > 0;

/** mm. The widest crack that may be sewn in a shape of this size, where the pairing of its edges leaves no doubt. */
export const widestCrack = (size: number): number => Math.min(WIDEST_CRACK.length, WIDEST_CRACK.share * size);

/** The open shells of a surface model that may become one: nothing else refers to them, not even a colour. */
function looseShells({ id, shells }: Body, model: Model): Shell[] {
  if (shells.length < 2 || !isA(model, id, 'SHELL_BASED_SURFACE_MODEL')) return [];
  return shells.filter(
    (shell) =>
      shell.orientedId === undefined &&
      model.typeOf(shell.id)?.names.join() === 'OPEN_SHELL' &&
      model.referrers(shell.id).length === 1 &&
      shell.faces.every(({ face }) => !face.incomplete),
  );
}

/**
 * The sets of shells within which faces may be sewn. Free edges are no fault in an open shell, so those are sewn only
 * if `sheets` is set; then also from shell to shell.
 */
export function poolsOf(body: Body, model: Model, sheets: boolean): Shell[][] {
  const loose = new Set(sheets ? looseShells(body, model) : []);
  const apart = body.shells.filter((shell) => shell.declared && (shell.closed || sheets) && !loose.has(shell));
  return [...apart.map((shell) => [shell]), [...loose]].filter((pool) => pool.some(isOpen));
}

/** The shells of a surface model become the first of them. */
function joinShells(model: Model, sheet: number, [first, ...rest]: readonly number[]): void {
  const faces = [first, ...rest].flatMap((id) => Entity.read(model, id, 'CONNECTED_FACE_SET').someRefs('cfsFaces'));
  setReferences(model, first, 'CONNECTED_FACE_SET', 'cfsFaces', [...new Set(faces)]);
  const gone = new Set(rest);
  const listed = Entity.read(model, sheet, 'SHELL_BASED_SURFACE_MODEL').someRefs('sbsmBoundary');
  const left = listed.filter((id) => !gone.has(id));
  setReferences(model, sheet, 'SHELL_BASED_SURFACE_MODEL', 'sbsmBoundary', left);
  for (const id of gone) model.delete(id);
}

/** One step for each set of faces that has been sewn together. `claim` is what each says of itself. */
export function sewingSteps(
  body: Body,
  pool: readonly Shell[],
  { faces: after, sewn }: Stitching,
  claim: Omit<Step, 'apply'>,
): Step[] {
  const before = facesOf(pool);
  const homes = new Map(pool.flatMap((shell) => shell.faces.map(({ face }) => [face, shell.id] as const)));
  const pieces = linkedGroups([...before.keys()], (i) => [
    ...(pool.length > 1 ? [homes.get(before[i])] : []),
    ...edgesOf([after[i]]).flatMap(({ start, end }) => [start, end]),
  ]);
  const pairsAt = new MultiMap<number, Twins>();
  for (const twins of sewn) pairsAt.add(twins.spare.id, twins);
  return pieces.flatMap((indexes) => {
    const [old, now] = [before, after].map((faces) => indexes.map((i) => faces[i]));
    const changes = changedFaces(old, now);
    const shells = [...new Set(old.map((face) => homes.get(face) as number))];
    const pairs = new Set(edgesOf(old).flatMap(({ id }) => pairsAt.all(id)));
    const apply = ({ model, out }: Tools) => {
      writeBack(out, changes);
      if (shells.length > 1) joinShells(model, body.id, shells);
      return Math.max(1, pairs.size);
    };
    return changes.length > 0 ? { ...claim, apply } : [];
  });
}

/** The steps that sew a body's free edges within `reach`, or less in a very small body. */
export function* planSewing(body: Body, context: BodyContext, reach: number): Work<Step[]> {
  const steps: Step[] = [];
  for (const pool of poolsOf(body, context.model, context.thorough)) {
    const { tolerance } = context;
    const stitching = new Stitching(facesOf(pool), { tolerance, closed: pool[0].closed });
    const width = reach <= tolerance ? reach : Math.min(reach, WIDEST_CRACK.share * sizeOf(body));
    const { widest } = yield* stitching.sew(width);
    // An edge takes the place of its twin, and then its vertices give way to others.
    steps.push(...sewingSteps(body, pool, stitching, { reach: Math.max(width, 2 * widest) }));
  }
  return steps;
}

/** Whether free edges of a shell run along each other. They then lack no face and no bound, only sewing. */
export function* hasCracks(shell: Shell, { body, tolerance }: BodyAtHand): Work<boolean> {
  if (!isOpen(shell)) return false;
  const stitching = yield* new Stitching(facesOf([shell]), { tolerance }).sew(tolerance);
  return stitching.sewn.length > 0 || (yield* stitching.widen(widestCrack(sizeOf(body)))).sewn.length > 0;
}

/** An open sheet is legal, so only the summary of sewing tells whoever hoped for a solid why there is none. */
export function openSheetsNote(bodies: readonly Body[], advice: string): string | undefined {
  const free = bodies
    .flatMap((body) => body.shells.filter((shell) => shell.declared && !shell.closed))
    .map((shell) => freeEdges(facesAtEdges(shell)).length)
    .filter((edges) => edges > 0);
  if (free.length === 0) return undefined;
  const edges = free.reduce((sum, each) => sum + each);
  return `That left ${count(free.length, 'sheet')} open, along ${count(edges, 'free edge')}. ${advice}`;
}
