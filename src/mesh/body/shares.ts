import type { Work } from '../../base/work';
import { vectorIn } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { Body, Edge, Face } from '../../shape/brep';
import type { FaceFacts, FaceMesh } from '../face/face-mesher';
import type { Quality } from '../quality';
import { BodyMesher } from './body-mesher';
import type { DrawnBody } from './pack';
import { packFacts, unpackFacts } from './packed-facts';
import type { PackedFacts } from './packed-facts';
import type { Shaded } from './patches';

// One huge solid, meshed by several threads. Each reads all of it and samples the edges of its own faces. An edge comes
// out the same whoever samples it, so the shares fit. A face that wants finer edges is left to the one who joins them.

/** Some faces of a body and their edges, as plain data. */
export interface MeshShare {
  readonly facts: PackedFacts;
  /** For each face of `facts`: the number of points, each point with its normal, the number of corners, the corners. */
  readonly faces: Float64Array;
  /** For each edge that was sampled: its place among the body's edges, the number of points, the points. */
  readonly edges: Float64Array;
}

/** Neighbours in a shell share edges, and costly faces come in clusters: a share is a few runs of faces. */
const RUNS_PER_SHARE = 8;

export function* meshShare(body: Body, quality: Quality, index: number, count: number): Work<MeshShare> {
  const mesher = new BodyMesher(body, quality);
  const { faces, boundaries } = mesher;
  const run = Math.ceil(faces.length / (count * RUNS_PER_SHARE));
  const facts = new Map<Face, FaceMesh>();
  const numbers: number[] = [];
  for (let i = 0; i < faces.length; i++) {
    if (Math.floor(i / run) % count !== index) continue;
    const mesh = mesher.tryFace(faces[i]);
    yield i / faces.length;
    if (!mesh) continue;
    const { points, triangles } = mesh;
    numbers.push(points.length);
    for (let k = 0; k < points.length; k++) {
      append(numbers, points[k].sample.point);
      append(numbers, points[k].normal);
    }
    numbers.push(triangles.length);
    for (let k = 0; k < triangles.length; k++) numbers.push(triangles[k]);
    facts.set(faces[i], mesh);
  }
  const lines: number[] = [];
  boundaries.edges.forEach((edge, place) => {
    if (!boundaries.isSampled(edge)) return;
    const points = boundaries.polylineOf(edge);
    lines.push(place, points.length);
    points.forEach((point) => append(lines, point));
  });
  return {
    facts: packFacts(body, { quality, chord: boundaries.tolerance.chord, faces: facts }),
    faces: new Float64Array(numbers),
    edges: new Float64Array(lines),
  };
}

function append(numbers: number[], vector: Vec3): void {
  numbers.push(vector[0], vector[1], vector[2]);
}

/** The same mesh as one thread would have made. It meshes whatever the shares leave out. */
export function* joinShares(body: Body, quality: Quality, shares: readonly MeshShare[]): Work<DrawnBody> {
  const mesher = new BodyMesher(body, quality);
  const { faces, boundaries } = mesher;
  const given = new Map<Face, FaceFacts & Shaded>();
  const lines = new Map<Edge, Vec3[]>();
  const { edges } = boundaries;
  for (const share of shares) {
    readFaces(share, body, given);
    readEdges(share, edges, lines);
    yield 0;
  }
  const own = yield* mesher.mesh(faces.filter((face) => !given.has(face)));
  const meshes = new Map<Face, FaceFacts & Shaded>();
  faces.forEach((face) => meshes.set(face, own.get(face) ?? (given.get(face) as FaceFacts & Shaded)));
  const polylineOf = (edge: Edge) => (!boundaries.isSampled(edge) && lines.get(edge)) || boundaries.polylineOf(edge);
  return { body, meshes, boundaries: { edges, tolerance: boundaries.tolerance, polylineOf } };
}

function readFaces({ facts, faces: numbers }: MeshShare, body: Body, meshes: Map<Face, FaceFacts & Shaded>): void {
  let at = 0;
  unpackFacts(body, facts).faces.forEach((known, face) => {
    const points = [];
    for (let left = numbers[at++]; left > 0; left--, at += 6)
      points.push({ sample: { point: vectorIn(numbers, at) }, normal: vectorIn(numbers, at + 3) });
    const triangles = [];
    for (let left = numbers[at++]; left > 0; left--) triangles.push(numbers[at++] | 0);
    meshes.set(face, { ...known, points, triangles });
  });
}

function readEdges({ edges: numbers }: MeshShare, edges: readonly Edge[], lines: Map<Edge, Vec3[]>): void {
  for (let at = 0; at < numbers.length;) {
    const points: Vec3[] = [];
    lines.set(edges[numbers[at++]], points);
    for (let left = numbers[at++]; left > 0; left--, at += 3) points.push(vectorIn(numbers, at));
  }
}
