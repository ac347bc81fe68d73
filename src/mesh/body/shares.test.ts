import { expect, test } from 'vitest';
import { atOnce } from '../../base/work';
import { Model } from '../../model/model';
import { Scene } from '../../shape/assembly/scene';
import { Shapes } from '../../shape/shapes';
import { disc, hole, prism, roundedRectangle, torus } from '../../testing/solids';
import { part } from '../../testing/step-builder';
import { DEFAULT_QUALITY } from '../quality';
import { meshBody } from './body-mesher';
import { packBody } from './pack';
import { unpackFacts } from './packed-facts';
import { joinShares, meshShare } from './shares';

/** As another thread has it. */
function readAnew(bytes) {
  const [source] = new Scene(Shapes.of(Model.read(bytes))).bodies;
  return { source, body: source.shapes.body(source.item) };
}

const holes = [-10, 0, 10].map((x) => hole(x, 0, 3));
/** Its chords are out of step with those of a circle that starts on the x axis. */
const bore = [{ at: [9.97 * Math.cos(0.1), 9.97 * Math.sin(0.1)], centre: [0, 0], clockwise: true }];

test.each([
  ['a plate with holes', (step) => prism(step, [roundedRectangle(40, 20, 4), ...holes], 5), false],
  ['a ring, which has fewer faces than there are shares', (step) => torus(step, 10, 2), false],
  ['a tube whose wall needs finer edges', (step) => prism(step, [disc(0, 0, 10), bore], 90), true],
])('%s comes out the same from three shares as in one piece', (_, faces, leavesSome) => {
  const bytes = part((step) => step.solid(faces(step))).bytes();
  const shares = [0, 1, 2].map((index) => atOnce(meshShare(readAnew(bytes).body, DEFAULT_QUALITY, index, 3)));
  const { source, body } = readAnew(bytes);
  const whole = packBody(atOnce(meshBody(body, DEFAULT_QUALITY)), source);
  expect(packBody(atOnce(joinShares(body, DEFAULT_QUALITY, structuredClone(shares))), source)).toEqual(whole);
  const done = shares.reduce((sum, { facts }) => sum + unpackFacts(body, facts).faces.size, 0);
  expect(done < whole.faces.length).toBe(leavesSome);
});
