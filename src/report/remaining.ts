import { isGrave } from '../check/finding';
import type { Code } from '../check/finding';
import { listed } from '../check/schema/wording';
import type { Repair } from '../repair/repair';
import type { RepairOutcome, RepairRecord } from '../session/view-data';
import { shapeToolsOf } from './exporters';
import { groupFindings } from './finding-groups';
import type { Group } from './finding-groups';

/** One kind of error or violation that is still there after a repair. In its texts, a repair is named in backticks. */
export interface RemainingFault {
  readonly code: string;
  readonly rule?: string;
  readonly title: string;
  readonly count: number;
  /**
   * `unsafe` and `not-chosen`: a repair for it has not run. `declined`: one gave its reason, or was undone.
   * `not-mended`: those for it ran and found nothing to do. `no-repair`: there is none.
   */
  readonly reason: 'unsafe' | 'not-chosen' | 'declined' | 'not-mended' | 'no-repair';
  /** The names of the repairs that the reason speaks of. */
  readonly repairs: readonly string[];
  readonly why: string;
  readonly cause?: string;
  /** What to do outside Steplens. */
  readonly advice: string;
}

export interface Remaining {
  /** Gravest first. */
  readonly remaining: readonly RemainingFault[];
  /** The exporting system's own tools, if faults of shape remain and the header names a system that is known. */
  readonly exporterAdvice?: string;
}

/** The page has these from its worker, and so need not load the engine. */
export interface Catalogues {
  readonly codes: ReadonlyMap<string, Code>;
  readonly repairs: readonly Pick<Repair, 'name' | 'kind' | 'treats' | 'last'>[];
}

const MOST_REASONS = 2;
const MOST_NAMED = 3;
const SHAPE_FAULT = /^(topology|geometry|mesh|quality)\./;
const USUAL_ADVICE = {
  shape: 'Check and heal the body in the sending system, and export it again.',
  other: 'Export again with a newer version of the exporter, or send this report to its maker.',
};

function quoted(names: readonly string[], word: 'and' | 'or'): string {
  const rest = names.length - MOST_NAMED;
  const shown = names.slice(0, rest > 1 ? MOST_NAMED : undefined).map((name) => `\`${name}\``);
  return listed(rest > 1 ? [...shown, `${rest} others`] : shown, word);
}

/** The repairs that are made for a fault. One that treats a whole family only looks there for what it can mend. */
export function repairsFor<Facts extends Catalogues['repairs'][number]>(
  code: Code,
  repairs: readonly Facts[],
): Facts[] {
  return repairs.filter(({ name, treats }) => code.remedy?.includes(`\`${name}\``) || treats?.includes(code.code));
}

/** The part of a remedy that is no job for Steplens. */
function adviceFor({ code, remedy = '' }: Code): string {
  const own = remedy.split(/(?<=\.) (?=[A-Z`])/).filter((sentence) => !sentence.includes('`'));
  const text = own.join(' ').replace(/^(?:Otherwise|Else),? (.)/, (_, first: string) => first.toUpperCase());
  return text || USUAL_ADVICE[SHAPE_FAULT.test(code) ? 'shape' : 'other'];
}

/** What repairs have said of these faults: those made for them, and any that looked at the same instances. */
function refusalsOf(
  { code, findings }: Group,
  own: readonly string[],
  outcome: RepairOutcome,
  { repairs }: Catalogues,
) {
  const files = new Set(findings.map(({ file }) => file));
  const looks = (name: string) =>
    repairs.find((each) => each.name === name)?.treats?.some((start) => code.startsWith(start));
  const isAbout = ({ file, instances }: RepairRecord) => {
    const ids = new Set(instances);
    return findings.some((found) => found.file === file && found.instances.some((id) => ids.has(id)));
  };
  const candidates = outcome.rolledBack.filter(({ file }) => files.has(file));
  const ofOwn = candidates.filter(({ name }) => own.includes(name));
  const pointed = candidates.filter((record) => (ofOwn.includes(record) || looks(record.name)) && isAbout(record));
  // What was undone names only its body, and says more than a refusal to try.
  return [...ofOwn.filter(({ undone }) => undone), ...(pointed.length > 0 ? pointed : ofOwn)];
}

function explain(group: Group, code: Code, outcome: RepairOutcome, catalogues: Catalogues) {
  const all = repairsFor(code, catalogues.repairs);
  // A last resort mends nothing, and is no advice while there is another repair.
  const made = all.filter(({ last }) => !last || all.length === 1);
  const own = made.map(({ name }) => name);
  const untried = made.filter(({ name }) => !outcome.tried.includes(name));
  const [unsafe, unchosen] = [true, false].map((wanted) =>
    untried.filter(({ kind }) => (kind === 'unsafe') === wanted).map(({ name }) => name),
  );
  const refusals = refusalsOf(
    group,
    all.map(({ name }) => name),
    outcome,
    catalogues,
  );
  const said = [...new Set(refusals.map(({ name, summary }) => `\`${name}\`: ${summary}`))].slice(0, MOST_REASONS);
  const answer = (reason: RemainingFault['reason'], repairs: readonly string[], ...sentences: string[]) => ({
    reason,
    repairs: [...new Set(repairs)],
    why: [...said, ...sentences].join(' '),
  });
  if (unchosen.length > 0)
    return answer('not-chosen', unchosen, `${quoted(unchosen, 'or')} may mend it, but was not run.`);
  if (unsafe.length > 0)
    return answer('unsafe', unsafe, `It needs an unsafe repair: ${quoted(unsafe, 'or')} may mend it.`);
  if (refusals.length > 0)
    return answer(
      'declined',
      refusals.map(({ name }) => name),
    );
  if (own.length > 0) return answer('not-mended', own, `${quoted(own, 'and')} found no way to mend it.`);
  return answer('no-repair', [], 'Steplens has no repair for it.');
}

/** Why each kind of fault is still there, and what to do about it. `exporter` is that of the file's summary. */
export function explainRemaining(outcome: RepairOutcome, exporter: string, catalogues: Catalogues): Remaining {
  const remaining = groupFindings(outcome.findings.filter(isGrave)).flatMap((group): RemainingFault | [] => {
    const code = catalogues.codes.get(group.code);
    if (!code) return [];
    const kind = { code: code.code, rule: group.rule, title: code.title, count: group.findings.length };
    return { ...kind, ...explain(group, code, outcome, catalogues), cause: code.cause, advice: adviceFor(code) };
  });
  const ofShape = remaining.some(({ code }) => SHAPE_FAULT.test(code));
  return { remaining, exporterAdvice: ofShape ? shapeToolsOf(exporter) : undefined };
}
