import { expect, test } from 'vitest';
import { Session } from '../index';
import { composite, stateCentroid } from '../testing/excess';
import { exercise } from '../testing/exercise';
import { annotatedBrick } from '../testing/pmi';
import { cylinder } from '../testing/solids';
import { NAME, StepBuilder, idOf, part } from '../testing/step-builder';

/** One of each kind of curve, surface, point and wrapper that is made of another. */
function derivedGeometry(): StepBuilder {
  return part((step) => {
    const up = step.direction([0, 0, 1]);
    const moved = step.item(
      'CARTESIAN_TRANSFORMATION_OPERATOR_3D',
      NAME,
      NAME,
      '$',
      '$',
      step.point([1, 0, 0]),
      '$',
      '$',
    );
    const trimmed = (curve: string) =>
      step.item('TRIMMED_CURVE', curve, ['PARAMETER_VALUE(0.)'], ['PARAMETER_VALUE(1.)'], true, '.PARAMETER.');
    const line = trimmed(step.line([1, 0, 0], [2, 1, 0]));
    const swept = step.item('SURFACE_OF_LINEAR_EXTRUSION', line, step.vector([0, 0, 1]));
    const surface = step.item('SURFACE_REPLICA', step.item('OFFSET_SURFACE', swept, 1, false), moved);
    const patch = step.item('RECTANGULAR_TRIMMED_SURFACE', surface, 0, 1, 0, 1, true, true);
    const pcurve = step.item('PCURVE', swept, step.item('DEFINITIONAL_REPRESENTATION', [line], step.context()));
    const onSurface = step.item('SURFACE_CURVE', line, [pcurve, pcurve], '.CURVE_3D.');
    const curve = step.item('CURVE_REPLICA', step.item('OFFSET_CURVE_3D', onSurface, 1, false, up), moved);
    const point = step.item('POINT_REPLICA', step.item('POINT_ON_CURVE', line, 0.5), moved);
    const dots = step.item('TESSELLATED_POINT_SET', step.item('COORDINATES_LIST', '1', [[0, 0, 0]]), ['1']);
    const faces = cylinder(step, 2, 3).map((face) => step.item('ORIENTED_FACE', '*', face, true));
    return [
      step.item('GEOMETRIC_SET', [
        patch,
        composite(step, [curve, line]),
        step.item('POLYLINE', [point, step.point([0, 0, 0])]),
      ]),
      step.item('TESSELLATED_GEOMETRIC_SET', [dots]),
      step.item('MANIFOLD_SOLID_BREP', step.item('ORIENTED_CLOSED_SHELL', '*', step.item('CLOSED_SHELL', faces), true)),
      step.item('CSG_SOLID', step.item('SPHERE', 1, step.point([9, 9, 9]))),
    ];
  });
}

/** Usages, mapped items, converted units, styles and a stated property. */
function styledAssembly(): StepBuilder {
  const step = new StepBuilder({ inchesAndDegrees: true });
  const solid = step.solid(cylinder(step, 2, 3));
  const [pin, pair, top] = [step.product('pin', [solid]), step.product('pair'), step.product('top')];
  step.item('OVER_RIDING_STYLED_ITEM', [step.style([0, 1, 0])], solid, step.colour(solid, [1, 0, 0], 0.5));
  step.map(pair, pin, step.placement());
  step.place(top, pair, step.placement());
  stateCentroid(step, top);
  return step;
}

/** For the first instance of each entity that is new: every reference of it turned to itself, and to its nearest user. */
function* cyclesIn(text: string, entities: Set<string>): Generator<[string, number, string]> {
  const lines = text.split('\n');
  for (const line of lines) {
    const [, self, entity, rest] = /^(#\d+)=(\(*\w+)(.*#.*)/.exec(line) ?? [];
    if (!self || entities.has(entity)) continue;
    entities.add(entity);
    const user = lines.find((other) => new RegExp(`=.*${self}\\b`).test(other))?.split('=')[0];
    for (const target of user ? [self, user] : [self]) {
      const bent = `${self}=${entity}${rest.replace(/#\d+/g, target)}`;
      yield [bent, idOf(self), text.replace(line, () => bent)];
    }
  }
}

const OUR_FAULT = /call stack|fault in Steplens|TypeError|RangeError/;

test('no instance that refers to itself or to its user hangs or overflows anything', async () => {
  const entities = new Set<string>();
  for (const step of [derivedGeometry(), styledAssembly(), annotatedBrick().step]) {
    for (const [line, id, text] of cyclesIn(step.text(), entities)) {
      const session = await Session.open('cycle.stp', new TextEncoder().encode(text));
      expect(JSON.stringify([await exercise(session, [id]), session.repairs]), line).not.toMatch(OUR_FAULT);
    }
  }
  expect(entities.size).toBeGreaterThan(70);
}, 180_000);

test('a curve whose every alternative is itself is given up', async () => {
  const step = part((step) => {
    const curves = Array.from({ length: 7 }, (_, i) => `#${step.records.length + 1 + i}`);
    for (const curve of curves) step.item('SURFACE_CURVE', curve, curves, '.CURVE_3D.');
    return step.item('GEOMETRIC_CURVE_SET', curves.slice(0, 1));
  });
  const findings = await exercise(await Session.open('cycle.stp', step.bytes()), [1]);
  expect(findings.map(({ message }) => message).join()).toContain('#1 is defined by itself');
});

test('part files that name each other, or themselves, are read once', async () => {
  const naming = (...files: string[]) => {
    const step = new StepBuilder();
    const product = step.product('part');
    for (const file of files) step.external(product, file);
    return step.bytes();
  };
  const session = await Session.open('a.stp', naming('b.stp'));
  const files = { paths: ['a.stp', 'b.stp'], read: async () => naming('a.stp', 'b.stp') };
  expect(await session.loadParts(files)).toEqual(['b.stp']);
  expect((await exercise(session, [])).map(({ code }) => code)).toContain('structure.assembly-cycle');
});
