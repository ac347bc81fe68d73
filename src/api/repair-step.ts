import { FLAG, arrayOf, oneOf } from '../base/arguments';
import { REPAIRS } from '../repair/catalogue';
import { repairReport } from '../report/repair-report';
import type { Report } from '../report/report';
import type { RepairSettings } from '../session/options';
import type { Session } from '../session/session';
import type { CheckSettings, ModifiedFile } from '../session/view-data';
import { CHECK_STEP_FIELDS, openOrReport, reportOn, settingsIn } from './check-step';
import type { CheckStepOptions } from './check-step';
import { isSession, readSource, sourceOptions } from './source';
import type { StepSource } from './source';

/** The options of `repairStep`. As on the command line, `unsafe` also turns the heuristic checks on. */
export interface RepairStepOptions extends CheckStepOptions, Pick<RepairSettings, 'names' | 'unsafe'> {}

/** What `repairStep` gives. */
export interface RepairedStep {
  /** What was repaired and what remains. Its findings and its verdict are those of the repaired model. */
  readonly report: Report;
  /** Whether there is a new file. An IGES or VDA-FS file always gives one, since the result is STEP. */
  readonly changed: boolean;
  /** `NAME-mod.stp`, or the file's own name if nothing changed. */
  readonly name: string;
  /** The repaired file, or the file as it was if nothing changed. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The new copies of part files, which that file refers to. Their names are paths from its folder. */
  readonly parts: readonly { readonly name: string; readonly bytes: Uint8Array<ArrayBuffer> }[];
}

const OPTIONS = sourceOptions({
  names: arrayOf(oneOf(REPAIRS.map(({ name }) => name))),
  unsafe: FLAG,
  ...CHECK_STEP_FIELDS,
});

/** The files that a repair leaves to be written: the copy of the file itself, then those of part files. */
export function copiesOf(session: Session): ModifiedFile[] {
  if (!session.summary.translatedFrom) return session.modifiedFiles();
  // All the instances of a translation are new.
  const { name, bytes } = session.asStep();
  return [{ path: name, bytes }];
}

async function repairSession(
  session: Session,
  settings: CheckSettings,
  options: RepairStepOptions,
  original: () => Uint8Array<ArrayBuffer>,
): Promise<RepairedStep> {
  const { names, unsafe, signal, onProgress } = options;
  const outcome = await session.repair({ ...settings, names: names ?? undefined, unsafe }, { signal, onProgress });
  const [root, ...parts] = copiesOf(session);
  const report = {
    ...(await reportOn(session, settings, options)),
    ...repairReport(session, outcome),
    written: root ? root.path : null,
    ...(parts.length > 0 && { writtenParts: parts.map(({ file = '', path }) => ({ file, written: path })) }),
  };
  if (!root) return { report, changed: false, name: report.file, bytes: original(), parts: [] };
  const copies = parts.map(({ path, bytes }) => ({ name: path, bytes }));
  return { report, changed: true, name: root.path, bytes: root.bytes, parts: copies };
}

/**
 * Runs all safe repairs on a file and its part files. It gives the repaired copy, which is yours to save, and the
 * report that `steplens FILE -ns -u2 --repair --json` prints. A `Session` that is given is repaired in place.
 */
export async function repairStep(source: StepSource | Session, options: RepairStepOptions = {}): Promise<RepairedStep> {
  const given = await source;
  OPTIONS(options, 'repairStep: options');
  const settings = settingsIn('repairStep', { ...options, heuristics: options.heuristics ?? options.unsafe });
  if (isSession(given)) return repairSession(given, settings, options, () => given.asStep().bytes);
  const read = await readSource('repairStep', given, options);
  // Shared memory has been copied on the way in.
  const bytes = read.bytes as Uint8Array<ArrayBuffer>;
  const opened = await openOrReport(read, settings, options);
  if (isSession(opened)) return repairSession(opened, settings, options, () => bytes);
  return { report: opened, changed: false, name: read.name, bytes, parts: [] };
}
