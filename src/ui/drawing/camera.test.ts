import { describe, expect, it } from 'vitest';
import { dot, subtract } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { ISOMETRIC, axesOf, orbit, pan, pixelSize, pointUnder, zoom } from './camera';
import type { View } from './camera';

const SIZE = { width: 800, height: 500 };
const VIEW: View = { ...ISOMETRIC, centre: [3, -2, 7], radius: 40 };

function expectAtPixel(view: View, point: Vec3, x: number, y: number): void {
  const { right, up } = axesOf(view);
  const arm = subtract(point, view.centre);
  expect(SIZE.width / 2 + dot(arm, right) / pixelSize(view, SIZE)).toBeCloseTo(x);
  expect(SIZE.height / 2 - dot(arm, up) / pixelSize(view, SIZE)).toBeCloseTo(y);
}

describe('the point under the cursor', () => {
  const point = pointUnder(VIEW, SIZE, 130, 410);

  it('stays there in a zoom', () => expectAtPixel(zoom(VIEW, 3, point), point, 130, 410));
  it('stays there in an orbit', () => expectAtPixel(orbit(VIEW, { azimuth: 1, elevation: 4 }, point), point, 130, 410));
  it('follows it in a pan', () => expectAtPixel(pan(VIEW, SIZE, 20, -30), point, 150, 380));
});
