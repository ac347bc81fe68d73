import { transformPoint } from '../../geometry/transform';
import type { Vec3 } from '../../geometry/vec3';
import { project } from '../../view/drawing/camera';
import { figurePlacer } from '../../view/drawing/figure-instances';
import { FigureObjects } from '../../view/stage/figure-objects';
import type { Stage } from '../../view/stage/stage';
import { useColours } from '../state/colours';
import { drawing } from '../state/drawing';
import { useOverlays } from '../state/overlays';
import { useView } from '../state/view';
import './captions.css';

/** More would cover the model, and each is moved with every frame. */
const MOST_CAPTIONS = 200;

/** Keeps the stage's figures, and the captions over its canvas, in step with the stores until the signal aborts. */
export function connectOverlays(stage: Stage, changed: () => void, signal: AbortSignal): void {
  if (signal.aborted) return;
  const { materials, canvas } = stage.forFigures;
  const objects = new FigureObjects(materials);
  const layer = Object.assign(document.createElement('div'), { className: 'captions' });
  canvas.after(layer);
  let captions: { readonly at: Vec3; readonly element: HTMLElement }[] = [];

  function moveCaptions(): void {
    const { view, size } = useView.getState();
    for (const { at, element } of captions) {
      const { x, y } = project(view, size, at);
      element.hidden = !Number.isFinite(x);
      element.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
    }
  }

  function show(): void {
    const figures = Object.values(useOverlays.getState()).flat();
    const placesOf = figurePlacer(drawing);
    const before = stage.figures;
    stage.figures = objects.update(figures, placesOf, useColours.getState().colours);
    captions = figures
      .flatMap((figure) =>
        (figure.captions ?? []).flatMap((caption) => placesOf(figure).map(({ matrix }) => ({ ...caption, matrix }))),
      )
      .slice(0, MOST_CAPTIONS)
      .map(({ at, text, matrix }) => ({
        at: transformPoint(matrix, at),
        element: Object.assign(document.createElement('span'), { textContent: text }),
      }));
    layer.replaceChildren(...captions.map(({ element }) => element));
    moveCaptions();
    if (before.length !== stage.figures.length || before.some((object, k) => object !== stage.figures[k])) changed();
  }

  // A change of the drawing or the colours brings a new picture anyway.
  const subscriptions = [
    useOverlays.subscribe(show),
    useColours.subscribe(show),
    drawing.subscribe(show),
    useView.subscribe(moveCaptions),
  ];
  signal.addEventListener('abort', () => {
    for (const unsubscribe of subscriptions) unsubscribe();
    layer.remove();
  });
  show();
}
