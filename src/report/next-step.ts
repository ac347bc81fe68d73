import { count } from '../base/wording';
import type { Finding, Verdict } from '../check/finding';
import { impactOf, isFault } from '../check/impact/harm';
import { VISIBLE_MOVE } from '../geometry/tolerances/repair';
import type { Forecast, Prospect } from '../session/view-data';
import { shapeToolsOf } from './exporters';
import { gatherProblems } from './finding-groups';
import type { HeadlineFacts } from './headline';
import { lengthText } from './lengths';
import type { DisplayUnit } from './lengths';

/** What a user should do about a checked file. */
export interface NextStep {
  /**
   * `none`: nothing is needed, though a repair may tidy the file. `check`: at level 2. `repair` and `repair-unsafe`: as
   * forecast. `try-repair`: there is no forecast. `source`: only the sender can help.
   */
  readonly action: 'none' | 'check' | 'repair' | 'repair-unsafe' | 'try-repair' | 'source';
  readonly text: string;
  /** The options of the command line that take the step. */
  readonly options?: string;
  /** What to do in the sending system about all that no repair mends. */
  readonly advice?: string;
}

const [SAFE, UNSAFE] = ['--repair', '--repair -unsafe'];

/** The first that matches the code of the worst problem holds. */
const AT_THE_SOURCE: readonly (readonly [RegExp, string])[] = [
  [/missing-part-file/, 'Supply the missing part files, or have the assembly exported as one file.'],
  [/^input\.(empty|not-step)/, 'Get the file again, or export the model as STEP.'],
  [/^input\.unreadable/, 'Check the path and the file.'],
  [/check-failed/, 'Report the check that did not finish to the makers of Steplens.'],
  [/truncated|open-comment|dangling/, 'Get the file again. If it is no different, export it again.'],
  [/no-geometry/, 'Export again, with the bodies selected and shown.'],
  [/not-translated/, 'If those records matter, ask for a STEP file from the sending system.'],
  [/mesh\.not-drawn/, 'Export the shape as a boundary representation.'],
  [/loose-sheets/, 'Sew the surfaces in the sending system, and export them as solids.'],
  [/unit/, 'Check the size against the drawing, and export again with the unit set.'],
  [/-off-|uncertainty/, 'Heal the part in the sending system, or export it with a finer tolerance.'],
  [/over-used-edge/, 'In the sending system, let the features that only touch overlap or part, and export again.'],
  [/^property\./, 'Compare the shape with the original, and export it again.'],
  [/^(mesh\.|structure\.unplaced)/, 'Compare the places named with the original after importing.'],
  [/^(topology|geometry|quality)\./, 'Check and heal the body in the sending system, and export it again.'],
];
const ELSE = 'Export again with a newer version of the exporter, or send this report to its maker.';
const HEALED_BY_TOOLS = /^(topology|geometry|quality)\.|raised-uncertainty/;

function sourceAdvice(code: string | undefined, exporter = ''): string {
  const [, advice = ELSE] = AT_THE_SOURCE.find(([codes]) => codes.test(code ?? '')) ?? [];
  const tools = HEALED_BY_TOOLS.test(code ?? '') ? shapeToolsOf(exporter) : undefined;
  return tools ? `${advice} ${tools}` : advice;
}

const all = (faults: number) =>
  faults === 1 ? 'the one fault' : faults === 2 ? 'both faults' : `all ${faults} faults`;

function share({ mended, left }: Prospect, faults: number): string {
  return left === 0 ? all(faults) : `${mended} of ${faults} faults`;
}

function unsafeText({ faults, safe }: Forecast, unsafe: Prospect, unit: DisplayUnit): string {
  const bySafe = safe?.mended ?? 0;
  const more = unsafe.mended - bySafe;
  const repairs =
    unsafe.moved > 0
      ? `the repairs that move geometry, by at most ${lengthText(unsafe.moved, unit)}`
      : 'the stronger repairs, which here move nothing';
  const others = unsafe.left > 0 ? `${more} more` : more === 1 ? 'The other one' : `The other ${more}`;
  const which = bySafe > 0 ? others : share(unsafe, faults).replace(/^./, (first) => first.toUpperCase());
  const accepts = unsafe.repairs.includes('raise-uncertainty');
  return [
    bySafe > 0 && `Repair mends ${bySafe} of ${faults} faults.`,
    more > 0 ? `${which} ${more === 1 ? 'needs' : 'need'} ${repairs}.` : `It improves with ${repairs}.`,
    accepts && 'They accept some gaps and do not close them.',
    unsafe.repairs.includes('open-shells') && 'They turn a solid that stays open into a sheet.',
    unsafe.guessed && 'They have to guess, so compare the result with the original.',
    !unsafe.guessed && unsafe.moved > VISIBLE_MOVE && 'Compare the result with the original.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** What stays wrong with the shape after a repair. */
function afterwards({ verdict, worstLeft, left }: Prospect, exporter?: string): Pick<NextStep, 'advice'> {
  const isAtRisk = left > 0 && (verdict === 'fragile' || verdict === 'broken');
  return isAtRisk
    ? { advice: `That leaves ${count(left, 'fault')}, and the file ${verdict}. ${sourceAdvice(worstLeft, exporter)}` }
    : {};
}

/** For a file whose shape is at risk. */
function mendingStep(report: HeadlineFacts, faults: readonly Finding[], unit: DisplayUnit): NextStep {
  const { forecast, exporter, remaining } = report;
  const best = forecast?.unsafe ?? forecast?.safe;
  // Mending some faults of a file that stays broken gets the user no further.
  if (best?.verdict === 'broken')
    return { action: 'source', text: `No repair makes it whole. ${sourceAdvice(best.worstLeft, exporter)}` };
  if (forecast?.unsafe) {
    const text = unsafeText(forecast, forecast.unsafe, unit);
    return { action: 'repair-unsafe', text, options: UNSAFE, ...afterwards(forecast.unsafe, exporter) };
  }
  if (forecast?.safe?.mended) {
    const { safe } = forecast;
    const rest = safe.left > 0 && safe.verdict === 'sound' ? ' The shape is then sound.' : '';
    const guess = safe.guessed ? ' It has to guess, so compare the result with the original.' : '';
    const text = `Repair mends ${share(safe, forecast.faults)}.${rest}${guess}`;
    return { action: 'repair', text, options: SAFE, ...afterwards(safe, exporter) };
  }
  const [worst] = gatherProblems(report.findings);
  const advice = sourceAdvice(worst?.code, exporter);
  if (!faults.some((fault) => impactOf(fault) === 'shape'))
    return { action: 'source', text: worst?.verdict ? advice : 'Compare the result with the original.' };
  if (!forecast && remaining?.some(({ reason }) => reason === 'unsafe'))
    return { action: 'try-repair', text: 'Try the repairs that may move geometry.', options: UNSAFE };
  if (!forecast && !remaining && report.level < 2)
    return { action: 'check', text: 'Check at level 2 to learn how much is affected.', options: '-u2' };
  if (!forecast && !remaining)
    return { action: 'try-repair', text: 'Try Repair, and then the stronger repairs if faults remain.', options: SAFE };
  return { action: 'source', text: `No repair mends this. ${advice}` };
}

export function nextStep(report: HeadlineFacts, verdict: Verdict, unit: DisplayUnit): NextStep {
  const { findings, level, forecast } = report;
  const fatal = findings.find(({ severity }) => severity === 'fatal');
  if (fatal) return { action: 'source', text: sourceAdvice(fatal.code) };
  if (verdict === 'unknown' && level < 2)
    return { action: 'check', text: 'Check at level 2 to learn whether it will import.', options: '-u2' };
  if (verdict !== 'sound') return mendingStep(report, findings.filter(isFault), unit);
  if (!forecast?.safe?.mended) return { action: 'none', text: 'Nothing needs doing.' };
  const mends = `Repair mends ${share(forecast.safe, forecast.faults)}`;
  return findings.some((finding) => isFault(finding) && impactOf(finding) === 'data')
    ? { action: 'repair', text: `${mends}.`, options: SAFE }
    : { action: 'none', text: `Nothing needs doing. For a strict receiver, ${mends}.`, options: SAFE };
}
