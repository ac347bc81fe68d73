import { add, dot, scale } from '../../../geometry/vec3';
import type { Vec3 } from '../../../geometry/vec3';
import { cornersOf } from '../../drawing/box';
import { axesOf } from '../../drawing/camera';
import { drawing } from '../../drawing/drawing';
import { appendSection } from '../../state/section';
import type { Section } from '../../state/section';
import { useView } from '../../state/view';
import { EDGE_ON_COSINE } from '../../tolerances';

export const towardsViewer = (): Vec3 => axesOf(useView.getState().view).back;

/** The positions between which a plane passes through the box around the model. */
export function rangeAlong(normal: Vec3): readonly [number, number] {
  const { subject, origin } = drawing;
  if (subject.isEmpty) return [0, 0];
  const positions = cornersOf([...subject.min, ...subject.max]).map((corner) => dot(add(corner, origin), normal));
  return [Math.min(...positions), Math.max(...positions)];
}

/** Through a point of the drawing, or its middle. The side that faces the viewer is cut away, so that the cut shows. */
export function addSection(kind: string, normal: Vec3, through = drawing.subject.centre): void {
  const position = dot(add(through, drawing.origin), normal);
  const flipped = dot(normal, towardsViewer()) < -EDGE_ON_COSINE;
  appendSection(kind, { normal, position, flipped });
}

/** The side from which the cut is seen. */
export const openSideOf = ({ normal, flipped }: Section): Vec3 => scale(normal, flipped ? -1 : 1);
