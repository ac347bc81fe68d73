import { BufferAttribute, GreaterDepth, LineSegments, Mesh, Vector3 } from 'three';
import type { InstancedInterleavedBuffer, Material } from 'three';
import { luminance } from '../../configuration/colours';
import type { Colours } from '../../configuration/colours';
import { IDENTITY } from '../../geometry/transform';
import type { BodyMesh } from '../../mesh/body/body-mesh';
import { shownOccurrences } from '../../view/drawing/drawing';
import type { DrawnBody } from '../../view/drawing/drawing';
import { outlineOf, segmentsOf, trianglesOf } from '../../view/drawing/mesh-ranges';
import { inLayer, instanced, occurrenceBuffer, strokes } from '../../view/stage/geometry';
import type { Drawable } from '../../view/stage/geometry';
import { LAYERS } from '../../view/stage/layers';
import { BEHIND_EDGES, LAYERED } from '../../view/stage/materials';
import type { Materials } from '../../view/stage/materials';
import { FLAT, PLACE, STROKES } from '../../view/stage/shaders';
import { release } from '../../view/stage/staged-bodies';
import { MARKER } from './markers';
import type { Marker } from './markers';
import type { FaultyParts } from './sites';

/** Beyond this many triangles or segments of a body, at all its occurrences, there are no outlines and no wide lines. */
const MOST_WIDENED = 30_000;
/** The greatest single-precision number, near enough. */
const ENDLESS = 1e38;

/** A ring round a dot, which gives way when the view is too close or too far for it. `end` has those two bounds. */
const MARKERS = {
  vertexShader: /* glsl */ `
    ${PLACE}
    attribute vec3 end;
    attribute vec2 corner;
    varying vec2 vCorner;

    void main() {
      vec4 own = toClip(position);
      float pixel = 2.0 / (projectionMatrix[1][1] * viewport.y);
      vCorner = corner;
      gl_Position = own.w <= 0.0 || pixel < end.x || pixel > end.y ? NOWHERE : own / own.w;
      gl_Position.xy += corner * ${MARKER.width}.0 / viewport;
    }
  `,
  fragmentShader: /* glsl */ `
    uniform vec3 colour, casing;
    uniform float opacity;
    varying vec2 vCorner;

    void main() {
      float away = length(vCorner), blur = 0.5 * fwidth(away);
      float ring = smoothstep(0.8 - blur, 0.8 + blur, away) + 1.0 - smoothstep(0.24 - blur, 0.24 + blur, away);
      gl_FragColor = vec4(mix(colour, casing, ring), opacity * (1.0 - smoothstep(1.0 - 2.0 * blur, 1.0, away)));
    }
  `,
};

const BEHIND = { ...LAYERED, depthFunc: GreaterDepth };
/** Under a selection of the same kind, which takes the whole numbers. */
const ORDER = {
  fill: LAYERS.fill - 1,
  outline: LAYERS.outline - 0.5,
  line: LAYERS.edges + 0.5,
  marker: LAYERS.line - 0.5,
};

interface Built {
  readonly parts: FaultyParts;
  readonly places: InstancedInterleavedBuffer;
  readonly objects: readonly Drawable[];
}

/** What shows all faults at once: bold where they are in sight, and faint behind material. A few calls for each faulty body. */
export class FaultObjects {
  readonly #colour = new Vector3();
  readonly #casing = new Vector3();
  readonly #inks;
  #built = new Map<BodyMesh, Built>();
  #markers: Drawable[] = [];

  constructor(materials: Materials) {
    const [colour, casing] = [this.#colour, this.#casing];
    const wash = (opacity: number, options: object) =>
      materials.create(FLAT, { colour, opacity, lift: 0.15 }, { ...BEHIND_EDGES, ...options });
    const stroke = (ink: Vector3, width: number) =>
      materials.create(STROKES, { colour: ink, width, hollow: 0, lift: 5 }, LAYERED);
    const marker = (opacity: number, options: object) =>
      materials.create(MARKERS, { colour, casing, opacity, lift: MARKER.width }, options);
    this.#inks = {
      // A wash leaves the shading, and so the form, to be seen. A whole body gets less, or it would hide its other faults.
      body: [wash(0.06, BEHIND), wash(0.25, LAYERED)],
      face: [wash(0.2, BEHIND), wash(0.65, LAYERED)],
      hidden: materials.create(FLAT, { colour, opacity: 0.8, lift: 2 }, BEHIND),
      hairline: materials.create(FLAT, { colour, opacity: 1, lift: 2 }, LAYERED),
      outline: stroke(colour, 3),
      line: [stroke(casing, 5.5), stroke(colour, 3)],
      marker: [marker(0.6, BEHIND), marker(1, LAYERED)],
    };
  }

  setColours({ mark }: Colours): void {
    this.#colour.fromArray(mark);
    this.#casing.setScalar(luminance(mark) > 0.25 ? 0.05 : 0.95);
  }

  /** A body's objects are sent to the graphics card once, however it moves. */
  update(bodies: readonly DrawnBody[], partsOf: (mesh: BodyMesh) => FaultyParts | undefined): void {
    const stale = this.#built;
    this.#built = new Map();
    for (const body of bodies) {
      const parts = partsOf(body.mesh);
      const places = parts && occurrenceBuffer(shownOccurrences(body));
      if (!parts || !places?.count) continue;
      const known = stale.get(body.mesh);
      const fits = known?.parts === parts && known.places.count === places.count;
      this.#built.set(body.mesh, fits ? known : { parts, places, objects: this.#build(body.mesh, parts, places) });
      if (!fits) continue;
      stale.delete(body.mesh);
      known.places.set(places.array, 0).needsUpdate = true;
    }
    release([...stale.values()].flatMap(({ objects }) => objects));
  }

  /** All the objects. The markers come first, as they say most for least. */
  withMarkers(markers: readonly Marker[]): Drawable[] {
    release(this.#markers);
    this.#markers = [];
    if (markers.length > 0) {
      const pairs = markers.flatMap(({ point, finest, coarsest }) => [
        ...point,
        finest,
        Math.min(coarsest, ENDLESS),
        0,
      ]);
      const geometry = strokes(occurrenceBuffer([{ placement: 0, matrix: IDENTITY }]), Float32Array.from(pairs));
      this.#markers = this.#inks.marker.map((ink, k) => inLayer(ORDER.marker + k / 10, new Mesh(geometry, ink)));
    }
    return [...this.#markers, ...[...this.#built.values()].flatMap(({ objects }) => objects)];
  }

  #build(mesh: BodyMesh, { whole, faces, edges }: FaultyParts, places: InstancedInterleavedBuffer): Drawable[] {
    const inks = this.#inks;
    const objects: Drawable[] = [];
    const isLight = (primitives: number) => primitives * places.count <= MOST_WIDENED;
    const fill = (triangles: Uint32Array, washes: readonly Material[]): void => {
      if (triangles.length === 0) return;
      const geometry = instanced(places, mesh.positions).setIndex(new BufferAttribute(triangles, 1));
      objects.push(...washes.map((ink) => inLayer(ORDER.fill, new Mesh(geometry, ink))));
    };
    const draw = (segments: Float32Array, order: number, pens: readonly Material[]): void => {
      if (segments.length === 0) return;
      const thin = instanced(places, segments);
      objects.push(inLayer(order, new LineSegments(thin, inks.hidden)));
      const wide = isLight(segments.length / 6) && strokes(places, segments);
      if (wide) objects.push(...pens.map((ink, k) => inLayer(order + (k + 1) / 10, new Mesh(wide, ink))));
      else objects.push(inLayer(ORDER.line, new LineSegments(thin, inks.hairline)));
    };

    const shown = () => mesh.faces.filter(({ hidden }) => !hidden);
    if (whole) fill(trianglesOf(mesh, shown()), inks.body);
    const triangles = trianglesOf(mesh, faces);
    fill(triangles, inks.face);
    if (isLight(triangles.length / 3)) draw(outlineOf(mesh, triangles), ORDER.outline, [inks.outline]);
    draw(whole && mesh.indices.length === 0 ? mesh.edgePositions : segmentsOf(mesh, edges), ORDER.line, inks.line);
    return objects;
  }
}
