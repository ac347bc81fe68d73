import { ORIGIN, Z_AXIS, add, cross, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { fitCurve } from '../modelling/splines/fit-curve';
import { disc, hole, polygon, prism, radiusOf, revolve, roundedRectangle, sweptSurface } from './solids';
import type { Point2, Profile } from './solids';
import { circleNet, clamped, splineCurve, splineSurface, turnedSpline } from './splines';
import { NAME, StepBuilder } from './step-builder';
import type { Ref } from './step-builder';

// A model with a little of all that real files have much of. V8 compiles what it has seen run, and throws that code
// away at the first new kind of surface or number. So this has each kind, and numbers that are whole and that are not.

const KNOB: Profile = [
  ...polygon([4, 0], [12, 0], [12, 6], [10, 9]),
  { at: [10, 12], centre: [7, 12] },
  ...polygon([7, 15], [4, 15]),
];
const DOME: Profile = [...polygon([0, 0], [6, 0]), { at: [6, 4], centre: [0, 4] }, { at: [0, 10] }];

/** A profile turned through part of a circle: patches like those of fillets and chamfers, between two planes. */
function wedge(step: StepBuilder, profile: Profile, turn: number): Ref[] {
  const after = (i: number) => (i + 1) % profile.length;
  const ends = [0, turn].map((angle) => {
    const outwards: Vec3 = [Math.cos(angle), Math.sin(angle), 0];
    const normal = cross(outwards, Z_AXIS);
    const place = ([radius, z]: Point2): Vec3 => [radius * outwards[0], radius * outwards[1], z];
    const vertices = profile.map(({ at }) => step.vertex(place(at)));
    const edges = profile.map((corner, i) => {
      const curve = corner.centre
        ? step.circle(place(corner.centre), radiusOf(corner), normal, outwards)
        : step.line(place(corner.at), place(profile[after(i)].at));
      return step.edge(vertices[i], vertices[after(i)], curve);
    });
    return { vertices, edges, plane: step.plane(ORIGIN, normal, outwards) };
  });
  const [start, end] = ends;
  const rims = profile.map(({ at }, i) =>
    step.edge(start.vertices[i], end.vertices[i], step.circle([0, 0, at[1]], at[0])),
  );
  return [
    ...profile.map((corner, i) => {
      const [surface, sameSense] = sweptSurface(step, corner, profile[after(i)].at);
      const loop = step.loop(rims[i], end.edges[i], `-${rims[after(i)]}`, `-${start.edges[i]}`);
      return step.face(surface, [loop], sameSense);
    }),
    step.face(start.plane, [step.loop(...start.edges)]),
    step.face(end.plane, [step.loop(...end.edges.map((edge) => `-${edge}`).reverse())], false),
  ];
}

/** The curve together with its image in the parameters of a surface. */
function withPcurve(step: StepBuilder, curve: Ref, surface: Ref, from: Point2, to: Point2): Ref {
  const context = step.complex({
    GEOMETRIC_REPRESENTATION_CONTEXT: ['2'],
    PARAMETRIC_REPRESENTATION_CONTEXT: [],
    REPRESENTATION_CONTEXT: [NAME, NAME],
  });
  const span = [to[0] - from[0], to[1] - from[1]];
  const along = step.item('VECTOR', step.direction(span), Math.hypot(...span));
  const line = step.item('LINE', step.item('CARTESIAN_POINT', from), along);
  const pcurve = step.item('PCURVE', surface, step.item('DEFINITIONAL_REPRESENTATION', [line], context));
  return step.item('SURFACE_CURVE', curve, [pcurve], '.CURVE_3D.');
}

/** A bicubic sheet with pcurves along its sides, and a hole whose edge is a spline of many pieces. */
function wavySheet(step: StepBuilder): Ref {
  const direction = clamped(3, 6);
  const places = [0, 1 / 3, 1, 2, 8 / 3, 3];
  // The height is the sum of two splines, one in x and one in y, so it is easily found anywhere.
  const height = (t: number) => (t * (t - 1.5) * (t - 3)) / 2;
  const blossom = (i: number) => {
    const [a, b, c] = direction.knots.slice(i + 1, i + 4);
    return (a * b * c - 1.5 * (a * b + b * c + a * c) + 1.5 * (a + b + c)) / 2;
  };
  const rows = places.map((u, i) => places.map((v, k): Vec3 => [10 * u, 10 * v, 3 * blossom(i) + 2 * blossom(k)]));
  const at = (u: number, v: number): Vec3 => [10 * u, 10 * v, 3 * height(u) + 2 * height(v)];
  const surface = splineSurface(step, [direction, direction], rows);
  const corners: Point2[] = [[0, 0], [3, 0], [3, 3], [0, 3]]; // prettier-ignore
  const vertices = corners.map((corner) => step.vertex(at(...corner)));
  const sides = [rows.map((row) => row[0]), rows[5], rows.map((row) => row[5]).reverse(), rows[0].toReversed()];
  const border = sides.map((points, i) => {
    const next = (i + 1) % 4;
    const onward = subtract([...corners[next], 0], [...corners[i], 0]);
    const unit: Point2 = [corners[i][0] + onward[0] / 3, corners[i][1] + onward[1] / 3];
    const curve = withPcurve(step, splineCurve(step, direction, points), surface, corners[i], unit);
    return step.edge(vertices[i], vertices[next], curve);
  });
  const round = (turn: number) => at(1.4 + 0.7 * Math.cos(turn), 1.6 - 0.8 * Math.sin(turn));
  const halves = [0, Math.PI].map((turn) => step.vertex(round(turn)));
  const rim = halves.map((vertex, half) => {
    const points = Array.from({ length: 201 }, (_, i) => round(Math.PI * (half + i / 200)));
    const { form } = fitCurve(points, 2e-6);
    return step.edge(vertex, halves[1 - half], splineCurve(step, form, form.points));
  });
  return step.sheet([step.face(surface, [step.loop(...border), step.loop(...rim)])]);
}

/** A tube between two rims, one of which may be another curve than a circle. */
function tube(step: StepBuilder, surface: Ref, rims: readonly (readonly [start: Vec3, curve: Ref])[]): Ref {
  const [lower, upper] = rims.map(([start, curve]) => {
    const vertex = step.vertex(start);
    return step.edge(vertex, vertex, curve);
  });
  return step.sheet([step.face(surface, [step.loop(lower), step.loop(`-${upper}`)])]);
}

function tubes(step: StepBuilder): Ref[] {
  const { direction, points, weights } = circleNet();
  const ring = (radius: number, z: number) => {
    const net = points.map(([x, y]): Vec3 => [radius * x, radius * y, z]);
    return [net[0], splineCurve(step, direction, net, weights)] as const;
  };
  const slant = step.placement([0, 0, 12], [-3, 0, 4], [4, 0, 3]);
  const ellipse = step.item('ELLIPSE', slant, step.length(5), step.length(4));
  const vase = turnedSpline(step, clamped(3, 4), [[5, 0], [9, 4], [2, 8], [4, 12]]); // prettier-ignore
  const drawn = step.item('SURFACE_OF_LINEAR_EXTRUSION', ring(3, 0)[1], step.vector([0, 0, 1]));
  return [
    tube(step, step.item('CYLINDRICAL_SURFACE', step.placement(), step.length(4)), [
      [[4, 0, 0], step.circle(ORIGIN, 4)],
      [[4, 0, 15], ellipse],
    ]),
    tube(step, vase, [ring(5, 0), ring(4, 12)]),
    tube(step, drawn, [ring(3, 0), ring(3, 7)]),
  ];
}

export function warmUpModel(): StepBuilder {
  const step = new StepBuilder();
  const top = step.product('Warm-up');
  const styles: Ref[] = [];
  let placed = 0;
  const component = (item: Ref) => {
    const place = step.placement(add(ORIGIN, [70 * placed, 0, 0]), [0, Math.sin(placed), Math.cos(placed)]);
    step.place(top, step.product(`Part ${++placed}`, [item]), place);
  };
  const solid = (faces: Ref[]) => {
    const item = step.solid(faces);
    for (const styled of [item, faces[0]]) styles.push(step.colour(styled, [0.2, 0.45, 1]));
    component(item);
  };
  component(wavySheet(step));
  solid(prism(step, [polygon([0, 0], [30, 0], [30, 8], [12, 8], [12, 20], [0, 20]), hole(6, 12, 3)], 5));
  solid(wedge(step, KNOB, Math.PI));
  step.variant = { scale: Math.SQRT2 / 1.3, offset: [Math.PI, -Math.E / 1e4, 0] };
  tubes(step).forEach(component);
  const slot = roundedRectangle(9, 5, 2).map(({ at }) => at);
  solid(prism(step, [roundedRectangle(40, 24, 4), polygon(...slot.toReversed()), hole(13, 2, 2.5)], 3));
  solid(prism(step, [disc(0, 0, 9), hole(0, 0, 4)], 2, { seam: false }));
  solid(wedge(step, KNOB, Math.PI / 2));
  solid(revolve(step, KNOB));
  solid(revolve(step, DOME));
  solid(revolve(step, DOME, { swept: true }));
  step.item('MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION', styles, step.context());
  return step;
}

/** Exporters differ in blanks, names and line breaks, so every third instance is written in another way. */
export function inMixedLayout(text: string): string {
  return text.replace(/^#(\d+)=(\w+)\(''(,.*)\);$/gm, (line, id: string, entity: string, rest: string) => {
    if (Number(id) % 3 > 0) return line;
    const spaced = rest.replaceAll(',', ', ').replaceAll('(', '( ').replaceAll(')', ' )');
    return Number(id) % 2
      ? `#${id} = ${entity} ( 'NONE'${spaced} ) ;`
      : `#${id} = ${entity}(''${rest.replace(',', ',\n  ')});`;
  });
}
