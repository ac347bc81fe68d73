import { Color, Group, OrthographicCamera, SRGBColorSpace, Scene } from 'three';
import type { WebGLRenderer } from 'three';
import type { Colours } from '../../pipeline/colours';
import { pixelSize, pointUnder } from '../drawing/camera';
import type { Size, View } from '../drawing/camera';
import type { Drawing, DrawnBody } from '../drawing/drawing';
import { focusOn } from '../drawing/focus';
import { locate } from '../drawing/locate';
import type { Selection } from '../state/selection';
import { aim } from './aim';
import { bodyObjects } from './body-objects';
import { release } from './geometry';
import { Materials } from './materials';
import { Picker } from './picker';
import type { Hit } from './picker';
import { selectionObjects } from './selection-objects';

/** Shows a drawing with three. It owns everything on the graphics card, and knows nothing of React or the stores. */
export class Stage {
  readonly #materials = new Materials();
  readonly #camera = new OrthographicCamera();
  readonly #background = new Color();
  readonly #groups = { bodies: new Group(), mark: new Group(), highlight: new Group() };
  readonly #scene = new Scene().add(...Object.values(this.#groups));
  readonly #picker: Picker;
  /** A drawing only adds to its list of bodies; to drop some, it starts a new list. */
  #built: { readonly bodies: readonly DrawnBody[]; readonly count: number } = { bodies: [], count: 0 };

  constructor(
    private readonly renderer: WebGLRenderer,
    private readonly drawing: Drawing,
  ) {
    this.#picker = new Picker(renderer, this.#materials, drawing);
    this.#scene.background = this.#background;
  }

  /** Catches up with the drawing. */
  update(): void {
    const { bodies } = this.drawing;
    if (bodies !== this.#built.bodies) this.#releaseBodies();
    for (const body of bodies.slice(this.#built.count)) {
      const { shown, ids } = bodyObjects(body, this.#materials);
      for (const object of shown) this.#groups.bodies.add(object);
      for (const object of ids) this.#picker.scene.add(object);
    }
    this.#built = { bodies, count: bodies.length };
  }

  setColours(colours: Colours): void {
    this.#background.setRGB(...colours.background, SRGBColorSpace);
    this.#materials.setColours(colours);
  }

  light(pen: 'highlight' | 'mark', selections: readonly Selection[]): void {
    const group = this.#groups[pen];
    release(group);
    const objects = selections
      .flatMap((selection) => locate(this.drawing.bodies, selection))
      .flatMap((located) => selectionObjects(located, this.#materials.pens[pen], pen === 'mark' ? 0 : 1));
    for (const object of objects) group.add(object);
  }

  render(view: View, size: Size): void {
    aim(this.#camera, view, size, pixelSize(view, size), this.drawing);
    this.#materials.viewport.set(size.width, size.height);
    this.#materials.pixelRatio.value = this.renderer.getPixelRatio();
    this.renderer.render(this.#scene, this.#camera);
  }

  pick(view: View, size: Size, x: number, y: number): Hit | undefined {
    return this.#picker.pick({ ...view, centre: pointUnder(view, size, x, y) }, pixelSize(view, size));
  }

  /** Nothing if none of the selection is drawn. */
  viewOf(selection: Selection, from: View, size: Size): View | undefined {
    const target = locate(this.drawing.bodies, selection).at(0);
    return (
      target &&
      focusOn(target, from, (centre, view) => this.#picker.isClear({ ...view, centre }, pixelSize(view, size)))
    );
  }

  dispose(): void {
    this.#releaseBodies();
    release(this.#groups.mark);
    release(this.#groups.highlight);
    this.#materials.dispose();
    this.#picker.dispose();
  }

  #releaseBodies(): void {
    release(this.#groups.bodies);
    release(this.#picker.scene);
    this.#built = { bodies: [], count: 0 };
  }
}
