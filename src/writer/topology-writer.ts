import { ref, refs } from '../entities/records';
import type { Vec3 } from '../geometry/vec3';
import { DERIVED } from '../part21/value';
import type { CurveForm, SurfaceForm } from './forms';
import type { GeometryWriter } from './geometry-writer';
import { Unwritable } from './instance-writer';
import type { InstanceWriter } from './instance-writer';

export interface Bound {
  readonly loop: number;
  readonly outer: boolean;
  /** False if the face runs through the loop backwards. */
  readonly orientation: boolean;
}

/** Elements are given, and returned, as instance numbers. A curve or surface is a form, or one that is written already. */
export class TopologyWriter {
  constructor(
    private readonly out: InstanceWriter,
    private readonly geometry: GeometryWriter,
  ) {}

  vertex(point: Vec3): number {
    return this.out.add('VERTEX_POINT', { vertexGeometry: ref(this.geometry.point(point)) });
  }

  edge(start: number, end: number, curve: CurveForm | number, sameSense: boolean): number {
    const edgeGeometry = ref(typeof curve === 'number' ? curve : this.geometry.curve(curve));
    return this.out.add('EDGE_CURVE', { edgeStart: ref(start), edgeEnd: ref(end), edgeGeometry, sameSense });
  }

  orientedEdge(edge: number, orientation: boolean): number {
    return this.out.add('ORIENTED_EDGE', { edgeStart: DERIVED, edgeEnd: DERIVED, edgeElement: ref(edge), orientation });
  }

  loop(uses: readonly { edge: number; forward: boolean }[]): number {
    if (uses.length === 0) throw new Unwritable('a loop has no edges.');
    const oriented = uses.map(({ edge, forward }) => this.orientedEdge(edge, forward));
    return this.out.add('EDGE_LOOP', { edgeList: refs(oriented) });
  }

  vertexLoop(vertex: number): number {
    return this.out.add('VERTEX_LOOP', { loopVertex: ref(vertex) });
  }

  bound({ loop, outer, orientation }: Bound): number {
    return this.out.add(outer ? 'FACE_OUTER_BOUND' : 'FACE_BOUND', { bound: ref(loop), orientation });
  }

  face(surface: SurfaceForm | number, bounds: readonly Bound[], sameSense = true, name = ''): number {
    if (bounds.length === 0) throw new Unwritable('it has no boundary.');
    const written = refs(bounds.map((bound) => this.bound(bound)));
    // An advanced face may not lie on an offset surface.
    const type = typeof surface !== 'number' && surface.kind === 'offset' ? 'FACE_SURFACE' : 'ADVANCED_FACE';
    const faceGeometry = ref(typeof surface === 'number' ? surface : this.geometry.surface(surface));
    return this.out.add(type, { name, bounds: written, faceGeometry, sameSense });
  }

  shell(faces: readonly number[], closed: boolean): number {
    if (faces.length === 0) throw new Unwritable('a shell has no faces.');
    return this.out.add(closed ? 'CLOSED_SHELL' : 'OPEN_SHELL', { cfsFaces: refs(faces) });
  }

  /** A closed shell that faces away from what it encloses, turned over to bound a void. */
  voidShell(shell: number): number {
    const turned = { cfsFaces: DERIVED, closedShellElement: ref(shell), orientation: false };
    return this.out.add('ORIENTED_CLOSED_SHELL', turned);
  }

  /** All are closed shells that face away from what they enclose; the voids are turned over here. */
  solid(outer: number, voids: readonly number[] = [], name = ''): number {
    if (voids.length === 0) return this.out.add('MANIFOLD_SOLID_BREP', { name, outer: ref(outer) });
    const turned = voids.map((shell) => this.voidShell(shell));
    return this.out.add('BREP_WITH_VOIDS', { name, outer: ref(outer), voids: refs(turned) });
  }

  /** A surface model. */
  sheet(shells: readonly number[], name = ''): number {
    return this.out.add('SHELL_BASED_SURFACE_MODEL', { name, sbsmBoundary: refs(shells) });
  }

  /** Faces that share no edges: one surface model, with a shell for each. */
  looseFaces(faces: readonly number[], name = ''): number {
    const shells = faces.map((face) => this.shell([face], false));
    return this.sheet(shells, name);
  }

  /** Of wires and points. */
  curveSet(elements: readonly number[], name = ''): number {
    return this.out.add('GEOMETRIC_CURVE_SET', { name, elements: refs(elements) });
  }
}
