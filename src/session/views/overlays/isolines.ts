import type { Work } from '../../../base/work';
import { BodyMesher } from '../../../mesh/body/body-mesher';
import { isolinesOf } from '../../../mesh/face/isolines';
import type { Quality } from '../../../mesh/quality';
import type { SceneBody } from '../../../shape/assembly/scene';
import { Sketch } from './sketch';
import type { PackedSketch } from './sketch';

export interface BodyIsolines extends PackedSketch {
  /** False if it ran out of segments before the last face. */
  readonly isWhole: boolean;
}

/** The isolines of the faces that the file shows, in about `most` segments or fewer. */
export function* drawIsolines({ shapes, item }: SceneBody, quality: Quality, most: number): Work<BodyIsolines> {
  const { faces, boundaries } = new BodyMesher(shapes.body(item), quality);
  const sketch = new Sketch();
  for (const [done, face] of faces.entries()) {
    if (sketch.lines.length >= 2 * most) return { ...sketch.pack(), isWhole: false };
    if (shapes.appearance.hidden.has(face.id)) continue;
    for (const line of isolinesOf(face, boundaries))
      sketch.curve(line, line.range.first, line.range.last, boundaries.tolerance);
    yield done / faces.length;
  }
  return { ...sketch.pack(), isWhole: true };
}
