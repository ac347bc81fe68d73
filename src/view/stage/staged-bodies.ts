import type { Mode } from '../display';
import { shownOccurrences } from '../drawing/drawing';
import type { DrawnBody, Occurrence } from '../drawing/drawing';
import { spheresOf } from '../drawing/frustum';
import { join } from '../drawing/mesh-ranges';
import { bodyObjects } from './body-objects';
import type { BodyObjects } from './body-objects';
import { primitivesOf } from './frame-budget';
import { occurrenceBuffer } from './geometry';
import type { Drawable } from './geometry';
import type { Materials } from './materials';
import { inMode } from './modes';
import { boxesOf } from './proxy-boxes';

/** Freeing the buffers of a large model in one go would hold up the file that replaces it. */
const DISPOSALS_AT_ONCE = 1000;

export class StagedBody {
  readonly objects: BodyObjects;
  spheres: Float64Array;
  #boxes: Float32Array | undefined;
  readonly #modes: Partial<Record<Mode, BodyObjects>> = {};

  constructor(
    public drawn: DrawnBody,
    private readonly materials: Materials,
    /** Of a batch: those that were merged into it. */
    private readonly members?: readonly StagedBody[],
  ) {
    this.objects = bodyObjects(drawn, materials);
    this.spheres = spheresOf(drawn);
  }

  get boxes(): Float32Array {
    const own = this.#boxes ? undefined : this.members?.map(({ boxes }) => boxes);
    return (this.#boxes ??= own ? join<Float32Array>(own, Float32Array) : boxesOf(this.drawn));
  }

  get all(): Drawable[] {
    return [this.objects, ...Object.values(this.#modes)].flatMap(({ opaque, rest, ids }) => [
      ...opaque,
      ...rest,
      ...ids,
    ]);
  }

  in(mode: Mode): BodyObjects {
    return (this.#modes[mode] ??= inMode(mode, this.drawn, this.objects, this.materials));
  }

  /** Stands for the body from now on, if that has the same mesh, shown at the same occurrences. */
  adopt(body: DrawnBody): boolean {
    const { mesh, occurrences } = this.drawn;
    const isAlike = ({ hidden, ghost, colour }: Occurrence, k: number) =>
      hidden === occurrences[k].hidden && ghost === occurrences[k].ghost && colour?.[3] === occurrences[k].colour?.[3];
    if (body.mesh !== mesh || !body.occurrences.every(isAlike)) return false;
    this.drawn = body;
    this.move();
    return true;
  }

  /** Takes the occurrences' matrices anew. The triangles stay on the graphics card. */
  move(): void {
    this.objects.places.set(occurrenceBuffer(shownOccurrences(this.drawn)).array, 0).needsUpdate = true;
    this.spheres = spheresOf(this.drawn);
    this.#boxes = undefined;
  }
}

/** Frees the objects' buffers on the graphics card. */
export function release(objects: readonly Drawable[], from = 0): void {
  const to = from + DISPOSALS_AT_ONCE;
  for (const { geometry } of objects.slice(from, to)) geometry.dispose();
  if (to < objects.length) setTimeout(release, 0, objects, to);
}

/** The objects for a drawing's bodies. */
export class StagedBodies {
  primitives = 0;
  readonly #staged: StagedBody[] = [];
  /** A drawing only adds to its list of bodies; to drop some, it starts a new list. */
  #source: readonly DrawnBody[] = [];
  #isSorted = true;

  constructor(private readonly materials: Materials) {}

  get all(): readonly StagedBody[] {
    return this.#staged;
  }

  /** Tells whether bodies were dropped. */
  update(bodies: readonly DrawnBody[]): boolean {
    const drops = bodies !== this.#source && this.#staged.length > 0;
    // Hiding one part must not send all the others to the graphics card again.
    const stale = new Map((drops ? this.#staged.splice(0) : []).map((body) => [body.drawn.mesh, body]));
    if (drops) this.primitives = 0;
    this.#source = bodies;
    for (const body of bodies.slice(this.#staged.length)) {
      const known = stale.get(body.mesh);
      const staged = known?.adopt(body) ? known : new StagedBody(body, this.materials);
      if (staged === known) stale.delete(body.mesh);
      for (const object of [...staged.objects.opaque, ...staged.objects.rest]) this.primitives += primitivesOf(object);
      this.#staged.push(staged);
      this.#isSorted = false;
    }
    release([...stale.values()].flatMap(({ all }) => all));
    return drops;
  }

  move(): void {
    for (const body of this.#staged) body.move();
  }

  /** The largest first, since they say most about the model. */
  inFrustum(sees: (spheres: Float64Array) => boolean): StagedBody[] {
    if (!this.#isSorted) this.#staged.sort((a, b) => (b.spheres[3] || 0) - (a.spheres[3] || 0));
    this.#isSorted = true;
    return this.#staged.filter(({ spheres }) => sees(spheres));
  }
}
