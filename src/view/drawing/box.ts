import type { Mat4 } from '../../geometry/transform';
import { distance, lerp } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';

/** An axis-aligned box that grows around points. */
export class Box {
  readonly min: [number, number, number] = [Infinity, Infinity, Infinity];
  readonly max: [number, number, number] = [-Infinity, -Infinity, -Infinity];

  add(point: Vec3): void {
    // One overflowed coordinate in a file must not take the camera with it.
    if (!Number.isFinite(point[0] + point[1] + point[2])) return;
    for (let k = 0; k < 3; k++) {
      this.min[k] = Math.min(this.min[k], point[k]);
      this.max[k] = Math.max(this.max[k], point[k]);
    }
  }

  /** Adds packed points as placed by the matrix and measured along three axes. */
  addProjected(points: Float32Array, matrix: Mat4, axes: readonly Vec3[]): void {
    for (let axis = 0; axis < 3; axis++) {
      const along = axes[axis];
      const column = (k: number): number => along[0] * matrix[k] + along[1] * matrix[k + 1] + along[2] * matrix[k + 2];
      const [x, y, z, offset] = [column(0), column(4), column(8), column(12)];
      let [least, most] = [this.min[axis], this.max[axis]];
      for (let k = 0; k < points.length; k += 3) {
        const value = x * points[k] + y * points[k + 1] + z * points[k + 2] + offset;
        if (value < least && Number.isFinite(value)) least = value;
        if (value > most && Number.isFinite(value)) most = value;
      }
      this.min[axis] = least;
      this.max[axis] = most;
    }
  }

  get isEmpty(): boolean {
    return this.min[0] > this.max[0];
  }

  get centre(): Vec3 {
    return this.isEmpty ? [0, 0, 0] : lerp(this.min, this.max, 0.5);
  }

  /** Of the sphere around it. */
  get radius(): number {
    return this.isEmpty ? 0 : distance(this.min, this.max) / 2;
  }
}

/** Of a box given as its minimum x, y, z and maximum x, y, z. */
export function cornersOf(bounds: readonly number[]): Vec3[] {
  return [0, 1, 2, 3, 4, 5, 6, 7].map((k) => [bounds[k & 1 ? 3 : 0], bounds[k & 2 ? 4 : 1], bounds[k & 4 ? 5 : 2]]);
}

export function pointAt(positions: Float32Array, index: number): Vec3 {
  return [positions[3 * index], positions[3 * index + 1], positions[3 * index + 2]];
}
