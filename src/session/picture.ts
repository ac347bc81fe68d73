import type { Work } from '../base/work';
import type { Vec3 } from '../geometry/vec3';
import type { BodyMesh } from '../mesh/body/body-mesh';
import type { Quality } from '../mesh/quality';
import { drawPicture } from '../picture/draw';
import { encodePng } from '../picture/png';
import type { Rgb } from '../picture/samples';
import { sightOf } from '../picture/views';
import type { ViewName } from '../picture/views';
import type { PlacedBody } from '../shape/assembly/scene';
import { checkPictureArguments } from './arguments/tools';
import type { Session } from './session';
import { runTask } from './task';
import type { TaskOptions } from './view-data';

/** The size, view and background of `exportPicture`. */
export interface PictureOptions {
  /** In pixels, up to 4096. One alone gives a square, and none 1024 by 768. */
  readonly width?: number;
  readonly height?: number;
  /** A named view, or the direction from the model to the viewer. If left out, `corner`; flat curves are seen face on. */
  readonly view?: ViewName | Vec3;
  /** The axis of the file that points upwards; Z if left out. */
  readonly up?: 'y' | 'z';
  /** Red, green and blue from 0 to 1; clear if left out. */
  readonly background?: Rgb;
  /** Draws the curves and points that lie beside faces too. */
  readonly curves?: boolean;
}

/** The model has no face, curve or point that could be shown. */
export class NothingToDraw extends Error {}

/** The PNG, for a caller that has the meshes by their keys. */
export function* pngOf(
  meshes: readonly BodyMesh[],
  placements: readonly PlacedBody[],
  { width, height, view, up, background, curves }: PictureOptions,
): Work<Uint8Array<ArrayBuffer>> {
  const settings = {
    width: width ?? height ?? 1024,
    height: height ?? width ?? 768,
    background: background ?? undefined,
    curves,
    ...sightOf(view ?? undefined, up ?? 'z'),
  };
  const unhidden = () => placements.map((placed) => ({ ...placed, hidden: false }));
  const picture =
    (yield* drawPicture(meshes, placements, settings)) ?? (yield* drawPicture(meshes, unhidden(), settings));
  if (!picture) throw new NothingToDraw('The model has no face, curve or point to draw.');
  return encodePng(picture);
}

/** A shaded view of the model with its edges, as a PNG. It is drawn in software. Rejects with `NothingToDraw`. */
export async function exportPicture(
  session: Session,
  options: PictureOptions & TaskOptions & { readonly quality?: Partial<Quality> } = {},
): Promise<Uint8Array<ArrayBuffer>> {
  checkPictureArguments('exportPicture', { session, options });
  const meshes = await session.mesh(options.quality ?? undefined, undefined, options);
  return runTask('Drawing', pngOf(meshes, session.assembly.placements, options), options);
}
