import type { RuleTotals } from '../check/check';
import type { Finding, Level, Verdict } from '../check/finding';
import { harmOf, verdictOf, withHarm } from '../check/impact/harm';
import type { BodyMesh } from '../mesh/body/body-mesh';
import { checkSettings } from '../session/arguments/settings';
import type { LevelOr } from '../session/arguments/settings';
import type { Session } from '../session/session';
import type { CheckSettings, Contents, Forecast, Measures, RepairRecord } from '../session/view-data';
import type { ItemCounts } from '../shape/account/fates';
import type { PlacedBody } from '../shape/assembly/scene';
import { checkArguments } from './arguments';
import { profileOf } from './profile-names';
import type { Profile } from './profile-names';
import type { Remaining } from './remaining';

/** One face in the table that `--faces` adds to the report. */
export interface FaceRow {
  readonly id: number;
  readonly surface: string;
  /** Of the mesh, in mm². */
  readonly area: number;
  /** Only for a face in a part file. */
  readonly file?: string;
}

/** What `--json` prints. Fields may be added; none is ever changed. */
export interface Report extends Partial<Remaining> {
  readonly format: 1;
  readonly file: string;
  readonly schema: { readonly declared: readonly string[]; readonly used: string | null };
  readonly instances: number;
  readonly level: Level;
  /** This, `profile` and `exporter` are left out if the file could not be read. */
  readonly heuristics?: boolean;
  readonly profile?: Profile;
  readonly exporter?: string;
  /** The file's format, if it is not STEP. Instances are then those of the translation, and lines those of the file. */
  readonly translatedFrom?: string;
  /** Of the shape, the units and the product structure. A repair's guess makes it `fragile`. */
  readonly verdict?: Verdict;
  readonly findings: readonly Finding[];
  /** With `--measure`. */
  readonly model?: Measures;
  /** For the leading lines of a report: the results of `Session.contents` and `Session.forecast`. */
  readonly contents?: Contents;
  readonly forecast?: Forecast;
  /** From level 1. */
  readonly rules?: RuleTotals;
  /** From level 1, or when meshed: what has become of the items that can carry shape. */
  readonly items?: ItemCounts;
  readonly mesh?: { readonly triangles: number; readonly failedFaces: readonly number[] };
  readonly faces?: readonly FaceRow[];
  readonly repairs?: readonly RepairRecord[];
  readonly rolledBack?: readonly RepairRecord[];
  /** The copy of the file itself. */
  readonly written?: string | null;
  /** The copies of its part files, if there are any. `file` is as in the findings. */
  readonly writtenParts?: readonly { readonly file: string; readonly written: string }[];
}

/**
 * Makes the report from the findings of the session's latest check and the settings that it had. `checkStep` does both.
 */
export function checkReport(
  session: Session,
  settings: LevelOr<CheckSettings> | undefined,
  findings: readonly Finding[],
): Report {
  const { level, heuristics, limit } = checkSettings('checkReport', settings);
  checkArguments('checkReport', { session, findings });
  const { name, schemas: declared, instances, exporter, translatedFrom } = session.summary;
  return {
    format: 1,
    file: name,
    schema: { declared, used: session.schemaName },
    instances,
    level,
    heuristics,
    profile: profileOf(limit),
    exporter,
    translatedFrom,
    verdict: verdictOf(
      findings,
      level,
      session.repairs.some(({ guessed }) => guessed),
    ),
    findings,
    rules: level > 0 ? session.ruleTotals : undefined,
    items: session.items,
  };
}

export function fatalReport(file: string, level: Level, finding: Finding): Report {
  const findings = [withHarm(finding, harmOf(finding))];
  const schema = { declared: [], used: null };
  return { format: 1, file, schema, instances: 0, level, verdict: verdictOf(findings, level), findings };
}

/** `meshes` are by key. Triangles count once for each placement. */
export function meshSummary(placements: readonly PlacedBody[], meshes: readonly BodyMesh[]): Report['mesh'] {
  const failed = meshes.flatMap((mesh) => mesh.faces.filter((face) => face.failure).map((face) => face.id));
  return {
    triangles: placements.reduce((sum, { body }) => sum + meshes[body].indices.length / 3, 0),
    failedFaces: [...new Set(failed)],
  };
}

/** Each face instance once. An instance that stands for several faces, such as a block, has their sum. */
export function faceTable(meshes: readonly BodyMesh[]): FaceRow[] {
  const rows = new Map<string, FaceRow>();
  for (const { faces, file } of meshes) {
    const own = new Map<string, FaceRow>();
    for (const { id, surface, area } of faces) {
      const key = `${id} ${file}`;
      own.set(key, { id, surface, area: area + (own.get(key)?.area ?? 0), file });
    }
    for (const [key, row] of own) if (!rows.has(key)) rows.set(key, row);
  }
  return [...rows.values()];
}
