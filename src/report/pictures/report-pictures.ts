import type { Work } from '../../base/work';
import type { Finding } from '../../check/finding';
import { DEFAULT_COLOURS } from '../../configuration/colours';
import type { BodyMesh } from '../../mesh/body/body-mesh';
import { closeUp } from '../../picture/close-up';
import { drawPicture } from '../../picture/draw';
import type { PictureSettings } from '../../picture/draw';
import { encodePng } from '../../picture/png';
import type { Session } from '../../session/session';
import { runTask } from '../../session/task';
import type { PlacedBody, TaskOptions } from '../../session/view-data';
import { checkArguments } from '../arguments';
import type { Pictures } from '../html';
import { MOST_PICTURES, picturedFindings } from './choice';

/** Twice the size at which a report shows them, so as to be sharp on paper. */
const PAPER: PictureSettings = { width: 640, height: 480, background: [1, 1, 1] };

const dataAddress = (png: Uint8Array): string =>
  `data:image/png;base64,${btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(''))}`;

/** `meshes` are by key. */
export function* drawFindings(session: Session, meshes: readonly BodyMesh[], all: readonly Finding[]): Work<Pictures> {
  function* shoot(bodies: readonly PlacedBody[], settings?: PictureSettings): Work<string | undefined> {
    const picture = yield* drawPicture(meshes, bodies, { ...PAPER, ...settings });
    return picture && dataAddress(encodePng(picture));
  }
  const { placements } = session.assembly;
  const model = yield* shoot(placements);
  const findings = new Map<Finding, string>();
  const shown = new Set<string>();
  for (const finding of picturedFindings(all)) {
    if (findings.size === MOST_PICTURES) break;
    const highlight = { ...session.elementsOf(finding.instances, finding.file), colour: DEFAULT_COLOURS.highlight };
    const subject = JSON.stringify([highlight, finding.point]);
    if (shown.has(subject)) continue;
    shown.add(subject);
    const view = closeUp(meshes, placements, highlight, finding.point);
    const picture = view && (yield* shoot(view.placements, view.settings));
    if (picture) findings.set(finding, picture);
  }
  return { model, findings };
}

/** Draws the model and close-ups of its gravest findings, for `REPORT_FORMATS.html.write`. */
export async function reportPictures(
  session: Session,
  findings: readonly Finding[],
  options?: TaskOptions,
): Promise<Pictures> {
  checkArguments('reportPictures', { session, findings, options });
  const meshes = await session.mesh(undefined, undefined, options);
  return runTask('Drawing', drawFindings(session, meshes, findings), options);
}
