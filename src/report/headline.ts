// The few lines that every form of a report leads with. The page's first script has them, so they load no catalogue.

import { count } from '../base/wording';
import type { Finding, Verdict } from '../check/finding';
import { harmOf, impactOf, isFault, verdictOf } from '../check/impact/harm';
import type { Contents } from '../session/view-data';
import { printable } from '../text/printable';
import { sizeText } from './lengths';
import type { DisplayUnit } from './lengths';
import { nextStep } from './next-step';
import type { NextStep } from './next-step';
import type { Report } from './report';

export type { DisplayUnit, NextStep };

/** As much of a report as its leading lines need. */
export type HeadlineFacts = Pick<
  Report,
  'findings' | 'level' | 'verdict' | 'exporter' | 'model' | 'contents' | 'forecast' | 'repairs' | 'remaining'
>;

/** The settings of `headlineOf`. */
export interface HeadlineSettings {
  /** Of the lengths; millimetres if left out. */
  readonly unit?: DisplayUnit;
}

/** What `headlineOf` gives. */
export interface Headline {
  /** "3 parts, 3 closed solids, 120 × 80 × 40 mm, in inches". Left out if the report has no contents. */
  readonly contents?: string;
  readonly verdict: Verdict;
  /** The verdict as a heading, such as "Fragile". */
  readonly label: string;
  /** What that means for an import, and which parts it concerns. */
  readonly meaning: string;
  /** The names of all those parts. */
  readonly parts: readonly string[];
  readonly next: NextStep;
}

export const VERDICT_LABELS: Readonly<Record<Verdict, string>> = {
  sound: 'Sound',
  unknown: 'Not fully checked',
  fragile: 'Fragile',
  broken: 'Broken',
};

const UNIT_WORDS = new Map(
  Object.entries({ mm: 'millimetres', cm: 'centimetres', m: 'metres', inch: 'inches', foot: 'feet' }),
);
const PARTS_NAMED = 3;
const LONGEST_NAME = 40;

function solidsText({ solids, closed }: Contents): string {
  if (closed === solids) return count(solids, 'closed solid');
  return closed === 0 ? count(solids, 'open solid') : `${solids} solids (${solids - closed} open)`;
}

function unitText({ unit, unitAssumed, otherUnits = [] }: Contents, shown: DisplayUnit): string | false {
  if (unitAssumed) return 'no unit stated';
  const isShown = unit === (shown === 'in' ? 'inch' : 'mm') && otherUnits.length === 0;
  const words = [unit, ...otherUnits.slice(0, 2)].map((each) => UNIT_WORDS.get(each) ?? `units of ${each}`);
  return !isShown && `in ${words.join(' and ')}`;
}

/** The file's own unit is named only if it is not the one shown. */
export function contentsText(contents: Contents, unit: DisplayUnit = 'mm'): string {
  const { parts, solids, sheets, meshes, wires, bbox } = contents;
  if (solids + sheets + meshes + wires === 0) return 'No geometry';
  const pieces = [
    count(parts, 'part'),
    solids > 0 && solidsText(contents),
    sheets > 0 && count(sheets, 'sheet'),
    meshes > 0 && count(meshes, 'mesh', 'meshes'),
    wires > 0 && count(wires, 'wireframe'),
    bbox && sizeText([bbox[3] - bbox[0], bbox[4] - bbox[1], bbox[5] - bbox[2]], unit),
    unitText(contents, unit),
  ];
  return pieces.filter(Boolean).join(', ');
}

/** "“base”, “lid”, “pin” and 4 more parts". */
export function partsText(parts: readonly string[]): string {
  const quoted = (name: string) => {
    const letters = [...name.slice(0, 2 * LONGEST_NAME + 2)];
    return `“${letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join('')}…` : name}”`;
  };
  const names = parts.slice(0, PARTS_NAMED).map(quoted);
  const last = parts.length > PARTS_NAMED ? count(parts.length - PARTS_NAMED, 'more part') : names.pop();
  return names.length > 0 ? `${names.join(', ')} and ${last}` : (last ?? '');
}

function soundMeaning(findings: readonly Finding[]): string {
  const faults = findings.filter(isFault);
  if (faults.some((fault) => impactOf(fault) === 'data'))
    return 'The shape will import as it is, but some names, colours or properties may be lost.';
  if (faults.length === 0) return 'The shape will import as it is.';
  const habits = faults.length === 1 ? 'Its one fault is a habit' : `Its ${faults.length} faults are habits`;
  return `The shape will import as it is. ${habits} of the exporter, which importers pass over.`;
}

function meaningOf({ findings, level, repairs }: HeadlineFacts, verdict: Verdict): string {
  if (verdict === 'sound') return soundMeaning(findings);
  if (verdict === 'broken')
    return findings.some(({ code }) => code === 'structure.no-geometry')
      ? 'There is no shape to import.'
      : 'Some of the shape is lost or ambiguous, so no importer can be sure to get it right.';
  if (verdict === 'fragile')
    return repairs?.some(({ guessed }) => guessed) && !findings.some((finding) => harmOf(finding) === 'fragile')
      ? 'The shape holds together, but some of it is a guess of the repair.'
      : 'The shape arrives only if the importer heals or guesses, so results will differ.';
  if (level < 2) return `Level ${level} does not check the ${level === 0 ? 'shape' : 'geometry'}.`;
  return 'No fault was found in the shape, but Steplens could not check all of it.';
}

/** Sums a report up for people: what the file holds, its verdict in words, and what to do next. */
export function headlineOf(report: HeadlineFacts, { unit = 'mm' }: HeadlineSettings = {}): Headline {
  const { findings, level, contents = report.model } = report;
  const verdict = report.verdict ?? verdictOf(findings, level);
  const next = nextStep(report, verdict, unit);
  const fatal = findings.find(({ severity }) => severity === 'fatal');
  if (fatal) return { verdict, label: 'Unreadable', meaning: fatal.message, parts: [], next };
  const parts = [...new Set(findings.flatMap((finding) => (harmOf(finding) === verdict && finding.part) || []))];
  const concerned = parts.length > 0 && contents?.parts !== 1 ? ` This concerns ${partsText(parts)}.` : '';
  const meaning = meaningOf(report, verdict) + concerned;
  return {
    contents: contents && contentsText(contents, unit),
    verdict,
    label: VERDICT_LABELS[verdict],
    meaning,
    parts,
    next,
  };
}

/** The headline as lines for a terminal or a log. `command` spells the call that has the step's options. */
export function headlineLines(
  report: HeadlineFacts,
  settings: HeadlineSettings & { readonly command?: (options: string) => string } = {},
): string[] {
  const { contents, label, meaning, next } = headlineOf(report, settings);
  const command = next.options && settings.command?.(next.options);
  const lines = [contents, `${label}. ${meaning}`, `Next: ${next.text}`, command && `  ${command}`, next.advice];
  return lines.flatMap((line) => (line ? printable(line) : []));
}
