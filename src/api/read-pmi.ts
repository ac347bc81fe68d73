import { IDENTITY, transformPoint, transformVector } from '../geometry/transform';
import { normalise } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { checkArguments } from '../session/arguments/session';
import type { Session } from '../session/session';
import type { TaskOptions } from '../session/view-data';
import { drawAllPmi } from '../session/views/overlays/pmi';
import type { DrawnAnnotation, FilePmi } from '../session/views/overlays/pmi';
import type { Rgba } from '../shape/appearance';
import type { Scene } from '../shape/assembly/scene';
import type { PmiKind } from '../shape/pmi/read-pmi';
import { movedPoints, withOrigin } from './placed-mesh';

/** The lines, filled shapes and texts in which some PMI is drawn, in the model's axes, at its part's first occurrence. */
export interface PmiGraphic {
  /** The colour that the file gives it. */
  readonly colour?: Rgba;
  /** x, y and z of two points for each segment. */
  readonly lines: Float32Array;
  /** x, y and z of three corners for each triangle. */
  readonly triangles: Float32Array;
  /** x, y and z of each single point. */
  readonly points: Float32Array;
  /** Texts that the file gives as characters, each with its place. */
  readonly captions: readonly { readonly at: Vec3; readonly text: string }[];
}

/** A dimension, a geometric tolerance, a datum, a datum target, or an annotation that is only drawn. */
export interface PmiItem {
  /** Which of these it is. */
  readonly kind: PmiKind;
  /** Its instance number. */
  readonly id: number;
  /** The part file that the numbers hold in; absent for the file that was opened. */
  readonly file?: string;
  /** What it controls, such as "Diameter" or "Position". It is empty for an annotation. */
  readonly title: string;
  /** The compartments of its frame, as an engineer reads them. A dimension has one. */
  readonly cells: readonly string[];
  /** The cells as one line, with ` | ` between them. */
  readonly text: string;
  /** It is drawn in a box: a tolerance, a datum or a basic dimension. */
  readonly framed: boolean;
  /** The unit of length, and modifiers that have no symbol. */
  readonly remarks: readonly string[];
  /** The instance numbers of the faces, edges and other items that it applies to. */
  readonly geometry: readonly number[];
  /** How the file draws it; may be empty. */
  readonly graphics: readonly PmiGraphic[];
}

/** A view that was saved with the PMI. */
export interface PmiView {
  /** Its name, such as "Front". */
  readonly name: string;
  /** The direction from the model towards the viewer, in the model's axes. */
  readonly back: Vec3;
  /** The direction that points upwards. */
  readonly up: Vec3;
  /** The items that it shows. They are the same objects as in the list of all items. */
  readonly items: readonly PmiItem[];
}

/** The product and manufacturing information (PMI) of a model and its part files. */
export interface ModelPmi {
  /** The dimensions, tolerances, datums, targets and annotations. */
  readonly items: readonly PmiItem[];
  /** The saved views. */
  readonly views: readonly PmiView[];
  /** One sentence for each item that could not be read. */
  readonly problems: readonly string[];
}

function placedPmi({ placements }: Scene, { file, entries, annotations, views, problems }: FilePmi): ModelPmi {
  const matrixOf = (bodies: readonly number[]) =>
    (bodies.length > 0 && placements.find(({ body }) => bodies.includes(body))?.matrix) || IDENTITY;
  const graphicsOf = ({ bodies, sketches }: DrawnAnnotation) =>
    sketches.map(({ origin, colour, lines, triangles, points, captions }): PmiGraphic => {
      const matrix = withOrigin(matrixOf(bodies), origin);
      return {
        colour,
        lines: movedPoints(lines, matrix),
        triangles: movedPoints(triangles, matrix),
        points: movedPoints(points, matrix),
        captions: captions.map(({ at, text }) => ({ at: transformPoint(matrix, at), text })),
      };
    });
  const drawn = new Map(annotations.map((each) => [each.id, graphicsOf(each)]));
  const items = entries.map(({ kind, id, title, cells, framed, remarks, geometry, annotations: shownBy }) => {
    const graphics = shownBy.flatMap((each) => drawn.get(each) ?? []);
    return { kind, id, file, title, cells, text: cells.join(' | '), framed, remarks, geometry, graphics };
  });
  return {
    items,
    views: views.map(({ name, bodies, back, up, annotations: members }) => {
      const turned = (direction: Vec3) => normalise(transformVector(matrixOf(bodies), direction));
      const shown = new Set(members);
      const own = items.filter((_, index) => entries[index].annotations.some((id) => shown.has(id)));
      return { name, back: turned(back), up: turned(up), items: own };
    }),
    problems: problems.map((problem) => (file === undefined ? problem : `${file}: ${problem}`)),
  };
}

/** The dimensions, tolerances, datums and notes of a model, with the faces that they apply to and their drawings. */
export async function readPmi(session: Session, options?: TaskOptions): Promise<ModelPmi> {
  checkArguments('readPmi', { session, options });
  await session.scene(options);
  const files = (await drawAllPmi(session, options)).map((each) => placedPmi(session.assembly, each));
  return {
    items: files.flatMap(({ items }) => items),
    views: files.flatMap(({ views }) => views),
    problems: files.flatMap(({ problems }) => problems),
  };
}
