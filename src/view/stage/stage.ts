import { Camera, Color, SRGBColorSpace, Scene } from 'three';
import type { InstancedBufferGeometry, WebGLRenderer } from 'three';
import type { Colours } from '../../configuration/colours';
import { Z_AXIS, distance, subtract } from '../../geometry/vec3';
import type { Mode } from '../display';
import { ISOMETRIC } from '../drawing/camera';
import type { Size, View } from '../drawing/camera';
import type { Drawing } from '../drawing/drawing';
import { focusOn, viewOfSight } from '../drawing/focus';
import type { Sight } from '../drawing/focus';
import { frustumTest } from '../drawing/frustum';
import { locate } from '../drawing/locate';
import type { Target } from '../drawing/locate';
import type { Plane } from '../drawing/slice';
import { SECTION_OFFSET } from '../tolerances';
import { aimCamera } from './aim-camera';
import { Batches } from './batches';
import { Caps } from './caps';
import type { StagedDetail } from './detail-objects';
import { FrameBudget, primitivesOf } from './frame-budget';
import type { Drawable } from './geometry';
import { Materials } from './materials';
import { Picker } from './picker';
import type { Hit } from './picker';
import { proxyBoxes } from './proxy-boxes';
import { selectionObjects } from './selection-objects';
import { StagedBodies, StagedBody, release } from './staged-bodies';
import { WARM_UP_BODY } from './warm-up-body';

/** The largest body is drawn whatever it costs, unless it has this many occurrences: then their boxes say enough. */
const MANY_OCCURRENCES = 50;

/** The first objects of the faults are their markers, which show however fast the view moves. */
const MARKER_OBJECTS = 2;

export interface Frame {
  /** How many were drawn. */
  readonly primitives: number;
  /** The canvas now shows all that is in sight. */
  readonly isWhole: boolean;
}

interface Cut extends Pick<Caps, 'fills' | 'outlines'> {
  readonly isDone: boolean;
}

/** Shows a drawing with three. It owns everything on the graphics card, and knows nothing of React or the stores. */
export class Stage {
  /** What the tools lay over the model. */
  figures: readonly Drawable[] = [];
  /** The overview of faults, what says most first. */
  faults: readonly Drawable[] = [];
  detail: StagedDetail | undefined;
  readonly #materials = new Materials();
  readonly #camera = new Camera();
  readonly #background = new Color();
  readonly #scene = new Scene();
  readonly #bodies = new StagedBodies(this.#materials);
  readonly #batches = new Batches(this.#materials);
  readonly #lit: Record<'mark' | 'highlight', Drawable[]> = { mark: [], highlight: [] };
  readonly #uploaded = new WeakSet<InstancedBufferGeometry>();
  readonly #picker: Picker;
  #mode: Mode = 'edges';
  #planes: readonly Plane[] = [];
  #caps: Caps | undefined;
  #explosion = 0;

  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly drawing: Drawing,
    /** What lies behind the canvas shows in place of the background colour. */
    private readonly isTransparent = false,
  ) {
    this.#picker = new Picker(renderer, this.#materials, drawing, (view, size, crop) => [
      ...this.#bodies.inFrustum(frustumTest(view, size, crop)).flatMap(({ objects }) => objects.ids),
      ...(this.#mode === 'wireframe' ? [] : (this.#caps?.ids ?? [])),
    ]);
  }

  /** Of all bodies, in sight or not. */
  get primitives(): number {
    return this.#embedded().reduce((sum, figure) => sum + primitivesOf(figure), this.#bodies.primitives);
  }

  get forFigures() {
    return { materials: this.#materials, canvas: this.renderer.domElement };
  }

  /** Catches up with the drawing. */
  update(): void {
    // three's lists would keep the last objects that they drew, and their arrays, alive.
    if (this.#bodies.update(this.drawing.painted)) this.renderer.renderLists.dispose();
    if (this.#explosion !== this.drawing.explosion) this.#bodies.move();
    this.#explosion = this.drawing.explosion;
    this.#batches.update(this.#bodies.all, this.drawing.complete);
    this.#dropCaps();
  }

  setMode(mode: Mode): void {
    this.#mode = mode;
    this.#materials.setMode(mode);
  }

  setBlend(share: number | undefined): void {
    this.#materials.setBlend(share);
  }

  /** In the drawing's axes. */
  setPlanes(planes: readonly Plane[]): void {
    const inset = SECTION_OFFSET * this.drawing.subject.radius;
    const deeper = (depth: number) => planes.map(({ normal, offset }) => ({ normal, offset: offset - depth }));
    this.#materials.setPlanes(deeper(inset));
    // A cap lies just short of its plane, so that only the other planes cut it.
    this.#planes = deeper(2 * inset);
    this.#dropCaps();
  }

  /** Has the shaders compiled while the page waits for a file. A driver finishes them only when they first draw. */
  warmUp(size: Size): void {
    const { opaque, rest } = new StagedBody(WARM_UP_BODY, this.#materials).objects;
    const view: View = { ...ISOMETRIC, centre: [0, 0, 0], radius: 1 };
    this.#draw([...opaque, ...rest], view, size, true);
    this.#draw([], view, size, true);
    release([...opaque, ...rest]);
  }

  setColours(colours: Colours): void {
    this.#background.setRGB(...colours.background, SRGBColorSpace);
    this.#materials.setColours(colours);
  }

  light(pen: 'highlight' | 'mark', selections: readonly Target[]): void {
    release(this.#lit[pen]);
    this.#lit[pen] = selections
      .flatMap((selection) => locate(this.drawing.bodies, selection))
      .flatMap((located) => selectionObjects(located, this.#materials.pens[pen], pen === 'mark' ? 0 : 1));
  }

  /** Everything, however long it takes. */
  render(view: View, size: Size): void {
    this.#draw([...this.#inOrder(view, size, this.#cut(Infinity)), ...this.#selected()], view, size, true);
  }

  /** One frame of about `budget` primitives. Edges go first if that is too few; then bodies turn into boxes. */
  sketch(view: View, size: Size, budget: number): Frame {
    if (this.showsDetailAlone(view)) return this.#drawDetailAlone(view, size);
    const frameBudget = new FrameBudget(budget, this.#uploaded);
    // Caps are light, and a solid without them looks hollow.
    const capBudget = new FrameBudget(budget, this.#uploaded);
    const bodies = this.#inFrustum(view, size);
    const objects: Drawable[] = [];
    const boxes: Float32Array[] = [];
    const shown = bodies.map((body) => body.in(this.#mode));
    shown.forEach(({ opaque }, k) => {
      const isLeading = objects.length === 0 && bodies[k].spheres.length < 4 * MANY_OCCURRENCES;
      if (frameBudget.take(opaque, isLeading)) objects.push(...opaque);
      else if (opaque.length > 0) boxes.push(bodies[k].boxes);
    });
    const { fills, outlines, isDone } = this.#cut();
    const caps = fills.filter((fill) => capBudget.take([fill]));
    const rest = [...shown.flatMap((body) => body.rest), ...outlines, ...this.#embedded()];
    const isWhole = boxes.length === 0 && isDone && caps.length === fills.length && frameBudget.take(rest);
    // Without these, a translucent body or a wire would vanish.
    const kept = isWhole ? rest : shown.flatMap(({ essential }) => (frameBudget.take(essential) ? essential : []));
    const faultBudget = new FrameBudget(budget, this.#uploaded);
    const faults = isWhole ? [] : this.faults.filter((fault, k) => faultBudget.take([fault], k < MARKER_OBJECTS));
    const passing = boxes.length > 0 ? [proxyBoxes(boxes, 2 * budget, this.#materials.boxes)] : [];
    this.#draw([...objects, ...caps, ...passing, ...kept, ...faults, ...this.#selected()], view, size, true);
    this.#drawDetail(view, size, false);
    release(passing);
    return { primitives: frameBudget.primitives, isWhole };
  }

  /**
   * Everything, in as many calls as it takes; each adds about `budget` primitives to what the canvas has kept.
   * The stage must not change meanwhile.
   */
  inSlices(view: View, size: Size): (budget: number) => Frame {
    let objects: Drawable[] | undefined;
    let end = 0;
    return (budget) => {
      if (this.showsDetailAlone(view)) return this.#drawDetailAlone(view, size);
      if (!objects) {
        const cut = this.#cut();
        if (!cut.isDone) return { primitives: 0, isWhole: false };
        objects = this.#inOrder(view, size, cut);
      }
      const frameBudget = new FrameBudget(budget, this.#uploaded);
      const start = end;
      while (end < objects.length && frameBudget.take([objects[end]], end === start)) end++;
      const isWhole = end === objects.length;
      // A veil would thicken with every slice. All else of a selection can be drawn again and again.
      const selected = this.#selected().filter(({ material }) => isWhole || !this.#materials.isVeil(material));
      this.#draw([...objects.slice(start, end), ...selected], view, size, start === 0);
      this.#drawDetail(view, size, false);
      return { primitives: frameBudget.primitives, isWhole };
    };
  }

  /** The view is so close to the detail that the bodies are left out. */
  showsDetailAlone({ centre, radius }: View): boolean {
    const { detail } = this;
    return !!detail && radius < detail.aloneWithin && distance(centre, detail.centre) < 2 * detail.aloneWithin;
  }

  pick(view: View, size: Size, x: number, y: number): Hit | undefined {
    if (this.showsDetailAlone(view)) return undefined;
    return this.#picker.pick(view, size, x, y, this.#mode === 'wireframe');
  }

  /** Nothing if none of the selection is drawn. */
  viewOf(selection: Target, from: View, size: Size, up = Z_AXIS): View | undefined {
    const target = locate(this.drawing.bodies, selection).at(0);
    return target && focusOn(target, from, (point, view) => this.#picker.isClear(view, size, point), up);
  }

  viewOfSight(sight: Sight, from: View, size: Size, up = Z_AXIS): View {
    return viewOfSight(sight, from, (point, view) => this.#picker.isClear(view, size, point), up);
  }

  dispose(): void {
    this.#bodies.update([]);
    this.#batches.update([], false);
    this.#dropCaps();
    release([...this.#selected(), ...this.#embedded()]);
    this.#materials.dispose();
    this.#picker.dispose();
    this.renderer.renderLists.dispose();
  }

  #dropCaps(): void {
    this.#caps?.dispose();
    this.#caps = undefined;
  }

  /** Works on the caps for a while, and gives those that there are. */
  #cut(milliseconds?: number): Cut {
    if (this.#planes.length === 0) return { fills: [], outlines: [], isDone: true };
    this.#caps ??= new Caps(
      this.#bodies.inFrustum(() => true),
      this.#planes,
      this.#materials,
    );
    const isDone = this.#caps.advance(milliseconds);
    const { fills, outlines } = this.#caps;
    return { fills: this.#mode === 'wireframe' ? [] : fills, outlines, isDone };
  }

  #inOrder(view: View, size: Size, { fills, outlines }: Cut): Drawable[] {
    const shown = this.#inFrustum(view, size).map((body) => body.in(this.#mode));
    const rest = [...shown.flatMap((body) => body.rest), ...outlines, ...this.#embedded()].sort(
      (a, b) => a.renderOrder - b.renderOrder,
    );
    return [...fills, ...shown.flatMap(({ opaque }) => opaque), ...rest];
  }

  #selected(): Drawable[] {
    // The mesh's lines would pass for a third side of a detail's gap.
    const lit = this.detail ? [] : [...this.#lit.mark, ...this.#lit.highlight];
    return [...lit, ...this.figures.filter(({ material }) => !material.depthTest)];
  }

  /** The faults and figures that lie among the bodies. They can be as heavy as edges, and are rationed like them. */
  #embedded(): Drawable[] {
    return [...this.faults, ...this.figures.filter(({ material }) => material.depthTest)];
  }

  #inFrustum(view: View, size: Size): StagedBody[] {
    return this.#batches.standIns(this.#bodies.inFrustum(frustumTest(view, size)));
  }

  #drawDetailAlone(view: View, size: Size): Frame {
    this.#drawDetail(view, size, true);
    return { primitives: 0, isWhole: true };
  }

  /** The camera is moved to the detail's axes in double precision, and sees only its depths. */
  #drawDetail(view: View, size: Size, isAlone: boolean): void {
    if (!this.detail) return;
    const { centre, extent, surroundings, sides } = this.detail;
    const objects = [...(isAlone ? surroundings : []), ...sides];
    const local = { ...view, centre: subtract(view.centre, centre) };
    this.#draw(objects, local, size, isAlone, { subject: extent, extent });
  }

  #draw(
    objects: Drawable[],
    view: View,
    size: Size,
    clears: boolean,
    depths: Pick<Drawing, 'subject' | 'extent'> = this.drawing,
  ): void {
    const { renderer } = this;
    aimCamera(this.#camera, view, size, depths);
    this.#materials.viewport.set(size.width, size.height);
    this.#materials.pixelRatio.value = renderer.getPixelRatio();
    Object.assign(this.#scene, {
      children: objects,
      background: clears && !this.isTransparent ? this.#background : null,
    });
    renderer.autoClear = clears;
    renderer.render(this.#scene, this.#camera);
    renderer.autoClear = true;
    this.#scene.children = [];
  }
}
