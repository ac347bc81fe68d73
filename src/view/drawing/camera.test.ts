import { describe, expect, it } from 'vitest';
import { normalise } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { ISOMETRIC, atDepthOf, axesOf, orientationOf, pan, pointUnder, project, zoom } from './camera';
import type { View } from './camera';
import { frustumTest } from './frustum';
import { STANDARD_VIEWS, orbit, orientationFrom } from './upright';

const SIZE = { width: 800, height: 500 };
const near = (vector: Vec3) => vector.map((value) => expect.closeTo(value));

function expectAtPixel(view: View, point: Vec3, x: number, y: number): void {
  expect(project(view, SIZE, point)).toMatchObject({ x: expect.closeTo(x), y: expect.closeTo(y) });
}

describe.each([false, true])('the point under the cursor, with perspective %s', (perspective) => {
  const view: View = { ...ISOMETRIC, roll: 0.4, centre: [3, -2, 7], radius: 40, perspective };
  const point = pointUnder(view, SIZE, 130, 410, 25);

  it('stays there in a zoom', () => expectAtPixel(zoom(view, 3, point), point, 130, 410));
  it('stays there in an orbit', () => expectAtPixel(orbit(view, 1, 4, point, 'y'), point, 130, 410));
  it('follows it in a pan', () => expectAtPixel(pan(atDepthOf(view, point), SIZE, 20, -30), point, 150, 380));
  it('is in sight there, and not elsewhere', () => {
    const sphere = Float64Array.of(...point, 0.1);
    expect(frustumTest(view, SIZE, { x: 130, y: 410, width: 9, height: 9 })(sphere)).toBe(true);
    expect(frustumTest(view, SIZE, { x: 150, y: 410, width: 9, height: 9 })(sphere)).toBe(false);
  });
});

it.each<[Vec3, Vec3]>([
  [
    [1, 2, 2],
    [2, 1, -2],
  ],
  [
    [0, 0, -3],
    [1, 1, 0],
  ],
])('looks from %j with %j up', (back, up) => {
  expect(axesOf(orientationOf(back, up))).toMatchObject({ back: near(normalise(back)), up: near(normalise(up)) });
});

it('takes the front of a Y-up model from +Z, and keeps Y up in an orbit', () => {
  const front = orientationFrom(STANDARD_VIEWS.Front, 'y');
  expect(axesOf(front)).toMatchObject({ back: near([0, 0, 1]), up: near([0, 1, 0]) });
  const turned = orbit({ ...front, centre: [0, 0, 0], radius: 1 }, Math.PI / 2, 0, [0, 0, 0], 'y');
  expect(axesOf(turned)).toMatchObject({ back: near([-1, 0, 0]), up: near([0, 1, 0]) });
});
