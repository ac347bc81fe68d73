import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Session, isGrave } from '../index';
import { anatomy } from '../testing/defects';
import { hole, prism, roundedRectangle } from '../testing/solids';
import { VARIANTS, idOf, part } from '../testing/step-builder';

// Two defects of any kinds in one body. The result is the sound solid, or says that it is not.

const VOLUME = 5 * (200 - 16 + 4 * Math.PI - 2.25 * Math.PI);
const AREA = 2 * (VOLUME / 5) + 5 * (44 + 4 * Math.PI + 3 * Math.PI);
const FACES = 11;

const copy = (step, ref) => step.add(step.records[idOf(ref) - 1].type, ...structuredClone(step.args(ref)));
const shellOf = (step) => step.args(step.all('CLOSED_SHELL')[0]);

function shifted(step, point, by) {
  const coordinates = step.args(point)[1].map((x, k) => x + step.length(by * [0.6, 0.5, 0.7][k]));
  return step.item('CARTESIAN_POINT', coordinates);
}

/** Of a curve or a surface, whose first attribute is a point or a placement. */
function shiftedGeometry(step, ref) {
  const moved = copy(step, ref);
  const isLine = step.records[idOf(ref) - 1].type === 'LINE';
  const holder = step.args(isLine ? moved : (step.args(moved)[1] = copy(step, step.args(moved)[1])));
  holder[1] = shifted(step, holder[1], 0.06);
  return moved;
}

const DEFECTS = {
  faceLost: (step, { face }) =>
    (shellOf(step)[1] = shellOf(step)[1].map((each) => (each === face ? `#9${idOf(face)}0` : each))),
  faceDoubled: (step, { face }) => shellOf(step)[1].push(copy(step, face)),
  surfaceLost: (step, { face }) => (step.args(face)[2] = '#99998'),
  surfaceShifted: (step, { face }) => (step.args(face)[2] = shiftedGeometry(step, step.args(face)[2])),
  boundDropped: (step, { face }) => step.args(face)[1].pop(),
  boundDoubled: (step, { face, bound }) => step.args(face)[1].push(copy(step, bound)),
  useLost: (step, { loop, use }) =>
    (step.args(loop)[1] = step.args(loop)[1].map((each) => (each === use ? '#99997' : each))),
  useDoubled: (step, { loop, use }) => step.args(loop)[1].splice(step.args(loop)[1].indexOf(use), 0, copy(step, use)),
  endsSwapped: (step, { edge }) => step.args(edge).splice(1, 2, step.args(edge)[2], step.args(edge)[1]),
  senseReversed: (step, { edge }) => (step.args(edge)[4] = !step.args(edge)[4]),
  curveLost: (step, { edge }) => (step.args(edge)[3] = '#99996'),
  curveShifted: (step, { edge }) => (step.args(edge)[3] = shiftedGeometry(step, step.args(edge)[3])),
  pointLost: (step, { start }) => (step.args(start)[1] = '#99995'),
  pointFarOff: (step, { start }) => (step.args(start)[1] = shifted(step, step.args(start)[1], 3)),
};

const place = fc.record({ kind: fc.constantFrom(...Object.keys(DEFECTS)), face: fc.nat(FACES - 1), use: fc.nat(3) });

test('two defects in one body are healed, or left in plain sight', async () => {
  const outcomes = { healed: 0, left: 0 };
  const variant = fc.constantFrom(VARIANTS.plain, VARIANTS['in inches and degrees']);
  await fc.assert(
    fc.asyncProperty(place, place, variant, async (a, b, units) => {
      fc.pre(a.face !== b.face);
      const step = part((each) => each.solid(prism(each, [roundedRectangle(20, 10, 2), hole(3, 0, 1.5)], 5)), units);
      const sites = [a, b].map(({ face, use }) => {
        const ref = step.all('ADVANCED_FACE')[face];
        return { face: ref, ...anatomy(step, ref, use) };
      });
      fc.pre(sites[0].edge !== sites[1].edge && sites[0].start !== sites[1].start);
      [a, b].forEach(({ kind }, i) => DEFECTS[kind](step, sites[i]));

      const session = await Session.open('part.stp', step.bytes());
      const { findings, repairs } = await session.repair({ unsafe: true });
      if (findings.some(isGrave) || repairs.some(({ guessed, name }) => guessed || name === 'raise-uncertainty')) {
        outcomes.left++;
        return;
      }
      const { volume, area } = (await session.review()).properties.after;
      expect([volume / VOLUME, area / AREA]).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
      outcomes.healed++;
    }),
    { seed: 16, numRuns: 60 },
  );
  expect(outcomes.healed).toBeGreaterThan(4 * outcomes.left);
});
