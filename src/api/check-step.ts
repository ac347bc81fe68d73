import { FLAG } from '../base/arguments';
import { checkReport, fatalReport } from '../report/report';
import type { Report } from '../report/report';
import { UnreadableFile } from '../scene/read-model';
import { CHECK_FIELDS, checkSettings } from '../session/arguments/settings';
import type { Session } from '../session/session';
import type { CheckSettings } from '../session/view-data';
import { OPEN_STEP_FIELDS, openRead } from './open-step';
import type { OpenStepOptions } from './open-step';
import { isSession, readSource, sourceOptions } from './source';
import type { ReadSource, StepSource } from './source';

/** The options of `checkStep`. */
export interface CheckStepOptions extends OpenStepOptions, Partial<CheckSettings> {
  /** Adds `model` to the report, with the size, volume and area, as `--measure` does. */
  readonly measure?: boolean;
}

export const CHECK_STEP_FIELDS = { ...CHECK_FIELDS, measure: FLAG, ...OPEN_STEP_FIELDS };

const OPTIONS = sourceOptions(CHECK_STEP_FIELDS);

export const settingsIn = (call: string, { level, heuristics, limit }: CheckStepOptions): CheckSettings =>
  checkSettings(call, { level, heuristics, limit });

/** As on the command line, a file that cannot be read has a report too. */
export async function openOrReport(
  read: ReadSource,
  { level }: CheckSettings,
  options: CheckStepOptions,
): Promise<Session | Report> {
  try {
    return await openRead(read, options);
  } catch (error) {
    if (error instanceof UnreadableFile) return fatalReport(read.name, level, error.finding);
    throw error;
  }
}

export async function reportOn(session: Session, settings: CheckSettings, options: CheckStepOptions): Promise<Report> {
  const task = { signal: options.signal, onProgress: options.onProgress };
  const report = checkReport(session, settings, await session.check(settings, task));
  return options.measure ? { ...report, model: await session.measure(task) } : report;
}

/**
 * Checks a file, and gives the report that `steplens FILE -ns -u2 --json` prints. A file that cannot be read does not
 * reject: its report has one `fatal` finding.
 */
export async function checkStep(source: StepSource | Session, options: CheckStepOptions = {}): Promise<Report> {
  const given = await source;
  OPTIONS(options, 'checkStep: options');
  const settings = settingsIn('checkStep', options);
  if (isSession(given)) return reportOn(given, settings, options);
  const read = await readSource('checkStep', given, options);
  // Level 0 reads no shape, and so follows no reference to a part file.
  const needsParts = settings.level > 0 || options.measure;
  const opened = await openOrReport(needsParts ? read : { ...read, parts: undefined }, settings, options);
  return isSession(opened) ? reportOn(opened, settings, options) : opened;
}
