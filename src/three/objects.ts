import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DoubleSide,
  FrontSide,
  Group,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshStandardMaterial,
  Points,
  PointsMaterial,
  SRGBColorSpace,
} from 'three';
import type { Material, Object3D } from 'three';
import { DEFAULT_COLOURS } from '../configuration/colours';
import type { Rgba } from '../shape/appearance';
import type { Drawable, DrawableModel, Faces, Lines, ModelNode, Run } from './engine/messages';

const PLAIN: Rgba = [...DEFAULT_COLOURS.default, 1];
const EDGE: Rgba = [...DEFAULT_COLOURS.border, 1];
/** A grey that shows on both light and dark backgrounds. */
const CURVE: Rgba = [...DEFAULT_COLOURS.isoline, 1];
const POINT_PIXELS = 4;

/** Rays pass through them. three takes a line to be a unit wide, so an edge would be hit before the face beside it. */
class Edges extends LineSegments {
  override raycast(): void {}
}

/** Files give colours in sRGB, and three computes in linear light. */
function looksOf([red, green, blue, opacity]: Rgba) {
  const color = new Color().setRGB(red, green, blue, SRGBColorSpace);
  return { name: `#${color.getHexString()}`, color, opacity, transparent: opacity < 1, depthWrite: opacity >= 1 };
}

function obtain<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

/** Builds one model. Its occurrences share their geometries, and all that looks alike shares a material. */
class ObjectBuilder {
  private readonly geometries = new Map<Float32Array, BufferGeometry>();
  private readonly materials = new Map<string, Material>();

  constructor(private readonly bodies: DrawableModel['bodies']) {}

  build(node: ModelNode): Object3D | undefined {
    const { name, occurrence, id, file, mesh } = node;
    const object = mesh === undefined ? this.part(node) : this.body(node, this.bodies[mesh]);
    const userData = { id, ...(occurrence && { occurrence }), ...(file && { file }) };
    return object && Object.assign(object, { name, userData });
  }

  addTo(parent: Group, nodes: readonly ModelNode[]): Group {
    for (const node of nodes) {
      const child = this.build(node);
      if (child) parent.add(child);
    }
    return parent;
  }

  private part({ matrix, children }: ModelNode): Group {
    const group = new Group();
    // Placements only turn, mirror and scale evenly, so nothing is lost here. three turns mirrored faces by itself.
    group.matrix.fromArray(matrix).decompose(group.position, group.quaternion, group.scale);
    return this.addTo(group, children);
  }

  private body({ hidden, colour }: ModelNode, drawable: Drawable | undefined): Object3D | undefined {
    if (!drawable) return undefined;
    const { faces, edges, curves, points } = drawable;
    const [first, ...others] = [
      faces && this.mesh(faces, colour, edges !== undefined),
      curves && this.lines(new LineSegments(this.geometry(curves)), 'curves', curves, (own) => colour ?? own ?? CURVE),
      points && this.points(points, colour ?? CURVE),
      edges && this.lines(new Edges(this.geometry(edges)), 'edges', edges, () => EDGE),
    ].filter((object) => object !== undefined);
    for (const other of others) first.add(other);
    first.position.fromArray(drawable.origin);
    first.visible = !hidden && !drawable.hidden;
    return first;
  }

  private mesh(faces: Faces, override: Rgba | undefined, hasEdges: boolean): Mesh {
    const material = this.materialsOf(faces.runs, ({ colour: own, hidden }) => {
      const colour = override ?? own ?? PLAIN;
      const side = faces.isOpen ? DoubleSide : FrontSide;
      // Pushes faces back by their slope, so that the edges on them are drawn whole.
      const offset = hasEdges && { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
      const make = () =>
        new MeshStandardMaterial({ ...looksOf(colour), ...offset, roughness: 0.6, side, visible: !hidden });
      return obtain(this.materials, `face ${colour} ${side} ${hidden} ${hasEdges}`, make);
    });
    return new Mesh(this.geometry(faces), material);
  }

  private lines(lines: LineSegments, name: string, { runs }: Lines, colourOf: (own?: Rgba) => Rgba): LineSegments {
    lines.name = name;
    lines.material = this.materialsOf(runs, (run) => {
      const colour = colourOf(run.colour);
      return obtain(this.materials, `line ${colour}`, () => new LineBasicMaterial(looksOf(colour)));
    });
    return lines;
  }

  private points(positions: Float32Array, colour: Rgba): Points {
    const make = () => new PointsMaterial({ ...looksOf(colour), size: POINT_PIXELS, sizeAttenuation: false });
    return new Points(this.geometry({ positions, runs: [] }), obtain(this.materials, `point ${colour}`, make));
  }

  /** With a single material three passes over a geometry's groups, and draws it in one call. */
  private materialsOf(runs: readonly Run[], materialOf: (run: Run) => Material): Material | Material[] {
    const materials = runs.map(materialOf);
    return materials.every((material) => material === materials[0]) ? materials[0] : materials;
  }

  private geometry(source: Faces | Lines): BufferGeometry {
    return obtain(this.geometries, source.positions, () => {
      const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(source.positions, 3));
      if (source.runs.length > 1) source.runs.forEach(({ start, count }, k) => geometry.addGroup(start, count, k));
      if (!('faces' in source)) return geometry;
      geometry.userData.faces = source.faces;
      geometry.setAttribute('normal', new BufferAttribute(source.normals, 3));
      return geometry.setIndex(new BufferAttribute(source.indices, 1));
    });
  }
}

export function objectsOf({ roots, bodies, warnings }: DrawableModel, name: string): Group {
  const group = new ObjectBuilder(bodies).addTo(new Group(), roots);
  group.name = name;
  group.userData.warnings = warnings;
  // So that a ray can hit it before it has been rendered.
  group.updateMatrixWorld();
  return group;
}
