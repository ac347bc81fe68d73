import { Box } from '../geometry/box';
import { clamp } from '../geometry/interval';
import { determinant, transformPoint } from '../geometry/transform';
import { roughBox } from '../mesh/body/body-mesher';
import { QUALITY_RANGE } from '../mesh/quality';
import type { Quality } from '../mesh/quality';
import type { Scene } from '../shape/assembly/scene';
import { treeOf } from '../shape/assembly/tree';
import { MILLIMETRES } from './parameters';
import type { Settings } from './parameters';

function meanSide(placements: Scene['placements'], boxes: readonly Box[]): number {
  const whole = new Box();
  for (const { body, matrix } of placements) {
    const { min, max, empty } = boxes[body];
    if (empty) continue;
    for (const [x] of [min, max])
      for (const [, y] of [min, max]) for (const [, , z] of [min, max]) whole.add(transformPoint(matrix, [x, y, z]));
  }
  return whole.empty ? 0 : [0, 1, 2].reduce((sum, axis) => sum + whole.max[axis] - whole.min[axis], 0) / 3;
}

/** By the keys of the bodies. A deflection holds for a whole product, where a chord is a share of one body's size. */
export function qualitiesOf(scene: Scene, settings: Settings): Quality[] {
  const { linearDeflection, linearDeflectionType, linearUnit, angularDeflection } = settings;
  const boxes = scene.bodies.map(({ shapes, item }) => roughBox(shapes.body(item)));
  const chords = boxes.map((): number => QUALITY_RANGE.chord[1]);
  for (const { first, end } of treeOf(scene)) {
    const placements = scene.placements.slice(first, end);
    const unit = linearDeflectionType === 'absolute_value' ? MILLIMETRES[linearUnit] : meanSide(placements, boxes);
    for (const { body, matrix } of placements) {
      const size = boxes[body].diagonal * Math.cbrt(Math.abs(determinant(matrix)));
      if (size > 0) chords[body] = Math.min(chords[body], (linearDeflection * unit) / size);
    }
  }
  // Open CASCADE gives a circle two segments for each such angle.
  const angle = clamp((angularDeflection * 90) / Math.PI, ...QUALITY_RANGE.angle);
  return chords.map((chord) => ({ chord: clamp(chord, ...QUALITY_RANGE.chord), angle }));
}
