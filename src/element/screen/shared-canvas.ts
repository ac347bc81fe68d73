import { WebGLRenderer } from 'three';
import type { Size } from '../../view/drawing/camera';
import type { FramePacer } from '../../view/frame-pacer';

/** More would cost four times the pixels for nothing that can be seen. */
const MOST_PIXEL_RATIO = 2;
/** After this long, the viewers that still wait are left for the next animation frame. */
const FRAME_MS = 12;

/** A viewer that draws on the shared canvas. */
export interface Tenant {
  /** Its only child is the shared canvas, or a copy of what it last drew there. */
  readonly surface: HTMLElement;
  readonly pacer: FramePacer;
  readonly size: Size;
  onContext(isLost: boolean): void;
}

/**
 * One WebGL context for all viewers, since a browser gives a page about sixteen. The canvas moves to whichever viewer
 * draws, and leaves a copy behind, so a viewer that is being turned copies nothing.
 */
export class SharedCanvas {
  static #current: SharedCanvas | undefined;

  readonly renderer: WebGLRenderer;
  readonly #closing = new AbortController();
  readonly #tenants = new Set<Tenant>();
  readonly #waiting = new Set<Tenant>();
  #holder: Tenant | undefined;
  #frame: number | undefined;

  /** Throws if the browser has no WebGL 2. */
  static get(): SharedCanvas {
    return (SharedCanvas.#current ??= new SharedCanvas());
  }

  private constructor() {
    const canvas = document.createElement('canvas');
    // A large model is drawn over several frames, so the canvas has to keep what it has.
    const context = canvas.getContext('webgl2', { alpha: true, antialias: true, preserveDrawingBuffer: true });
    if (!context) throw new Error('This browser offers no WebGL 2, so the model cannot be drawn.');
    this.renderer = new WebGLRenderer({ canvas, context });
    this.renderer.setClearColor(0, 0);
    const { signal } = this.#closing;
    const tell = (isLost: boolean) => () => this.#tenants.forEach((tenant) => tenant.onContext(isLost));
    canvas.addEventListener('webglcontextlost', tell(true), { signal });
    canvas.addEventListener('webglcontextrestored', tell(false), { signal });
  }

  join(tenant: Tenant): void {
    this.#tenants.add(tenant);
  }

  /** The context goes with the last tenant. */
  leave(tenant: Tenant): void {
    this.#tenants.delete(tenant);
    this.#waiting.delete(tenant);
    tenant.surface.replaceChildren();
    if (this.#holder === tenant) this.#holder = undefined;
    if (this.#tenants.size > 0) return this.#schedule();
    cancelAnimationFrame(this.#frame ?? 0);
    this.#closing.abort();
    this.renderer.dispose();
    if (!this.renderer.getContext().isContextLost()) this.renderer.forceContextLoss();
    SharedCanvas.#current = undefined;
  }

  requestFrame(tenant: Tenant): void {
    if (!this.#tenants.has(tenant)) return;
    this.#waiting.add(tenant);
    this.#schedule();
  }

  #schedule(): void {
    if (this.#waiting.size > 0) this.#frame ??= requestAnimationFrame(() => this.#drawWaiting());
  }

  /** A picture that takes several frames is given up only for a viewer whose camera moves. */
  #mayDraw(tenant: Tenant): boolean {
    return tenant === this.#holder || tenant.pacer.isMoving || !this.#holder?.pacer.isMidPicture;
  }

  #drawWaiting(): void {
    const end = performance.now() + FRAME_MS;
    try {
      for (const tenant of [...this.#waiting]) {
        if (!this.#mayDraw(tenant)) continue;
        this.#draw(tenant);
        if (performance.now() > end) break;
      }
    } finally {
      this.#frame = undefined;
      this.#schedule();
    }
  }

  #draw(tenant: Tenant): void {
    const { renderer } = this;
    const { width, height } = tenant.size;
    if (width === 0 || height === 0) {
      this.#waiting.delete(tenant);
      return tenant.pacer.stop();
    }
    const ratio = Math.min(devicePixelRatio, MOST_PIXEL_RATIO);
    const isNew = tenant !== this.#holder;
    if (isNew) this.#handTo(tenant);
    const canvas = renderer.domElement;
    const isResized =
      ratio !== renderer.getPixelRatio() ||
      canvas.width !== Math.floor(width * ratio) ||
      canvas.height !== Math.floor(height * ratio);
    if (isResized) renderer.setDrawingBufferSize(width, height, ratio);
    if (isNew || isResized) tenant.pacer.changed();
    // Fitting the camera, which a picture may begin with, asks for the frame that is being drawn.
    try {
      tenant.pacer.draw();
    } finally {
      this.#waiting.delete(tenant);
    }
  }

  #handTo(tenant: Tenant): void {
    const canvas = this.renderer.domElement;
    const last = this.#holder;
    if (last) {
      const copy = Object.assign(document.createElement('canvas'), { width: canvas.width, height: canvas.height });
      copy.getContext('2d')?.drawImage(canvas, 0, 0);
      last.surface.replaceChildren(copy);
      if (last.pacer.isMidPicture) last.pacer.changed();
    }
    this.#holder = tenant;
    tenant.surface.replaceChildren(canvas);
  }
}
