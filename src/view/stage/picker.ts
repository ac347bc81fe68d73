import { Camera, FloatType, NearestFilter, Scene, WebGLRenderTarget } from 'three';
import type { WebGLRenderer } from 'three';
import { transformVector } from '../../geometry/transform';
import { normalise } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import type { BodyMesh } from '../../mesh/body/body-mesh';
import { pointAt } from '../drawing/box';
import { pixelSize, pointUnder, project } from '../drawing/camera';
import type { Size, View } from '../drawing/camera';
import type { Drawing } from '../drawing/drawing';
import type { Crop } from '../drawing/frustum';
import { aimCamera } from './aim-camera';
import type { Drawable } from './geometry';
import { KINDS } from './materials';
import type { Materials } from './materials';

const HALF = 8;
const SIDE = 2 * HALF + 1;

/** How many pixels the pointer may miss by. The first kind within reach wins; a sliver of a face comes last. */
const REACHES = [
  [KINDS.vertex, 5],
  [KINDS.edge, 3.5],
  [KINDS.face, 0],
  [KINDS.cap, 0],
  [KINDS.edge, HALF],
  [KINDS.face, 3],
];

export interface Hit {
  /** The instance number of a face, edge or vertex; on a cap, of the solid. */
  readonly id: number;
  readonly file: string | undefined;
  readonly placement: number;
  readonly point: Vec3;
  /** Of a face, near the point. */
  readonly normal?: Vec3;
  /** The point is on the cap of a section, which is not part of the model. */
  readonly isCap?: boolean;
}

function idOf(mesh: BodyMesh, kind: number, vertex: number): number | undefined {
  const within = (index: number, first: number, count: number): boolean => index >= first && index < first + count;
  if (kind === KINDS.cap) return mesh.id;
  if (kind === KINDS.vertex) return mesh.vertexIds[vertex];
  if (kind === KINDS.edge) return mesh.edges.find((e) => within(vertex >> 1, e.firstSegment, e.segmentCount))?.id;
  return mesh.faces.find((face) => within(vertex, face.firstVertex, face.vertexCount))?.id;
}

/** Finds what is drawn at a place by drawing ids into a few pixels around it. Nothing is built while a file loads. */
export class Picker {
  readonly #scene = new Scene();
  readonly #camera = new Camera();
  readonly #target = new WebGLRenderTarget(SIDE, SIDE, {
    type: FloatType,
    minFilter: NearestFilter,
    magFilter: NearestFilter,
  });

  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly materials: Materials,
    private readonly drawing: Drawing,
    /** The objects with ids that may show in a crop of the view. */
    private readonly idsIn: (view: View, size: Size, crop: Crop) => Drawable[],
  ) {}

  /** What is at or next to a pixel. With `throughFaces`, an edge or a vertex behind a face comes before that face. */
  pick(view: View, size: Size, x: number, y: number, throughFaces: boolean): Hit | undefined {
    const crop = { x, y, width: SIDE, height: SIDE };
    const all = this.idsIn(view, size, crop);
    const { edge, vertex } = this.materials.ids;
    const lines = throughFaces ? all.filter(({ material }) => material === edge || material === vertex) : [];
    return (lines.length > 0 ? this.#hit(lines, view, size, crop) : undefined) ?? this.#hit(all, view, size, crop);
  }

  /** Whether nothing lies in front of a point. */
  isClear(view: View, size: Size, point: Vec3): boolean {
    const { x, y, depth: own } = project(view, size, point);
    if (!Number.isFinite(x)) return false;
    const crop = { x, y, width: SIDE, height: SIDE };
    const [{ kind, depth }] = this.#sample(this.idsIn(view, size, crop), view, size, crop);
    return kind === 0 || depth < own + 4 * pixelSize(view, size);
  }

  dispose(): void {
    this.#target.dispose();
  }

  #hit(objects: Drawable[], view: View, size: Size, crop: Crop): Hit | undefined {
    const samples = this.#sample(objects, view, size, crop);
    for (const [kind, reach] of REACHES) {
      const nearest = samples.find((sample) => sample.kind === kind && sample.away <= reach);
      if (!nearest) continue;
      const { placement, vertex, depth } = nearest;
      const body = this.drawing.bodies.find(({ mesh }) => mesh.key === this.drawing.placements[placement].body);
      const id = body && idOf(body.mesh, kind, vertex);
      if (!body || id === undefined) continue;
      const { file, normals } = body.mesh;
      const matrix = kind === KINDS.face && body.occurrences.find((each) => each.placement === placement)?.matrix;
      const normal = matrix ? normalise(transformVector(matrix, pointAt(normals, vertex))) : undefined;
      const point = pointUnder(view, size, crop.x, crop.y, depth);
      return { id, file, placement, point, normal, isCap: kind === KINDS.cap };
    }
    return undefined;
  }

  /** The pixels of the crop, from its middle outwards. */
  #sample(objects: Drawable[], view: View, size: Size, crop: Crop) {
    const { renderer } = this;
    const pixels = new Float32Array(4 * SIDE * SIDE);
    this.#scene.children = objects;
    aimCamera(this.#camera, view, size, this.drawing, crop);
    this.materials.viewport.set(SIDE, SIDE);
    renderer.setRenderTarget(this.#target);
    renderer.setClearColor(0, 0);
    renderer.render(this.#scene, this.#camera);
    this.#scene.children = [];
    renderer.readRenderTargetPixels(this.#target, 0, 0, SIDE, SIDE, pixels);
    renderer.setRenderTarget(null);
    return Array.from({ length: SIDE * SIDE }, (_, k) => {
      const [kind, placement, vertex, depth] = pixels.subarray(4 * k, 4 * k + 4);
      return { kind, placement, vertex, depth, away: Math.hypot((k % SIDE) - HALF, Math.floor(k / SIDE) - HALF) };
    }).sort((a, b) => a.away - b.away);
  }
}
