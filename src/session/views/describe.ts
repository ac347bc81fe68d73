import { count } from '../../base/wording';
import { isA, one } from '../../entities/entity';
import type { Curve } from '../../geometry/curve';
import { Ellipse } from '../../geometry/elementary-curves';
import { Cone, Sphere, Torus } from '../../geometry/elementary-surfaces';
import type { Surface } from '../../geometry/surface';
import { distance } from '../../geometry/vec3';
import { holdersOf } from '../../shape/assembly/holders';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Body } from '../../shape/brep';
import type { Shapes } from '../../shape/shapes';
import { DEGREE } from '../../shape/units';
import type { InstanceDescription } from '../view-data';

const MAX_TEXT = 2000;

const rounded = (value: number) => String(Number(value.toFixed(4)));

function surfaceSummary(surface: Surface): string {
  if (surface instanceof Torus)
    return `torus, radii ${rounded(surface.majorRadius)} and ${rounded(surface.minorRadius)} mm`;
  if (surface instanceof Cone && surface.kind === 'cone')
    return `cone, half angle ${rounded(surface.semiAngle / DEGREE)}°`;
  if (surface instanceof Cone || surface instanceof Sphere)
    return `${surface.kind}, radius ${rounded(surface.radius)} mm`;
  return ['spline', 'offset'].includes(surface.kind) ? `${surface.kind} surface` : surface.kind;
}

function curveSummary(curve: Curve): string {
  return curve instanceof Ellipse && curve.kind === 'circle'
    ? `circle, radius ${rounded(curve.semiAxisX)} mm`
    : curve.kind;
}

function summaryIn(body: Body, id: number): string | undefined {
  const faces = facesOf(body.shells);
  if (body.id === id)
    return body.kind === 'wire'
      ? count(body.wires.length, 'curve')
      : `${body.kind} of ${count(faces.length + body.patches.length, 'face')}`;
  const face = faces.find((candidate) => candidate.id === id);
  if (face) return face.surface ? `face on ${one(surfaceSummary(face.surface))}` : 'face';
  for (const { curve, start, end, ...edge } of [...edgesOf(faces), ...body.wires]) {
    if (edge.id === id && curve?.kind === 'line') return `line, ${rounded(distance(start.point, end.point))} mm long`;
    if (edge.id === id) return curve ? curveSummary(curve) : '';
    const vertex = [start, end].find((candidate) => candidate.id === id);
    if (vertex) return `vertex at ${vertex.point.map(rounded).join(', ')} mm`;
  }
  return undefined;
}

export function describeInstance(shapes: Shapes, id: number): InstanceDescription | undefined {
  const { model } = shapes;
  const type = model.typeOf(id);
  const text = model.textOf(id, MAX_TEXT + 1);
  if (!type || text === undefined) return undefined;
  let summary;
  if (isA(model, id, 'REPRESENTATION_ITEM'))
    for (const item of holdersOf(shapes, id)) summary ??= summaryIn(shapes.body(item), id);
  return {
    id,
    entity: type.names.join(' + '),
    summary: summary ?? '',
    line: model.lineOf(id),
    text: text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text,
  };
}
