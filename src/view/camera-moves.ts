import { lerp } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import type { Display } from './display';
import { fit, orientationOf } from './drawing/camera';
import type { Orientation, Size, View } from './drawing/camera';
import type { Drawing } from './drawing/drawing';
import { STANDARD_VIEWS, orientationBetween, orientationFrom } from './drawing/upright';

const ANIMATION_MS = 320;

export interface CameraState {
  readonly view: View;
  readonly size: Size;
  /** Until the user takes over, the camera keeps the whole model in view as it arrives. */
  readonly fitting: boolean;
}

export interface CameraStore {
  getState(): CameraState;
  setState(change: Partial<CameraState>): void;
}

export type CameraMoves = ReturnType<typeof cameraMoves>;

const projected = <T extends Orientation>(view: T, { projection }: Display) => ({
  ...view,
  perspective: projection === 'perspective',
});

export const startView = (display: Display, side: Vec3 = STANDARD_VIEWS.Iso): View =>
  projected({ ...orientationFrom(side, display.up), centre: [0, 0, 0] as const, radius: 1 }, display);

/** The ways to move the camera that a store holds, around a drawing. */
export function cameraMoves(store: CameraStore, drawing: Drawing, display: () => Display) {
  let animation = 0;

  function moveView(view: View, fitting = false): void {
    cancelAnimationFrame(animation);
    store.setState({ view: projected(view, display()), fitting });
  }

  function resetView(): void {
    moveView(startView(display()), true);
  }

  /** Moves gradually, so that the user can follow where the camera goes. */
  function animateViewTo(to: View, fitting = false): void {
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) return moveView(to, fitting);
    const from = store.getState().view;
    const startedAt = performance.now();
    const advance = (): void => {
      const time = (performance.now() - startedAt) / ANIMATION_MS;
      if (time >= 1) return moveView(to, fitting);
      const share = time * time * (3 - 2 * time);
      const radius = from.radius * (to.radius / from.radius) ** share;
      // In a deep zoom the centre keeps pace with the radius, or the goal would leave the view on the way.
      const isDeep = Math.max(from.radius, to.radius) > 2 * Math.min(from.radius, to.radius);
      moveView({
        centre: lerp(from.centre, to.centre, isDeep ? (radius - from.radius) / (to.radius - from.radius) : share),
        radius,
        ...orientationBetween(from, to, share, display().up),
      });
      animation = requestAnimationFrame(advance);
    };
    advance();
  }

  function fitView(orientation: Orientation = store.getState().view): void {
    animateViewTo(fit(drawing, projected(orientation, display()), store.getState().size), true);
  }

  /** Fits the model as seen from one of the `STANDARD_VIEWS`, or from a side between them. */
  function viewFrom(side: Vec3): void {
    fitView(orientationFrom(side, display().up));
  }

  /** Fits the model as seen from the side that `back` points to, with `up` pointing up on the screen. */
  function lookFrom(back: Vec3, up: Vec3): void {
    fitView(orientationOf(back, up));
  }

  /** To be called when the drawing or the viewport has changed. */
  function keepFitted(): void {
    const { view, size, fitting } = store.getState();
    if (fitting) moveView(fit(drawing, projected(view, display()), size), true);
  }

  return { moveView, resetView, animateViewTo, fitView, viewFrom, lookFrom, keepFitted };
}
