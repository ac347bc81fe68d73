import type { Work } from '../../../base/work';
import { EdgeCurve } from '../../../check/quality/edge-curve';
import { compose, transformVector } from '../../../geometry/transform';
import type { Mat4 } from '../../../geometry/transform';
import type { Rgba } from '../../../shape/appearance';
import type { Scene } from '../../../shape/assembly/scene';
import type { Part } from '../../../shape/assembly/structure';
import type { Facing } from '../../../shape/pmi/draughting';
import type { Graphic } from '../../../shape/pmi/graphics';
import { readPmi } from '../../../shape/pmi/read-pmi';
import type { PmiEntry } from '../../../shape/pmi/read-pmi';
import type { Shapes } from '../../../shape/shapes';
import type { Session } from '../../session';
import { runTask } from '../../task';
import type { TaskOptions } from '../../view-data';
import { anchorOfPart } from './anchors';
import type { Anchor } from './anchors';
import { Sketch } from './sketch';
import type { PackedSketch } from './sketch';

/** In the axes of these bodies, or of the scene if there is none. */
interface Anchored {
  readonly id: number;
  readonly bodies: readonly number[];
}

export interface DrawnAnnotation extends Anchored {
  readonly sketches: readonly (PackedSketch & { readonly colour: Rgba | undefined })[];
  readonly facing: Facing | undefined;
}

export interface DrawnView extends Anchored, Facing {
  readonly name: string;
  readonly annotations: readonly number[];
}

/** The PMI of one file, as plain data. */
export interface DrawnPmi {
  readonly entries: readonly PmiEntry[];
  readonly annotations: readonly DrawnAnnotation[];
  readonly views: readonly DrawnView[];
  readonly problems: readonly string[];
}

export interface FilePmi extends DrawnPmi {
  readonly file: string | undefined;
}

function sketchOf({ shapes, texts }: Graphic): Sketch {
  const sketch = new Sketch();
  for (const { wires, patches, points } of shapes) {
    for (const { curve, from, to } of wires.map((wire) => new EdgeCurve(wire))) sketch.curve(curve, from, to);
    for (const patch of patches) for (const corner of patch.triangles) sketch.triangles.push(patch.points[corner]);
    for (const { point } of points) sketch.points.push(point);
  }
  for (const text of texts) sketch.captions.push(text);
  return sketch;
}

const turned = (matrix: Mat4, { back, up }: Facing): Facing => ({
  back: transformVector(matrix, back),
  up: transformVector(matrix, up),
});

export function* drawPmi(scene: Scene, shapes: Shapes): Work<DrawnPmi> {
  const pmi = yield* readPmi(shapes);
  const anchors = new Map<Part | undefined, Anchor>();
  const anchorOf = (part: Part | undefined): Anchor => {
    const anchor = anchors.get(part) ?? anchorOfPart(scene, shapes, part);
    anchors.set(part, anchor);
    return anchor;
  };
  const annotations: DrawnAnnotation[] = [];
  for (const { id, sheet, graphics, facing } of pmi.annotations) {
    const { bodies, matrix } = anchorOf(sheet.part);
    const sketches = graphics.map((each) => ({
      ...sketchOf(each).pack(compose(matrix, sheet.matrix)),
      colour: each.colour,
    }));
    annotations.push({ id, bodies, sketches, facing: facing && turned(matrix, facing) });
    yield 0.9;
  }
  const views = pmi.views.map(({ sheet, ...view }) => {
    const { bodies, matrix } = anchorOf(sheet.part);
    return { ...view, ...turned(matrix, view), bodies };
  });
  return { entries: pmi.entries, annotations, views, problems: pmi.problems };
}

/** Of the file and of its part files, as far as they have any. */
export async function drawAllPmi(session: Session, options?: TaskOptions): Promise<FilePmi[]> {
  const scene = session.assembly;
  const found = [];
  for (const shapes of new Set([session.fileNamed().shapes, ...scene.bodies.map((body) => body.shapes)])) {
    const pmi = await runTask('Reading PMI', drawPmi(scene, shapes), options);
    if (Object.values(pmi).some((list: readonly unknown[]) => list.length > 0))
      found.push({ ...pmi, file: session.pathOf(shapes) });
  }
  return found;
}
