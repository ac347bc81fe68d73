import type { Colours } from '../../configuration/colours';
import type { Vec3 } from '../../geometry/vec3';
import { cameraMoves, startView } from '../../view/camera-moves';
import type { CameraMoves, CameraState } from '../../view/camera-moves';
import type { Display } from '../../view/display';
import type { Size } from '../../view/drawing/camera';
import type { Drawing } from '../../view/drawing/drawing';
import type { Target } from '../../view/drawing/locate';
import { STANDARD_VIEWS, UP_VECTORS } from '../../view/drawing/upright';
import type { FramePacer } from '../../view/frame-pacer';
import { navigate } from '../../view/navigation';
import { presenter } from '../../view/presenter';
import { frameEnd } from '../../view/stage/frame-end';
import type { Hit } from '../../view/stage/picker';
import { Stage } from '../../view/stage/stage';
import type { ViewName } from '../types';
import { SharedCanvas } from './shared-canvas';
import type { Tenant } from './shared-canvas';

const SIDES = Object.fromEntries(
  Object.entries(STANDARD_VIEWS).map(([name, side]) => [name.toLowerCase(), side]),
) as Record<ViewName, Vec3>;

export interface ScreenHost {
  readonly surface: HTMLElement;
  readonly drawing: Drawing;
  readonly settings: Display & { readonly view: ViewName };
  colours(): Colours;
  onPick(hit: Hit | undefined): void;
  onContext(isLost: boolean): void;
}

/** The 3D view of one element: the page's stage, camera and navigation, on the canvas that all elements share. */
export class Screen implements Tenant {
  readonly surface: HTMLElement;
  readonly pacer: FramePacer;
  readonly #host: ScreenHost;
  readonly #closing = new AbortController();
  readonly #stage: Stage;
  readonly #moves: CameraMoves;
  /** Those who wait for a picture of the complete model, and whether it must also be whole. */
  readonly #awaiting = new Map<() => void, boolean>();
  #camera: CameraState;
  #highlight: Target | undefined;

  /** Throws if the browser has no WebGL 2. */
  constructor(host: ScreenHost) {
    const { surface, drawing, settings } = host;
    const { signal } = this.#closing;
    const shared = SharedCanvas.get();
    const stage = new Stage(shared.renderer, drawing, true);
    const camera = () => this.#camera;
    const display = () => settings;
    this.#host = host;
    this.surface = surface;
    this.#stage = stage;
    this.#camera = { view: startView(settings, SIDES[settings.view]), size: this.#measure(), fitting: true };

    const { pacer, showDrawing, showCamera } = presenter(stage, drawing, {
      camera,
      requestFrame: () => shared.requestFrame(this),
      finished: () => frameEnd(shared.renderer.getContext() as WebGL2RenderingContext),
      refresh: () => {
        this.#light();
        this.#moves.keepFitted();
      },
      drawn: ({ isWhole }, { complete }) => complete && this.#release((mustBeWhole) => isWhole || !mustBeWhole),
    });
    this.pacer = pacer;
    const setState = (change: Partial<CameraState>): void => {
      const before = this.#camera;
      this.#camera = { ...before, ...change };
      showCamera(this.#camera, before);
    };
    this.#moves = cameraMoves({ getState: camera, setState }, drawing, display);
    navigate(surface, { stage, drawing, camera, display, moveView: this.#moves.moveView, onPick: host.onPick }, signal);

    const observer = new ResizeObserver(() => {
      const size = this.#measure();
      if (size.width === this.size.width && size.height === this.size.height) return;
      // An element that is not displayed does not hear of a change of its colours.
      if (this.#isUnseen) this.showColours();
      setState({ size });
      if (this.#isUnseen) this.#release(() => true);
      else this.#moves.keepFitted();
    });
    observer.observe(surface);
    const unsubscribe = drawing.subscribe(showDrawing);
    signal.addEventListener('abort', () => {
      observer.disconnect();
      unsubscribe();
      // Ends an animation.
      this.#moves.moveView(this.#camera.view);
      pacer.stop();
      stage.dispose();
      shared.leave(this);
      this.#release(() => true);
    });
    shared.join(this);
    stage.setMode(settings.mode);
    this.showColours();
    showDrawing();
  }

  get size(): Size {
    return this.#camera.size;
  }

  close(): void {
    this.#closing.abort();
  }

  onContext(isLost: boolean): void {
    if (!isLost) this.pacer.changed();
    this.#host.onContext(isLost);
  }

  showColours(): void {
    this.#stage.setColours(this.#host.colours());
    this.#redraw();
  }

  /** Follows a change of the mode or the projection. */
  showSettings(): void {
    this.#stage.setMode(this.#host.settings.mode);
    this.#moves.moveView(this.#camera.view, this.#camera.fitting);
    if (!this.#isUnseen) this.#moves.keepFitted();
  }

  /** Puts the camera where it is for a new model. */
  reset(name = this.#host.settings.view): void {
    this.#moves.moveView(startView(this.#host.settings, SIDES[name]), true);
  }

  fit(name?: ViewName): void {
    if (this.#isUnseen || this.#host.drawing.bodies.length === 0) this.reset(name);
    else if (name) this.#moves.viewFrom(SIDES[name]);
    else this.#moves.fitView();
  }

  highlight(target: Target | undefined): void {
    this.#highlight = target;
    this.#light();
    this.#redraw();
  }

  /** Tells whether any of the target is drawn. */
  bringIntoView(target: Target): boolean {
    const { view, size } = this.#camera;
    const goal = this.#isUnseen
      ? undefined
      : this.#stage.viewOf(target, view, size, UP_VECTORS[this.#host.settings.up]);
    if (goal) this.#moves.animateViewTo(goal);
    return goal !== undefined;
  }

  /** Resolves when the complete model has been drawn, or at once if the element has no size. */
  async drawn(mustBeWhole: boolean): Promise<void> {
    if (this.#isUnseen) return;
    this.pacer.changed();
    await new Promise<void>((resolve) => this.#awaiting.set(resolve, mustBeWhole));
  }

  get #isUnseen(): boolean {
    return this.size.width === 0 || this.size.height === 0;
  }

  #measure(): Size {
    return { width: this.surface.clientWidth, height: this.surface.clientHeight };
  }

  #light(): void {
    this.#stage.light('highlight', this.#highlight ? [this.#highlight] : []);
  }

  #redraw(): void {
    if (this.#host.drawing.bodies.length > 0) this.pacer.changed();
  }

  #release(isDue: (mustBeWhole: boolean) => boolean): void {
    for (const [resolve, mustBeWhole] of this.#awaiting)
      if (isDue(mustBeWhole) && this.#awaiting.delete(resolve)) resolve();
  }
}
