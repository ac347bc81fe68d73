import type { Frame } from './stage/stage';

/** How long a frame may take while the view moves. */
const TARGET_MS = 80;
/** A model of fewer primitives is always drawn whole. */
const SMALL_MODEL = 100_000;
const LEAST_BUDGET = 15_000;
/** A slice of a picture at rest may take this many times as long. */
const RESTING_FACTOR = 4;
/** The view has come to rest after this long. */
const REST_MS = 200;
/** While bodies arrive, a frame is followed by a pause of this many times its cost: the workers need the cores. */
const PAUSE_FACTOR = 8;
const LEAST_PAUSE_MS = 400;
/** When no body has come for this long, as after a cancel, what there is is drawn in full. */
const STALL_MS = 3000;

export interface Painter {
  /** Asks for a call of `draw` at the next animation frame. */
  requestFrame(): void;
  /** Called before a new picture is begun. */
  prepare(): void;
  /** The primitives of the whole drawing. */
  load(): number;
  sketch(budget: number): Frame;
  inSlices(): (budget: number) => Frame;
  /** Resolves when the graphics card has caught up. */
  finished(): Promise<void>;
  drawn(frame: Frame): void;
}

/** Decides when to draw and how much, from what frames have cost. It asks for no frame while nothing changes. */
export class FramePacer {
  /** Primitives that can be drawn in `TARGET_MS`. */
  #budget = LEAST_BUDGET;
  #due: 'move' | 'growth' | 'whole' | undefined;
  #nextSlice: ((budget: number) => Frame) | undefined;
  #finishedAt = 0;
  #pauseEnd = 0;
  #unfinished = 0;
  #growthTimer: ReturnType<typeof setTimeout> | undefined;
  #restTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly painter: Painter) {}

  /** A picture has been begun that needs more frames, and the canvas must keep what it has. */
  get isMidPicture(): boolean {
    return !this.#due && this.#nextSlice !== undefined;
  }

  get isMoving(): boolean {
    return this.#due === 'move';
  }

  /** The camera has moved. */
  moved(): void {
    this.#ask('move');
  }

  /** More bodies have come, and yet more will. */
  grew(): void {
    this.#growthTimer ??= setTimeout(() => {
      this.#growthTimer = undefined;
      if (this.#unfinished > 0 || performance.now() < this.#pauseEnd) this.grew();
      else this.#ask(this.#due ?? 'growth');
    }, this.#pauseLeft());
  }

  /** Anything else, which is shown at once and in full. */
  changed(): void {
    this.#ask(this.#due === 'move' ? 'move' : 'whole');
  }

  draw(): void {
    const due = this.#due;
    if (!due && !this.#nextSlice) return;
    const startedAt = performance.now();
    if (due) {
      this.painter.prepare();
      this.stop();
      if (due === 'whole') this.#nextSlice = this.painter.inSlices();
    }
    const factor = this.#nextSlice ? RESTING_FACTOR : 1;
    const budget = factor * Math.max(this.#budget, this.painter.load() <= factor * SMALL_MODEL ? SMALL_MODEL : 0);
    const frame = this.#nextSlice?.(budget) ?? this.painter.sketch(budget);
    if (frame.isWhole) this.#nextSlice = undefined;
    else if (!this.#nextSlice) this.#restTimer = setTimeout(() => this.#rest(), due === 'move' ? REST_MS : STALL_MS);
    this.painter.drawn(frame);
    this.#unfinished++;
    void this.painter.finished().then(() => {
      this.#unfinished--;
      this.#learn(frame.primitives, performance.now() - startedAt);
      if (this.#nextSlice) this.painter.requestFrame();
    });
  }

  /** Drops all that is due. */
  stop(): void {
    clearTimeout(this.#growthTimer);
    clearTimeout(this.#restTimer);
    this.#due = this.#nextSlice = this.#growthTimer = undefined;
  }

  #ask(due: 'move' | 'growth' | 'whole'): void {
    this.#due = due;
    this.painter.requestFrame();
  }

  /** A slow frame can outlast the wait, and the moves that it held up must come first. */
  #rest(): void {
    if (this.#unfinished > 0 || performance.now() < this.#finishedAt + REST_MS) {
      this.#restTimer = setTimeout(() => this.#rest(), REST_MS / 2);
    } else if (this.#growthTimer === undefined) this.changed();
  }

  #pauseLeft(): number {
    return this.#unfinished > 0 ? LEAST_PAUSE_MS : this.#pauseEnd - performance.now();
  }

  #learn(primitives: number, time: number): void {
    this.#finishedAt = performance.now();
    this.#pauseEnd = this.#finishedAt + Math.max(LEAST_PAUSE_MS, PAUSE_FACTOR * time);
    const affordable = (primitives * TARGET_MS) / Math.max(time, 1);
    // A light frame that was slow says nothing about the model, and one hiccup must not turn it into boxes.
    if (time <= TARGET_MS) this.#budget = Math.max(this.#budget, affordable);
    else if (primitives > this.#budget / 4) this.#budget = Math.max(LEAST_BUDGET, this.#budget / 2, affordable);
  }
}
