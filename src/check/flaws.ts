import type { FlawKind } from '../shape/flaw';
import type { Check } from './check';
import { finding } from './finding';
import type { Code, Severity } from './finding';
import { overBodies } from './shape-check';
import type { ShapeContext } from './shape-check';

const FLAWS: Record<FlawKind, [family: string, Severity, title: string, explanation: string]> = {
  'zero-direction': [
    'geometry',
    'error',
    'Direction of no length',
    'All ratios of a direction are zero. Steplens draws with the default direction; other systems may refuse the geometry.',
  ],
  'parallel-directions': [
    'geometry',
    'error',
    'Parallel axes',
    'The reference direction of a placement lies along its axis, so it fixes no second axis. Steplens picks one.',
  ],
  'bad-radius': [
    'geometry',
    'error',
    'Radius not positive',
    'A radius or a size that must be positive is zero or negative.',
  ],
  'negative-torus': [
    'geometry',
    'warning',
    'Torus with a negative radius',
    'Some exporters mark the inner sheet of a torus with a negative major radius. The standard forbids it, and systems that do not know the habit turn the face over.',
  ],
  'bad-cone-angle': [
    'geometry',
    'warning',
    'Cone angle not positive',
    'The half angle of a cone must lie between 0 and 90 degrees. Steplens keeps its sign; other systems may not.',
  ],
  'malformed-spline': [
    'geometry',
    'error',
    'Malformed B-spline',
    'The degree, knots, weights and control points of a spline do not fit together.',
  ],
  'false-angle-unit': [
    'structure',
    'error',
    'Wrong angle unit',
    'An angle is written in another unit than the one declared. Steplens reads it so that the face fits its vertices.',
  ],
  'nested-orientation': [
    'topology',
    'warning',
    'Nested orientation',
    'An oriented edge, face or shell refers to another oriented one. Steplens applies both; the standard forbids it.',
  ],
  'no-units': [
    'structure',
    'warning',
    'No units',
    'A shape states no length unit. Another system may assume a different one and import it at the wrong size.',
  ],
  'reversed-link': [
    'structure',
    'warning',
    'Reversed assembly link',
    'A link names assembly and component, or their placements, in the wrong order. Steplens goes by the product structure; a system that does not will misplace the part.',
  ],
  'unplaced-occurrence': [
    'structure',
    'warning',
    'Occurrence without a placement',
    'A component is used in an assembly with no usable transformation.',
  ],
  'assembly-cycle': [
    'structure',
    'error',
    'Assembly contains itself',
    'Following the components of an assembly leads back to that assembly, so it has no end.',
  ],
  'assembly-too-large': [
    'structure',
    'limitation',
    'Assembly too large',
    'The assembly unfolds into more occurrences or levels than Steplens draws.',
  ],
  'no-product': [
    'structure',
    'warning',
    'Shape without a product',
    'No product leads to this shape. Steplens shows it; many systems import nothing.',
  ],
  'missing-part-file': [
    'structure',
    'limitation',
    'Part file missing',
    'The assembly keeps a part in another file, which is not at hand, so that part is neither drawn nor checked. Drop the file on the page, or put it in the folder of the assembly.',
  ],
  'colour-out-of-range': [
    'structure',
    'warning',
    'Colour out of range',
    'The channels of a colour must lie between 0 and 1.',
  ],
  'transparent-body': [
    'structure',
    'warning',
    'Wholly transparent body',
    'A solid has a transparency of 1, so it is there but cannot be seen. The exporter may have meant opacity.',
  ],
  'not-drawn': [
    'mesh',
    'limitation',
    'Shape not drawn',
    'An item of a shape is of a kind that Steplens cannot evaluate, or cannot be read. It is neither drawn nor checked.',
  ],
};

const CODES = new Map(
  Object.entries(FLAWS).map(([kind, [family, severity, title, explanation]]): [string, Code] => [
    kind,
    { code: `${family}.${kind}`, level: 1, severity, title, explanation },
  ]),
);

function flawCheck(task: string, limitations: boolean): Check<ShapeContext> {
  const codes = [...CODES.values()].filter((code) => (code.severity === 'limitation') === limitations);
  return {
    task,
    level: 1,
    withMesh: limitations,
    codes,
    *run({ shapes, sceneFlaws, report }) {
      const inScene = sceneFlaws();
      yield* overBodies(shapes, () => undefined);
      for (const { kind, message, instances } of [...shapes.flaws, ...inScene]) {
        const code = CODES.get(kind) as Code;
        if (codes.includes(code)) report(finding(code, message, instances));
      }
    },
  };
}

/** The faults that reading got round. */
export const FLAW_CHECK = flawCheck('Reading shapes', false);
/** What reading had to leave out. */
export const OMISSION_CHECK = flawCheck('Reading shapes', true);
