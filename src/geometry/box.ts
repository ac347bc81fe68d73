import { norm } from './vec3';
import type { Vec3 } from './vec3';

/** An axis-aligned box that grows to hold the points added. */
export class Box {
  readonly min: [number, number, number] = [Infinity, Infinity, Infinity];
  readonly max: [number, number, number] = [-Infinity, -Infinity, -Infinity];

  static around(points: Iterable<Vec3>): Box {
    const box = new Box();
    for (const point of points) box.add(point);
    return box;
  }

  add(point: Vec3): void {
    for (let k = 0; k < 3; k++) {
      if (point[k] < this.min[k]) this.min[k] = point[k];
      if (point[k] > this.max[k]) this.max[k] = point[k];
    }
  }

  get empty(): boolean {
    return this.min[0] > this.max[0];
  }

  get diagonal(): number {
    const { min, max } = this;
    return this.empty ? 0 : norm(max[0] - min[0], max[1] - min[1], max[2] - min[2]);
  }

  get centre(): Vec3 {
    const { min, max } = this;
    return this.empty ? [0, 0, 0] : [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2, (min[2] + max[2]) / 2];
  }
}
