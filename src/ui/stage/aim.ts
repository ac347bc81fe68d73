import { Matrix4, Vector3 } from 'three';
import type { OrthographicCamera } from 'three';
import { distance, dot, subtract } from '../../geometry/vec3';
import { axesOf } from '../drawing/camera';
import type { Size, View } from '../drawing/camera';
import type { Drawing } from '../drawing/drawing';

/** Construction lines may be endless. Beyond this many times the model's size they are cut, to keep depth precise. */
const DEEPEST = 30;

/** Puts the camera at the view's centre, seeing `size` pixels of `pixel` millimetres and all depths of the drawing. */
export function aim(camera: OrthographicCamera, view: View, size: Size, pixel: number, drawing: Drawing): void {
  const { right, up, back } = axesOf(view);
  const { subject, extent } = drawing;
  const all = distance(extent.centre, subject.centre) + extent.radius;
  // Room for a finding's point beside the model, and for lines that are lifted by some pixels.
  const reach = 2 * Math.min(all, DEEPEST * subject.radius) + 10 * pixel;
  const middle = dot(subtract(view.centre, subject.centre), back);
  const [x, y] = [(pixel * size.width) / 2, (pixel * size.height) / 2];
  Object.assign(camera, { left: -x, right: x, top: y, bottom: -y, near: middle - reach, far: middle + reach });
  camera.position.fromArray(view.centre);
  camera.setRotationFromMatrix(
    new Matrix4().makeBasis(new Vector3(...right), new Vector3(...up), new Vector3(...back)),
  );
  camera.updateProjectionMatrix();
}
