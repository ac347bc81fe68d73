import { WebGLRenderer } from 'three';
import type { Finding } from '../../check/finding';
import { DEFAULT_COLOURS } from '../../configuration/colours';
import type { Pictures } from '../../report/html';
import { MOST_PICTURES, picturedFindings } from '../../report/pictures/choice';
import { ISOMETRIC, fit } from '../../view/drawing/camera';
import type { View } from '../../view/drawing/camera';
import { Stage } from '../../view/stage/stage';
import { callEngine } from '../engine/connection';
import { drawing } from '../state/drawing';

const SIZE = { width: 440, height: 330 };
/** Sharp on paper. */
const PIXEL_RATIO = 2;
/** The view leaves room to turn the model, which a picture does not need. */
const CROP = 0.85;
/** A reader cannot zoom out, so a close-up takes in more of its surroundings. */
const MOST_WIDENING = 5;

/** Draws on a stage of its own, on white, so that the user's view and colours stay as they are. Throws without WebGL. */
export async function takePictures(findings: readonly Finding[], signal: AbortSignal): Promise<Pictures> {
  const renderer = new WebGLRenderer({ antialias: true });
  renderer.setDrawingBufferSize(SIZE.width, SIZE.height, PIXEL_RATIO);
  const stage = new Stage(renderer, drawing);
  const shoot = (view: View): string => {
    stage.render(view, SIZE);
    if (renderer.getContext().isContextLost()) throw new Error('The graphics card gave up.');
    return renderer.domElement.toDataURL('image/jpeg', 0.88);
  };
  try {
    stage.setColours({ ...DEFAULT_COLOURS, background: [1, 1, 1] });
    stage.update();
    const whole = fit(drawing, ISOMETRIC, SIZE);
    const model = shoot(whole);
    const places = new Map<Finding, string>();
    for (const finding of picturedFindings(findings)) {
      if (places.size === MOST_PICTURES) break;
      const answer = await callEngine('inspect', finding.instances, false, finding.file);
      signal.throwIfAborted();
      const selection = { key: '', instanceCount: finding.instances.length, ...answer, finding };
      const view = stage.viewOf(selection, whole, SIZE);
      if (!view) continue;
      stage.light('highlight', [selection]);
      const radius = Math.max(view.radius * CROP, Math.min(view.radius * MOST_WIDENING, whole.radius / 2));
      places.set(finding, shoot({ ...view, radius }));
    }
    return { model, findings: places };
  } finally {
    stage.dispose();
    renderer.dispose();
    renderer.forceContextLoss();
  }
}
