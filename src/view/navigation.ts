import type { Vec3 } from '../geometry/vec3';
import type { CameraState } from './camera-moves';
import type { Display } from './display';
import { atDepthOf, pan, pointUnder, zoom } from './drawing/camera';
import type { View } from './drawing/camera';
import type { Drawing } from './drawing/drawing';
import { orbit } from './drawing/upright';
import type { Hit } from './stage/picker';
import type { Stage } from './stage/stage';
import { ZOOM_RANGE } from './tolerances';

/** A press that moves by fewer pixels is a click. */
const CLICK_SLACK = 4;
const RADIANS_PER_PIXEL = 0.007;
/** The logarithm of the zoom factor. A pinch on a touchpad arrives as a wheel with Ctrl, in far smaller steps. */
const ZOOM_PER_PIXEL = { wheel: 0.0018, pinch: 0.01 };
const KEY_STEP = 25;
/** Steps of a pan or a zoom that follow each other sooner than this are one gesture. */
const GESTURE_GAP_MS = 400;

const ARROWS: Record<string, readonly [number, number] | undefined> = {
  ArrowLeft: [-KEY_STEP, 0],
  ArrowRight: [KEY_STEP, 0],
  ArrowUp: [0, -KEY_STEP],
  ArrowDown: [0, KEY_STEP],
};
const ZOOM_KEYS: Record<string, number | undefined> = { '+': 1.25, '=': 1.25, '-': 0.8 };

interface Position {
  readonly x: number;
  readonly y: number;
}

export const KEYBOARD_HELP =
  'Arrows turn, Shift and arrows pan, plus and minus zoom, Enter picks what is in the middle.';

/** What is navigated, and who hears of picks. */
export interface Navigated {
  readonly stage: Pick<Stage, 'pick' | 'showsDetailAlone'>;
  readonly drawing: Drawing;
  camera(): CameraState;
  display(): Display;
  moveView(view: View): void;
  /** `mark` tells that a modifier key was held. */
  onPick(hit: Hit | undefined, mark: boolean): void;
  /** What a click would do in place of a pick, if something lies over the model there. */
  targetAt?(position: Position): (() => void) | undefined;
}

/** Lets mouse, touch and keyboard move the camera and pick, until the signal aborts. */
export function navigate(canvas: HTMLElement, navigated: Navigated, signal: AbortSignal): void {
  const { stage, drawing, camera, display, moveView, onPick, targetAt } = navigated;
  const pointers = new Map<number, Position>();
  let gesture: { readonly start: Position; moved: boolean; pivot?: Vec3 } | undefined;
  let heldUntil = 0;

  const on = <K extends keyof HTMLElementEventMap>(type: K, listener: (event: HTMLElementEventMap[K]) => void): void =>
    canvas.addEventListener(type, listener, { signal, passive: false });
  const positionOf = ({ offsetX, offsetY }: MouseEvent): Position => ({ x: offsetX, y: offsetY });
  const gap = (a: Position, b: Position): number => Math.hypot(a.x - b.x, a.y - b.y);
  const middle = (): Position => ({ x: canvas.clientWidth / 2, y: canvas.clientHeight / 2 });

  function panBy(dx: number, dy: number): void {
    const { view, size } = camera();
    moveView(pan(view, size, dx, dy));
  }

  function orbitBy(dx: number, dy: number, pivot: Vec3): void {
    const { view } = camera();
    moveView(orbit(view, dx * RADIANS_PER_PIXEL, dy * RADIANS_PER_PIXEL, pivot, display().up));
  }

  function zoomAt({ x, y }: Position, factor: number): void {
    const { view, size } = camera();
    const share = view.radius / (drawing.subject.radius || 1);
    // The picture of a detail holds however close the view is.
    const least = stage.showsDetailAlone(view) ? ZOOM_RANGE.leastExact : ZOOM_RANGE.least;
    const allowed = Math.max(share / ZOOM_RANGE.most, Math.min(Math.max(1, share / least), factor));
    moveView(zoom(view, allowed, pointUnder(view, size, x, y)));
  }

  function hitAt({ x, y }: Position) {
    const { view, size } = camera();
    return stage.pick(view, size, x, y);
  }

  /** The model turns about the point that was grabbed; beside it, about what is in the middle of a close view. */
  function pivotFor(position: Position): Vec3 {
    const { view } = camera();
    const isClose = view.radius < drawing.subject.radius / 2;
    return hitAt(position)?.point ?? (isClose ? (hitAt(middle())?.point ?? view.centre) : drawing.subject.centre);
  }

  /** In perspective, pans and zooms go by the depth of what is under the pointer. It is looked up once a gesture. */
  function takeHold(position: Position, { timeStamp }: Event): void {
    const { view } = camera();
    const hit = view.perspective && timeStamp > heldUntil && hitAt(position);
    heldUntil = timeStamp + GESTURE_GAP_MS;
    if (hit) moveView(atDepthOf(view, hit.point));
  }

  function pickAt(position: Position, mark: boolean): void {
    const target = mark ? undefined : targetAt?.(position);
    if (target) return target();
    // Nothing of a close-up can be picked, and a slip of the hand must not end it.
    if (stage.showsDetailAlone(camera().view)) return;
    onPick(hitAt(position), mark);
  }

  on('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, positionOf(event));
    gesture = { start: positionOf(event), moved: pointers.size > 1 };
  });

  on('pointermove', (event) => {
    const [from, to] = [pointers.get(event.pointerId), positionOf(event)];
    if (!from) canvas.style.cursor = targetAt?.(to) ? 'pointer' : '';
    if (!from || !gesture || (!gesture.moved && gap(gesture.start, to) < CLICK_SLACK)) return;
    gesture.moved = true;
    pointers.set(event.pointerId, to);
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const other = [...pointers.values()].find((position) => position !== to);
    if (other) {
      const between = { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 };
      takeHold(between, event);
      panBy(dx / 2, dy / 2);
      zoomAt(between, Math.max(1, gap(to, other)) / Math.max(1, gap(from, other)));
    } else if (event.buttons === 1 && !event.shiftKey) {
      orbitBy(dx, dy, (gesture.pivot ??= pivotFor(gesture.start)));
    } else {
      takeHold(from, event);
      panBy(dx, dy);
    }
  });

  on('pointerup', (event) => {
    if (!pointers.delete(event.pointerId) || gesture?.moved || event.button !== 0) return;
    pickAt(positionOf(event), event.shiftKey || event.ctrlKey || event.metaKey);
  });
  on('pointercancel', (event) => pointers.delete(event.pointerId));
  on('contextmenu', (event) => event.preventDefault());

  on('wheel', (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    takeHold(positionOf(event), event);
    // A pinch on a touchpad arrives as small wheel steps with Ctrl.
    zoomAt(
      positionOf(event),
      Math.exp(-Math.max(-0.5, Math.min(0.5, pixels * ZOOM_PER_PIXEL[event.ctrlKey ? 'pinch' : 'wheel']))),
    );
  });

  on('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [step, factor] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
    if (factor) takeHold(middle(), event);
    if (step && event.shiftKey) panBy(...step);
    else if (step) orbitBy(...step, camera().view.centre);
    else if (factor) zoomAt(middle(), factor);
    else if (event.key === 'Enter') pickAt(middle(), event.shiftKey);
    else return;
    event.preventDefault();
  });
}
