import { add, dot, scale } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import { Box, cornersOf } from '../../../view/drawing/box';
import { axesOf } from '../../../view/drawing/camera';
import { shownOccurrences } from '../../../view/drawing/drawing';
import { EDGE_ON_COSINE } from '../../../view/tolerances';
import { drawing } from '../../state/drawing';
import { appendSection, useSections } from '../../state/section';
import type { Section } from '../../state/section';
import { useView } from '../../state/view';
import { AXES, firstCut } from './first-cut';

export const towardsViewer = (): Vec3 => axesOf(useView.getState().view).back;

/** The positions between which a plane passes through the box around the model. */
export function rangeAlong(normal: Vec3): readonly [number, number] {
  const { subject, origin } = drawing;
  if (subject.isEmpty) return [0, 0];
  const positions = cornersOf([...subject.min, ...subject.max]).map((corner) => dot(add(corner, origin), normal));
  return [Math.min(...positions), Math.max(...positions)];
}

/** The side that faces the viewer is cut away, so that the cut shows. */
function planeThrough(through: Vec3, normal: Vec3) {
  const position = dot(add(through, drawing.origin), normal);
  const flipped = dot(normal, towardsViewer()) < -EDGE_ON_COSINE;
  return { normal, position, flipped };
}

/** Through a point of the drawing, or its middle. */
export function addSection(kind: string, normal: Vec3, through = drawing.subject.centre): void {
  appendSection(kind, planeThrough(through, normal));
}

function boxesOfBodies(): Box[] {
  const axes = AXES.map(([, axis]) => axis);
  return drawing.bodies.flatMap((body) => {
    if (body.mesh.kind === 'wire') return [];
    const corners = Float32Array.from(cornersOf(body.mesh.bounds).flat());
    return shownOccurrences(body).map(({ matrix }) => {
      const box = new Box();
      box.addProjected(corners, matrix, axes);
      return box;
    });
  });
}

/** Unless the model is cut already, or nothing of it is shown. */
export function suggestSection(): void {
  if (useSections.getState().sections.length > 0 || drawing.subject.isEmpty) return;
  const { name, normal, through } = firstCut(drawing.subject, boxesOfBodies(), towardsViewer());
  appendSection(name, { ...planeThrough(through, normal), isSuggested: true });
}

/** The side from which the cut is seen. */
export const openSideOf = ({ normal, flipped }: Section): Vec3 => scale(normal, flipped ? -1 : 1);
