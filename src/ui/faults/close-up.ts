import type { Finding } from '../../check/finding';
import { frame, transformPoint, transformVector } from '../../geometry/transform';
import { ORIGIN, X_AXIS, addScaled, dot, length, normalise, scale, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { axesOf, orientationOf } from '../../view/drawing/camera';
import type { View } from '../../view/drawing/camera';
import { locate } from '../../view/drawing/locate';
import { UP_VECTORS } from '../../view/drawing/upright';
import type { Detail } from '../../view/stage/detail-objects';
import { ZOOM_RANGE } from '../../view/tolerances';
import { useDisplay } from '../state/display';
import { drawing } from '../state/drawing';
import { notifyError } from '../state/notices';
import { useSelection } from '../state/selection';
import { useSession } from '../state/session';
import { lookAt } from '../state/sight';
import { animateViewTo, useView } from '../state/view';
import { engine, setCloseUp, useFaults } from './fault-state';

/** Without exact geometry the view reaches this many times as far as what was measured, or over this share of the body. */
const ROOM = { measured: 6, body: 0.06 };
/** Of the reach of the exact geometry. */
const MARGIN = 1.15;
/** A mesh misleads in a view that reaches less than this many times as far as it may deviate. */
const COARSE = 10;
/** Further out than this many times its reach, the exact geometry alone would be a speck. */
const SPECK = 6;

/** Where the camera was before the close-up. */
let former: View | undefined;

export const canCloseUp = (finding: Finding | undefined): boolean => finding?.point !== undefined;

/** Mostly across both the gap and its edge, from outside; a little along each, so that the faces have depth. */
function sideToSee({ gap: { sides, along, outwards }, matrix }: Detail, current: Vec3): Vec3 {
  const turned = (direction: Vec3) => normalise(transformVector(matrix, direction));
  const { x, y, z } = frame(ORIGIN, turned(subtract(sides[0].point, sides[1].point)), turned(along));
  const wanted = addScaled(turned(outwards), current, 0.2);
  const towards = (axis: Vec3, share: number) => scale(axis, dot(axis, wanted) < 0 ? -share : share);
  return addScaled(addScaled(towards(y, 0.75), towards(x, 0.5), 1), towards(z, 0.4), 1);
}

/** Takes the camera to the place of the selected finding. */
export async function showCloseUp(): Promise<void> {
  const { highlight } = useSelection.getState();
  const finding = highlight?.finding;
  if (!highlight || !finding?.point) return;
  const gap = await engine.gap(finding).catch((error: unknown) => {
    if (useSelection.getState().highlight === highlight) notifyError('The gap could not be drawn', error);
    return undefined;
  });
  if (useSelection.getState().highlight !== highlight) return;
  const target = locate(drawing.bodies, highlight).at(0);
  if (!target) return endCloseUp(true);
  const { mesh, occurrences } = target;
  const { matrix } = occurrences.find(({ hidden }) => !hidden) ?? occurrences[0];
  const stretch = length(transformVector(matrix, X_AXIS));
  const diagonal = stretch * Math.hypot(...[0, 1, 2].map((k) => mesh.bounds[k + 3] - mesh.bounds[k]));
  const centre = transformPoint(matrix, subtract(gap?.origin ?? finding.point, mesh.origin));
  const { view } = useView.getState();
  if (!useFaults.getState().closeUp) former = view;
  const shaking = 2 * ZOOM_RANGE.least * drawing.subject.radius;

  if (!gap) {
    const measured = finding.unit === 'mm' ? stretch * (finding.measured ?? 0) : 0;
    const radius = Math.min(ROOM.measured * measured || ROOM.body * diagonal, diagonal / 2);
    setCloseUp({ finding });
    return lookAt({ centre, point: centre, radius: Math.max(radius, shaking) || view.radius });
  }
  const reach = stretch * gap.reach;
  const coarse = COARSE * useSession.getState().quality.chord * diagonal;
  const aloneWithin = Math.max(Math.min(coarse, SPECK * reach), shaking);
  const detail = { gap, centre, reach, aloneWithin, matrix: [...matrix.slice(0, 12), 0, 0, 0, 1] };
  setCloseUp({ finding, detail });
  const side = orientationOf(sideToSee(detail, axesOf(view).back), UP_VECTORS[useDisplay.getState().up]);
  animateViewTo({ ...view, ...side, centre, radius: MARGIN * Math.min(reach, Math.max(diagonal / 2, reach / 4)) });
}

/** With `goesBack` the camera returns to where it was, unless the user has left the place. */
export function endCloseUp(goesBack: boolean): void {
  if (!useFaults.getState().closeUp) return;
  setCloseUp(undefined);
  const { view } = useView.getState();
  if (goesBack && former && view.radius < former.radius) animateViewTo(former);
}

useSelection.subscribe(({ highlight }, before) => {
  if (highlight === before.highlight || (highlight?.finding && highlight.stays)) return;
  // Any other selection either takes the camera along, or was clicked in the view as it is.
  endCloseUp(!highlight || highlight.placements !== undefined || highlight.stays === true);
});

useView.subscribe(({ fitting }, before) => fitting && !before.fitting && endCloseUp(false));

/** The exact geometry would stay behind. */
let explosion = drawing.explosion;
drawing.subscribe(() => {
  if (explosion !== drawing.explosion) endCloseUp(true);
  explosion = drawing.explosion;
});
