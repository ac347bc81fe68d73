import {
  DoubleSide,
  FrontSide,
  GreaterDepth,
  NoBlending,
  ShaderMaterial,
  Uniform,
  Vector2,
  Vector3,
  Vector4,
} from 'three';
import type { Material, ShaderMaterialParameters } from 'three';
import { luminance } from '../../configuration/colours';
import type { Colours } from '../../configuration/colours';
import { MOST_SECTIONS } from '../display';
import type { Mode } from '../display';
import { FAULT_COLOURS } from '../drawing/fault-colours';
import type { Plane } from '../drawing/slice';
import { CAPS, CURVES, FACES, FLAT, IDS, STROKES } from './shaders';

/** What the id buffer says is at a pixel; 0 is nothing. */
export const KINDS = { face: 1, edge: 2, vertex: 3, cap: 4 } as const;

/** Around faces that could not be meshed: a colour that parts seldom have. */
const FAILURE = new Vector3(1, 0.2, 0.6);
const FREE = new Vector3(...FAULT_COLOURS.free);

/** Pushes faces back by their slope, so that the edges on them are drawn whole. */
export const BEHIND_EDGES = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
/** three draws all "transparent" objects after the opaque ones, in their `renderOrder`. */
export const LAYERED = { transparent: true, depthWrite: false };
const ON_TOP = { ...LAYERED, depthTest: false };

export type SelectionMaterials = ReturnType<Materials['createSelectionMaterials']>;

/** All materials of a stage. They are shared by every body, so a change of colour or size is one assignment. */
export class Materials {
  /** In CSS pixels. */
  readonly viewport = new Vector2(1, 1);
  readonly pixelRatio = new Uniform(1);
  readonly #all: ShaderMaterial[] = [];
  /** Those that sections leave alone. */
  readonly #uncut = new Set<ShaderMaterial>();
  readonly #planes = Array.from({ length: MOST_SECTIONS }, () => new Vector4());
  readonly #showsFaults = new Uniform(false);
  readonly #blend = new Uniform(0);
  #isCut = false;
  #isBlended = false;
  readonly #unstyled = new Vector3();
  readonly #border = new Vector3();
  readonly #wire = new Vector3();

  readonly opaque = this.create(FACES, { colour: this.#unstyled, translucent: false }, BEHIND_EDGES);
  /** Boxes are closed and overlap much, so their backs would double the pixels for nothing. */
  readonly boxes = this.create(FACES, { colour: this.#unstyled, translucent: false }, { side: FrontSide });
  readonly translucent = this.create(
    FACES,
    { colour: this.#unstyled, translucent: true },
    { ...BEHIND_EDGES, ...LAYERED },
  );
  readonly edges = this.create(CURVES, { colour: this.#border, lift: 0.6 }, LAYERED);
  readonly wires = this.create(CURVES, { colour: this.#wire, lift: 0.6 }, LAYERED);
  readonly failures = this.create(STROKES, { colour: FAILURE, width: 2.5, hollow: 0, lift: 3 }, LAYERED);
  readonly facets = this.create(FLAT, { colour: this.#wire, opacity: 0.5 }, { ...LAYERED, wireframe: true });
  readonly caps = this.create(CAPS, { colour: this.#unstyled }, BEHIND_EDGES);
  readonly capOutlines = this.create(CURVES, { colour: this.#border, lift: 2 }, LAYERED);
  readonly faults = {
    reversed: this.create(
      FACES,
      { colour: new Vector3(...FAULT_COLOURS.reversed), faults: false, lift: 0.1 },
      { ...BEHIND_EDGES, ...LAYERED, defines: { MARKER: '' } },
    ),
    free: this.create(STROKES, { colour: FREE, width: 3, hollow: 0, lift: 4 }, LAYERED),
    hairline: this.create(FLAT, { colour: FREE, opacity: 1, lift: 1 }, LAYERED),
  };
  readonly ids = {
    cap: this.create(IDS, { kind: KINDS.cap }, { ...BEHIND_EDGES, blending: NoBlending }),
    face: this.create(IDS, { kind: KINDS.face }, { ...BEHIND_EDGES, blending: NoBlending }),
    edge: this.create(IDS, { kind: KINDS.edge, lift: 1 }, { blending: NoBlending }),
    vertex: this.create(IDS, { kind: KINDS.vertex, lift: 3 }, { blending: NoBlending }),
  };
  readonly pens = { highlight: this.createSelectionMaterials(), mark: this.createSelectionMaterials() };

  setColours(colours: Colours): void {
    this.#unstyled.fromArray(colours.default);
    this.#border.fromArray(colours.border);
    // A wire has no face behind it, and a border colour made for faces may vanish on the background.
    const contrast = (name: keyof Colours) => Math.abs(luminance(colours[name]) - luminance(colours.background));
    this.#wire.fromArray(contrast('border') >= contrast('default') ? colours.border : colours.default);
    for (const name of ['highlight', 'mark'] as const) {
      this.pens[name].colour.fromArray(colours[name]);
      this.pens[name].casing.setScalar(luminance(colours[name]) > 0.25 ? 0.05 : 0.95);
    }
  }

  setMode(mode: Mode): void {
    this.#showsFaults.value = mode === 'faults';
    const line = mode === 'wireframe' ? this.#wire : this.#border;
    for (const { uniforms } of [this.edges, this.capOutlines]) uniforms.colour.value = line;
  }

  setPlanes(planes: readonly Plane[]): void {
    this.#planes.forEach((vector, k) =>
      vector.set(...(planes.at(k)?.normal ?? [0, 0, 0]), -(planes.at(k)?.offset ?? 1)),
    );
    this.#isCut = planes.length > 0;
    for (const material of this.#all) this.#applyCut(material);
  }

  /** The share of the later model, while two are shown. */
  setBlend(share: number | undefined): void {
    this.#blend.value = share ?? 0;
    this.#isBlended = share !== undefined;
    for (const material of this.#all) this.#applyCut(material);
  }

  isVeil(material: Material): boolean {
    return material === this.pens.highlight.ghost || material === this.pens.mark.ghost;
  }

  dispose(): void {
    for (const material of this.#all) material.dispose();
  }

  /** The materials that light a selection. Lines and dots have a casing, to stand out on a face lit with them. */
  createSelectionMaterials() {
    const [colour, casing] = [new Vector3(), new Vector3()];
    const stroke = (ink: Vector3, width: number, hollow = 0) =>
      this.#exempt(this.create(STROKES, { colour: ink, width, hollow }, ON_TOP));
    const fill = { ...BEHIND_EDGES, ...LAYERED };
    return {
      colour,
      casing,
      fill: this.create(FLAT, { colour, opacity: 1, lift: 0.2 }, fill),
      ghost: this.create(FLAT, { colour, opacity: 0.35, lift: 0.2 }, { ...fill, depthFunc: GreaterDepth }),
      outline: [this.create(STROKES, { colour, width: 2.5, hollow: 0 }, ON_TOP)],
      line: [stroke(casing, 7), stroke(colour, 4)],
      dot: [stroke(casing, 15), stroke(colour, 11)],
      ring: [stroke(casing, 34, 21), stroke(colour, 31, 24)],
    };
  }

  /** The materials of a figure. */
  createFigureMaterials(width: number, onTop: boolean, isCut: boolean) {
    const colour = new Vector3();
    const options = onTop ? ON_TOP : LAYERED;
    const stroke = (size: number) => this.create(STROKES, { colour, width: size, hollow: 0, lift: size }, options);
    const flat = this.create(FLAT, { colour, opacity: 1, lift: 1.5 }, options);
    const inks = { flat, line: stroke(width), dot: stroke(2 * width + 5) };
    if (!isCut) for (const ink of Object.values(inks)) this.#exempt(ink);
    return { colour, ...inks };
  }

  /** The materials of a detail. It has axes of its own, in which the section planes do not hold. */
  createDetailMaterials() {
    const stroke = (colour: Vector3, width: number, options: ShaderMaterialParameters) =>
      this.#exempt(this.create(STROKES, { colour, width, hollow: 0, lift: 3 }, options));
    const faces = this.create(FACES, { colour: this.#unstyled, translucent: false, faults: false }, BEHIND_EDGES);
    return {
      faces: this.#exempt(faces),
      edges: stroke(this.#border, 1.5, LAYERED),
      dimension: [stroke(new Vector3(0.05, 0.05, 0.05), 4, ON_TOP), stroke(new Vector3(1, 1, 1), 2, ON_TOP)],
    };
  }

  #exempt(material: ShaderMaterial): ShaderMaterial {
    this.#uncut.add(material);
    this.#applyCut(material);
    return material;
  }

  #applyCut(material: ShaderMaterial): void {
    const isCut = this.#isCut && !this.#uncut.has(material);
    if (isCut === Boolean(material.defines.CUT) && this.#isBlended === Boolean(material.defines.BLEND)) return;
    // three leaves out a definition that is false.
    material.defines.CUT = isCut;
    material.defines.BLEND = this.#isBlended;
    material.needsUpdate = true;
  }

  /** The stage keeps its size and sections up to date, and disposes of it. */
  create(
    shader: ShaderMaterialParameters,
    values: Record<string, number | boolean | Vector3>,
    options: ShaderMaterialParameters,
  ): ShaderMaterial {
    const entries = Object.entries({ lift: 0, viewport: this.viewport, planes: this.#planes, ...values });
    const uniforms = Object.fromEntries(entries.map(([name, value]) => [name, { value }]));
    const material = new ShaderMaterial({
      ...shader,
      side: DoubleSide,
      ...options,
      uniforms: { faults: this.#showsFaults, blend: this.#blend, ...uniforms, pixelRatio: this.pixelRatio },
    });
    this.#all.push(material);
    this.#applyCut(material);
    return material;
  }
}
