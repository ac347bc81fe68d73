import { Entity, isA } from '../../entities/entity';
import { coincidence } from '../../geometry/tolerances';
import { BORDER_FIT, FINEST_BORDER_FIT } from '../../geometry/tolerances/sewing';
import { frame } from '../../geometry/transform';
import { cross, distanceToSegment, dot, scale, subtract } from '../../geometry/vec3';
import type { Model } from '../../model/model';
import { recogniseCircle } from '../../modelling/recognise/curves';
import { sampleCurve } from '../../modelling/samples';
import { fitCurve } from '../../modelling/splines/fit-curve';
import type { Edge, Face, Vertex } from '../../shape/brep';
import { GeometryReader } from '../../shape/geometry/geometry-reader';
import type { Units } from '../../shape/units';
import { segment } from '../../writer/forms';
import type { CurveForm } from '../../writer/forms';
import type { ModelWriter } from '../../writer/model-writer';
import { Track } from './tracks';

const BORDER_SAMPLES = 200;
const MOST_TRIMMINGS = 8;

/** It stands for a surface in a geometric set, and has no topology in the file. */
export const isBare = (model: Model, { id }: Face): boolean => isA(model, id, 'SURFACE');

/** The surface under a trimmed one. A face may lie only on that. */
function basisOf(model: Model, id: number): number {
  for (let depth = 0; depth < MOST_TRIMMINGS; depth++) {
    const name = (['RECTANGULAR_TRIMMED_SURFACE', 'CURVE_BOUNDED_SURFACE'] as const).find((each) =>
      isA(model, id, each),
    );
    if (name) id = Entity.read(model, id, name).ref('basisSurface');
  }
  return id;
}

/** A line or a circle where the border is one, else a spline. It runs the way of the edge. */
function curveAlong(edge: Edge, uncertainty: number): CurveForm {
  const track = new Track(edge);
  const points = sampleCurve(track.curve, track.parameterAt(0), track.parameterAt(1), BORDER_SAMPLES);
  const [first, last] = [points[0], points[points.length - 1]];
  const within = Math.max(FINEST_BORDER_FIT, BORDER_FIT * coincidence(uncertainty));
  if (points.every((point) => distanceToSegment(point, first, last) <= within)) return segment(first, last).curve;
  const circle = recogniseCircle(points, within);
  if (!circle) return fitCurve(points, within).form;
  const { origin, x, z } = circle.frame;
  const turn = dot(cross(subtract(first, origin), subtract(points[1], origin)), z);
  return { kind: 'ellipse', frame: frame(origin, scale(z, Math.sign(turn)), x), a: circle.radius, b: circle.radius };
}

/** Writes faces for bare surfaces, with the edges and vertices that they share once sewn. Returns each with its numbers. */
export function writeBareFaces(out: ModelWriter, faces: readonly Face[], units: Units): Map<Face, Face> {
  const { model, topology } = out;
  const reader = new GeometryReader(model, units, () => undefined);
  const vertex = (each: Vertex) => out.once(each, () => topology.vertex(each.point));
  const edge = (each: Edge) =>
    out.once(each, () =>
      topology.edge(vertex(each.start), vertex(each.end), curveAlong(each, units.uncertainty), true),
    );
  const write = (face: Face): Face => {
    const surface = basisOf(model, face.id);
    const bounds = face.loops.map((loop) => ({
      ...loop,
      loop: topology.loop(loop.uses.map((use) => ({ edge: edge(use.edge), forward: use.forward }))),
    }));
    const sameSense = face.sameSense !== Boolean(reader.surface(surface).reversed);
    const id = topology.face(surface, bounds, sameSense, Entity.read(model, face.id, 'SURFACE').text('name'));
    const boundIds = Entity.read(model, id, 'FACE').refs('bounds');
    return { ...face, id, loops: face.loops.map((loop, i) => ({ ...loop, boundId: boundIds[i] })) };
  };
  return new Map(faces.map((face) => [face, write(face)]));
}
