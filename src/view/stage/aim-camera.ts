import { Matrix4, Vector3 } from 'three';
import type { Camera } from 'three';
import { distance, dot, subtract } from '../../geometry/vec3';
import { axesOf, eyeDistance, pixelSize } from '../drawing/camera';
import type { Size, View } from '../drawing/camera';
import type { Drawing } from '../drawing/drawing';
import { bordersOf } from '../drawing/frustum';
import type { Crop } from '../drawing/frustum';

/** Construction lines may be endless. Beyond this many times the model's size they are cut, to keep depth precise. */
const DEEPEST = 30;
/** For the same reason, nothing is drawn that is nearer to the eye than this share of the view's centre. */
const NEAREST = 0.02;

/**
 * Puts the camera at the view's centre, seeing all depths of the drawing. The eye is part of the projection, whose w is
 * 1 at the centre's depth, so that the shaders need not tell perspective from orthographic.
 */
export function aimCamera(
  camera: Camera,
  view: View,
  size: Size,
  drawing: Pick<Drawing, 'subject' | 'extent'>,
  crop?: Crop,
): void {
  const { right, up, back } = axesOf(view);
  const { subject, extent } = drawing;
  const all = distance(extent.centre, subject.centre) + extent.radius;
  // Room for annotations and a finding's point beside the model, and for lines that are lifted by some pixels.
  const reach = 4 * Math.min(all, DEEPEST * subject.radius) + 10 * pixelSize(view, size);
  const middle = dot(subtract(subject.centre, view.centre), back);
  const eye = eyeDistance(view);
  const near = Math.min(middle + reach, (1 - NEAREST) * eye);
  const far = Math.min(middle - reach, near - reach);
  const slope = (2 - (near + far) / eye) / (far - near);
  const { x, y, halfWidth, halfHeight } = bordersOf(view, size, crop);
  // prettier-ignore
  camera.projectionMatrix.set(
    1 / halfWidth, 0, x / eye / halfWidth, -x / halfWidth,
    0, 1 / halfHeight, y / eye / halfHeight, -y / halfHeight,
    0, 0, slope, near / eye - 1 - slope * near,
    0, 0, -1 / eye, 1,
  );
  camera.position.fromArray(view.centre);
  camera.setRotationFromMatrix(
    new Matrix4().makeBasis(new Vector3(...right), new Vector3(...up), new Vector3(...back)),
  );
}
