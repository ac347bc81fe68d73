import type { CameraState } from './camera-moves';
import type { Drawing } from './drawing/drawing';
import { FramePacer } from './frame-pacer';
import type { Painter } from './frame-pacer';
import type { Frame, Stage } from './stage/stage';

/** How much of the drawing had arrived when a picture was begun. */
export interface Pictured {
  readonly count: number;
  readonly complete: boolean;
}

export interface PresenterHost extends Pick<Painter, 'requestFrame' | 'finished'> {
  camera(): CameraState;
  /** Called before the first picture of a drawing that has changed, to light the selection and fit the camera anew. */
  refresh(): void;
  drawn(frame: Frame, pictured: Pictured): void;
}

/** Has a stage drawn when its drawing changes, at the pace that the size of the model allows. */
export function presenter(stage: Stage, drawing: Drawing, host: PresenterHost) {
  /** With the list of bodies that the latest picture was begun with. */
  let pictured = { bodies: drawing.bodies, count: 0, complete: false };
  let isStale = true;
  let explosion = drawing.explosion;

  const pacer = new FramePacer({
    requestFrame: host.requestFrame,
    finished: host.finished,
    // Work that grows with the model is done for a picture, not for each batch of bodies.
    prepare() {
      pictured = { bodies: drawing.bodies, count: drawing.bodies.length, complete: drawing.complete };
      if (!isStale) return;
      isStale = false;
      host.refresh();
    },
    load: () => stage.primitives,
    sketch: (budget) => stage.sketch(host.camera().view, host.camera().size, budget),
    inSlices: () => stage.inSlices(host.camera().view, host.camera().size),
    drawn: (frame) => host.drawn(frame, pictured),
  });

  /** Even an empty frame takes a core from the workers where WebGL runs in software. */
  const staysBlank = (): boolean => pictured.count === 0 && drawing.bodies.length === 0 && !drawing.complete;

  function showDrawing(): void {
    stage.update();
    isStale = true;
    const hasMoved = explosion !== drawing.explosion && drawing.bodies === pictured.bodies;
    explosion = drawing.explosion;
    if (staysBlank()) return;
    if (hasMoved) pacer.moved();
    else if (drawing.complete || drawing.bodies !== pictured.bodies || pictured.count === 0) pacer.changed();
    else pacer.grew();
  }

  function showCamera({ view, size }: CameraState, before: CameraState): void {
    if (size !== before.size) pacer.changed();
    else if (view !== before.view && !staysBlank()) pacer.moved();
  }

  return { pacer, staysBlank, showDrawing, showCamera };
}
