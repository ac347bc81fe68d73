import type { InstancedBufferGeometry } from 'three';
import type { Drawable } from './geometry';

/** Calls cost the main thread, however fast the graphics card is. This many stay well under 100 ms. */
const MOST_CALLS = 3000;
/** The first call for some geometry also makes and fills its buffers. */
const FIRST_CALL = 8;
const VERTICES_FOR_A_CALL = 1000;

/** Its triangles, segments or points, at all occurrences. */
export function primitivesOf({ geometry }: Drawable): number {
  const { index, instanceCount } = geometry;
  return instanceCount * (index ? index.count / 3 : geometry.getAttribute('position').count / 2);
}

/** What one frame may still draw. */
export class FrameBudget {
  primitives = 0;
  #calls = 0;

  constructor(
    private readonly mostPrimitives: number,
    /** The geometry that the graphics card has. What is taken is added. */
    private readonly uploaded: WeakSet<InstancedBufferGeometry>,
  ) {}

  /** Books the objects if they fit, or if `regardless`. */
  take(objects: readonly Drawable[], regardless = false): boolean {
    let [primitives, calls] = [this.primitives, this.#calls];
    for (const object of objects) {
      const { geometry } = object;
      primitives += primitivesOf(object);
      calls += this.uploaded.has(geometry)
        ? 1
        : FIRST_CALL + geometry.getAttribute('position').count / VERTICES_FOR_A_CALL;
    }
    if (!regardless && (primitives > this.mostPrimitives || calls > MOST_CALLS)) return false;
    this.primitives = primitives;
    this.#calls = calls;
    for (const { geometry } of objects) this.uploaded.add(geometry);
    return true;
  }
}
