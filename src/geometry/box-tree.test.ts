import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Box } from './box';
import { BoxTree, overlap } from './box-tree';

const coordinate = fc.integer({ min: 0, max: 9 });
const anyBox = fc
  .array(fc.tuple(coordinate, coordinate, coordinate), { maxLength: 2 })
  .map((points) => Box.around(points));

test('the tree finds what a look at every box finds', () => {
  fc.assert(
    fc.property(fc.array(anyBox, { maxLength: 200, size: 'max' }), anyBox, fc.nat(2), (boxes, box, reach) => {
      const expected = [...boxes.keys()].filter((i) => overlap(boxes[i], box, reach));
      expect(new BoxTree(boxes).near(box, reach).sort((a, b) => a - b)).toEqual(expected);
    }),
  );
});
