import { luminance } from '../../../configuration/colours';
import type { Colours } from '../../../configuration/colours';
import { IDENTITY, fromColumns, transformVector } from '../../../geometry/transform';
import type { Mat4 } from '../../../geometry/transform';
import { ORIGIN, subtract } from '../../../geometry/vec3';
import type { DrawnAnnotation } from '../../../session/views/overlays/pmi';
import type { Rgba } from '../../../shape/appearance';
import type { Facing } from '../../../shape/pmi/draughting';
import { Box, cornersOf } from '../../../view/drawing/box';
import { axesOf, orientationOf } from '../../../view/drawing/camera';
import type { Orientation } from '../../../view/drawing/camera';
import type { Figure } from '../../../view/drawing/figure';
import { figurePlacer } from '../../../view/drawing/figure-instances';
import { figuresOf, framesOf } from '../../overlays/scene-work';
import { drawing } from '../../state/drawing';
import { animateViewTo, useView } from '../../state/view';

/** Each is up to two calls in every frame. */
export const MOST_DRAWN = 1000;
const MARGIN = 1.12;
const LEAST_CONTRAST = 0.35;

/** Files choose black or white for a background of their own. Where that would be lost, another colour stands in. */
function legible(colour: Rgba | undefined, colours: Colours): Figure['colour'] {
  const background = luminance(colours.background);
  const choices = [...(colour ? [[colour[0], colour[1], colour[2]] as const] : []), colours.decorate];
  const found = choices.find((each) => Math.abs(luminance(each) - background) >= LEAST_CONTRAST);
  return found ?? (background > 0.5 ? [0, 0, 0] : [1, 1, 1]);
}

export function plainFigures(annotations: readonly DrawnAnnotation[], colours: Colours): Figure[] {
  return annotations
    .slice(0, MOST_DRAWN)
    .flatMap(({ sketches, bodies }) =>
      sketches.flatMap((sketch) => figuresOf(sketch, bodies, { colour: legible(sketch.colour, colours) })),
    );
}

export function litFigures(annotations: readonly DrawnAnnotation[]): Figure[] {
  return annotations.flatMap(({ sketches, bodies }) =>
    sketches.flatMap((sketch) => figuresOf(sketch, bodies, { colour: 'highlight', width: 1.5, onTop: true })),
  );
}

/** At the first occurrence that is shown. */
export function orientationFor({ back, up }: Facing, bodies: readonly number[]): Orientation {
  const placesOf = figurePlacer(drawing);
  const place = framesOf(bodies)
    .flatMap((frame) => placesOf({ frame, origin: ORIGIN, colour: 'default' }))
    .at(0);
  return place
    ? orientationOf(transformVector(place.matrix, back), transformVector(place.matrix, up))
    : orientationOf(back, up);
}

/** Brings the model and these annotations into view. */
export function frame(annotations: readonly DrawnAnnotation[], orientation?: Orientation): void {
  const { view, size } = useView.getState();
  const goal = { ...view, ...orientation };
  const { right, up, back } = axesOf(goal);
  const { subject } = drawing;
  const seen = new Box();
  const add = (points: Float32Array | undefined, matrix: Mat4) =>
    points && seen.addProjected(points, matrix, [right, up, back]);
  if (!subject.isEmpty) add(Float32Array.from(cornersOf([...subject.min, ...subject.max]).flat()), IDENTITY);
  const placesOf = figurePlacer(drawing);
  for (const figure of litFigures(annotations))
    for (const { matrix } of placesOf(figure).slice(0, 1))
      [figure.lines, figure.triangles].forEach((each) => add(each, matrix));
  const [across, down] = subtract(seen.max, seen.min);
  const radius = (MARGIN * Math.max(across / size.width, down / size.height) * Math.min(size.width, size.height)) / 2;
  if (radius > 0)
    animateViewTo({ ...goal, radius, centre: transformVector(fromColumns(right, up, back, ORIGIN), seen.centre) });
}
