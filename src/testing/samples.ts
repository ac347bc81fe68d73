import { DEFECTS } from './defects';
import { disc, hole, polygon, prism, revolve, roundedRectangle } from './solids';
import type { Point2, Profile } from './solids';
import { StepBuilder } from './step-builder';
import type { Product, Ref } from './step-builder';

const around = (count: number, radius: number, phase = 0): Point2[] =>
  Array.from({ length: count }, (_, i) => phase + (2 * Math.PI * i) / count).map((turn) => [
    radius * Math.cos(turn),
    radius * Math.sin(turn),
  ]);

const BOLTS = around(4, 42, Math.PI / 4);

function gear(teeth: number, root: number, tip: number): Profile {
  const shape = [
    [0, root],
    [0.18, tip],
    [0.42, tip],
    [0.6, root],
  ];
  const corners = Array.from({ length: teeth }, (_, tooth) =>
    shape.map(([share, radius]) => around(1, radius, (2 * Math.PI * (tooth + share)) / teeth)[0]),
  );
  return polygon(...corners.flat());
}

/** A geared spindle in a flanged housing, bolted to a plate. Sound. */
function assembly(): StepBuilder {
  const step = new StepBuilder();
  const styles: Ref[] = [];
  const component = (name: string, faces: Ref[], rgb: number[]): Product => {
    const solid = step.solid(faces);
    styles.push(step.colour(solid, rgb));
    return step.product(name, [solid], 'ADVANCED_BREP_SHAPE_REPRESENTATION');
  };
  const boltHoles = BOLTS.map(([x, y]) => hole(x, y, 4.2));
  const feet = [
    [-62, -42],
    [62, -42],
    [62, 42],
    [-62, 42],
  ].map(([x, y]) => hole(x, y, 5.5));
  const plate = component(
    'Base plate',
    prism(step, [roundedRectangle(150, 110, 13), hole(0, 0, 16), ...boltHoles, ...feet], 10),
    [0.62, 0.66, 0.72],
  );
  const flange = component('Flange', prism(step, [disc(0, 0, 52), hole(0, 0, 16), ...boltHoles], 8), [0.2, 0.45, 0.75]);
  const housingProfile: Profile = [
    ...polygon([10, 0]),
    { at: [29, 0], centre: [31.4, 7], clockwise: true },
    ...polygon([24, 7], [24, 30], [21, 36]),
    { at: [21, 40], centre: [18, 40] },
    ...polygon([18, 43], [10, 43]),
  ];
  const housing = component('Housing', revolve(step, housingProfile), [0.2, 0.45, 0.75]);
  const spindleProfile: Profile = [
    ...polygon([0, 0], [10, 0], [10, 74], [7, 77]),
    { at: [7, 84], centre: [0, 84] },
    { at: [0, 91] },
  ];
  const spindle = component('Spindle', revolve(step, spindleProfile), [0.8, 0.81, 0.83]);
  const windows = around(6, 22).map(([x, y]) => hole(x, y, 6));
  const wheel = component('Gear', prism(step, [gear(24, 34, 40), hole(0, 0, 10), ...windows], 9), [0.78, 0.36, 0.24]);
  const nut = component('Nut', prism(step, [polygon(...around(6, 7.5)), hole(0, 0, 4)], 6), [0.3, 0.32, 0.35]);
  const stud = component('Stud', revolve(step, polygon([0, 0], [4, 0], [4, 27], [3, 28], [0, 28])), [0.8, 0.81, 0.83]);

  const fastener = step.product('Fastener');
  step.place(fastener, stud, step.placement());
  step.place(fastener, nut, step.placement([0, 0, 18]));
  const unit = step.product('Spindle unit');
  const stack: [Product, number][] = [
    [plate, 0],
    [flange, 10],
    [housing, 18],
    [spindle, 0],
    [wheel, 62],
  ];
  for (const [product, z] of stack) step.place(unit, product, step.placement([0, 0, z]));
  for (const [x, y] of BOLTS) step.place(unit, fastener, step.placement([x, y, 0]));
  step.item('MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION', styles, step.context());
  return step;
}

/** A clamp with five faults, all of which the repairs mend. */
function damaged(): StepBuilder {
  const step = new StepBuilder();
  const outline: Profile = [
    ...polygon([0, 0], [90, 0], [90, 14], [74, 14]),
    { at: [68, 26], centre: [45, 26] },
    ...polygon([22, 26], [16, 14], [0, 14]),
  ];
  const faces = prism(step, [outline, hole(45, 26, 13), hole(9, 7, 3.5), hole(81, 7, 3.5)], 24);
  step.product('Clamp', [step.solid(faces)], 'ADVANCED_BREP_SHAPE_REPRESENTATION');
  DEFECTS.turnedFace(step, faces[0]);
  DEFECTS.loopOrder(step, faces[1]);
  DEFECTS.splitVertex(step, faces[7]);
  DEFECTS.edgeSense(step, faces[3]);
  DEFECTS.faceSense(step, faces[8]);
  return step;
}

/** The files in `public/samples/`, by name. */
export const SAMPLES = { 'assembly.stp': assembly, 'damaged.stp': damaged };
