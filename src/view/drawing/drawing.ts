import { transformPoint } from '../../geometry/transform';
import { ORIGIN, X_AXIS, Y_AXIS, Z_AXIS, add, scale, subtract } from '../../geometry/vec3';
import type { BodyMesh } from '../../mesh/body/body-mesh';
import type { Mat4, PlacedBody, SceneData, Vec3 } from '../../session/view-data';
import type { Moment } from '../../session/views/comparison/comparison';
import { Box, cornersOf } from './box';
import { AS_IN_FILE, hidesLinesOrPoints, isEmpty, looksFor, visibleMesh } from './visibility';
import type { Visibility } from './visibility';

export interface Occurrence extends Pick<PlacedBody, 'hidden' | 'colour'> {
  /** Its index among the scene's placements; -1 if it is from another model. */
  readonly placement: number;
  /** From the mesh's positions to the drawing's axes. */
  readonly matrix: Mat4;
  /** Drawn faint, and picking passes through it. */
  readonly ghost?: boolean;
  /** Of two models that are blended, only one has it. */
  readonly moment?: Moment;
}

export interface DrawnBody {
  /** As the engine made it. */
  readonly source: BodyMesh;
  /** With what the user shows and hides. */
  readonly mesh: BodyMesh;
  readonly occurrences: readonly Occurrence[];
}

export const shownOccurrences = ({ occurrences }: DrawnBody) => occurrences.filter(({ hidden }) => !hidden);

/**
 * The geometry on display, kept out of the stores. Its axes are the scene's, moved to the first body, so that
 * single precision is enough for a model far from its origin.
 */
export class Drawing {
  bodies: DrawnBody[] = [];
  placements: readonly PlacedBody[] = [];
  /** Every body of the scene has arrived. */
  complete = false;
  /** Around all that is shown. */
  extent = new Box();
  /** Around the solids and sheets that are shown. Beside them, wires are construction geometry of any size. */
  surfaceExtent = new Box();
  /** The file marks some body, face, curve or point invisible. */
  hasHidden = false;
  /** The share of their shifts by which the occurrences have moved apart. */
  explosion = 0;

  #standIns: { readonly make: () => DrawnBody[]; bodies?: DrawnBody[] } | undefined;
  #shifts: readonly Vec3[] = [];
  #visibility = AS_IN_FILE;
  #anchor: { readonly point: Vec3; readonly provisional: boolean } | undefined;
  #placementsOfBody = new Map<number, number[]>();
  readonly #listeners = new Set<() => void>();

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  /** The point of the scene that the drawing's axes start from. */
  get origin(): Vec3 {
    return this.#anchor?.point ?? [0, 0, 0];
  }

  /** What the camera should frame. */
  get subject(): Box {
    return this.surfaceExtent.isEmpty ? this.extent : this.surfaceExtent;
  }

  /** What is painted: the bodies, or what stands in for them. */
  get painted(): readonly DrawnBody[] {
    return this.#standIns?.bodies ?? this.bodies;
  }

  /** Paints other bodies in place of its own, and asks for them again after every change. */
  substitute(make: (() => DrawnBody[]) | undefined): void {
    this.#standIns = make && { make };
    this.explode(this.explosion);
  }

  clear(): void {
    this.#standIns = undefined;
    this.#anchor = undefined;
    this.#reset([]);
    this.#changed();
  }

  /** Takes the bodies of a scene as they come. What is on display stays until the first of them, and so do the axes. */
  replace({ placements, bodyCount }: Pick<SceneData, 'placements' | 'bodyCount'>, signal: AbortSignal) {
    let begun = false;
    let awaited = bodyCount;
    const take = (meshes: readonly BodyMesh[], isLast: boolean): void => {
      if (signal.aborted || (begun && this.complete)) return;
      if (!begun) this.#reset(placements);
      begun = true;
      for (const mesh of meshes) this.#add(mesh);
      // Counting spares a frame that would differ in nothing from the one for the last batch.
      awaited -= meshes.length;
      this.complete = isLast || awaited === 0;
      this.#changed();
    };
    return { add: (meshes: readonly BodyMesh[]) => take(meshes, false), finish: () => take([], true) };
  }

  show(visibility: Visibility): void {
    this.#visibility = visibility;
    this.#rebuild();
    this.#changed();
  }

  /** Moves each occurrence by a share of its placement's shift. The lists of bodies and occurrences stay the same. */
  explode(share: number, shifts = this.#shifts): void {
    this.explosion = share;
    this.#shifts = shifts;
    this.extent = new Box();
    this.surfaceExtent = new Box();
    for (const body of this.bodies) {
      for (const occurrence of body.occurrences) {
        Object.assign(occurrence, { matrix: this.#matrixOf(body.mesh, occurrence.placement, this.origin) });
      }
      this.#enclose(body);
    }
    this.#changed();
  }

  /** How far the explosion has moved a placement. */
  shiftOf(placement: number): Vec3 {
    return scale(this.#shifts[placement] ?? ORIGIN, this.explosion);
  }

  #matrixOf(mesh: BodyMesh, placement: number, anchor: Vec3): Mat4 {
    const { matrix } = this.placements[placement];
    const offset = subtract(transformPoint(matrix, mesh.origin), anchor);
    return [...matrix.slice(0, 12), ...add(offset, this.shiftOf(placement)), 1];
  }

  #rebuild(): void {
    const { bodies, complete } = this;
    this.#reset(this.placements);
    for (const { source } of bodies) this.#add(source);
    this.complete = complete;
  }

  #reset(placements: readonly PlacedBody[]): void {
    if (placements !== this.placements) [this.explosion, this.#shifts] = [0, []];
    this.bodies = [];
    this.placements = placements;
    this.complete = false;
    this.hasHidden = false;
    this.extent = new Box();
    this.surfaceExtent = new Box();
    this.#placementsOfBody = new Map();
    placements.forEach(({ body }, index) => {
      const indices = this.#placementsOfBody.get(body);
      if (indices) indices.push(index);
      else this.#placementsOfBody.set(body, [index]);
    });
  }

  #add(mesh: BodyMesh): void {
    const indices = this.#placementsOfBody.get(mesh.key) ?? [];
    if (indices.length === 0 || isEmpty(mesh)) return;
    const anchor = this.#anchorFor(mesh, this.placements[indices[0]]);
    const visibilityOf = looksFor(this.#visibility, mesh);
    this.hasHidden ||= mesh.faces.some(({ hidden }) => hidden) || indices.some((k) => this.placements[k].hidden);
    this.hasHidden ||= hidesLinesOrPoints(mesh);
    const occurrences = indices.map((placement): Occurrence => {
      const { hidden, colour } = this.placements[placement];
      return { placement, ...visibilityOf(placement, hidden), colour, matrix: this.#matrixOf(mesh, placement, anchor) };
    });
    const body = { source: mesh, mesh: visibleMesh(mesh, this.#visibility), occurrences };
    this.bodies.push(body);
    this.#enclose(body);
  }

  #enclose(body: DrawnBody): void {
    if (isEmpty(body.mesh)) return;
    const corners = Float32Array.from(cornersOf(body.mesh.bounds).flat());
    const box = new Box();
    for (const { matrix } of shownOccurrences(body)) box.addProjected(corners, matrix, [X_AXIS, Y_AXIS, Z_AXIS]);
    for (const point of [box.min, box.max]) {
      this.extent.add(point);
      if (body.mesh.kind !== 'wire') this.surfaceExtent.add(point);
    }
  }

  /** A wire or a hidden body may lie anywhere, so it fixes the axes only until something better comes. */
  #anchorFor(mesh: BodyMesh, { matrix, hidden }: PlacedBody): Vec3 {
    const provisional = mesh.kind === 'wire' || hidden;
    if (this.#anchor && (provisional || !this.#anchor.provisional)) return this.#anchor.point;
    const point = transformPoint(matrix, mesh.origin);
    this.#anchor = { point, provisional };
    this.#rebuild();
    return point;
  }

  #changed(): void {
    if (this.#standIns) {
      this.#standIns.bodies = this.#standIns.make();
      for (const body of this.#standIns.bodies) this.#enclose(body);
    }
    for (const listener of this.#listeners) listener();
  }
}
