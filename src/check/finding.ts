import { wrongArgument } from '../base/arguments';

/** The severities, from least to most grave. */
export const SEVERITIES = ['remark', 'warning', 'limitation', 'error', 'violation', 'fatal'] as const;
/** Which kind of rule a finding breaks. A `limitation` is something that Steplens could not check. */
export type Severity = (typeof SEVERITIES)[number];

/**
 * How much to check: 0 is syntax; 1 adds schema and topology; 2 adds rules and geometry; 3 adds intersections and
 * quality.
 */
export type Level = 0 | 1 | 2 | 3;

/** What a finding costs: geometry; names, colours, properties or PMI; or nothing, since importers pass over it. */
export type Impact = 'shape' | 'data' | 'none';

/**
 * Whether the shape will survive an import. `sound`: it is right as written. `fragile`: it arrives only if the importer
 * heals or guesses. `broken`: some of it is lost or ambiguous. `unknown`: nothing worse was found, but it was not
 * checked in full.
 */
export type Verdict = 'sound' | 'unknown' | 'fragile' | 'broken';

/** One thing that a check has found, with its place in the file. */
export interface Finding {
  /** A stable name such as `geometry.edge-off-surface`. `CODES` explains each. */
  readonly code: string;
  readonly severity: Severity;
  /** One sentence that says what is wrong and where. */
  readonly message: string;
  /** The numbers of the instances that it is about, the most relevant first. */
  readonly instances: readonly number[];
  /** Left out by a check, it becomes the line of the first instance. */
  readonly line?: number;
  readonly column?: number;
  /** The size of the fault, in `unit`. */
  readonly measured?: number;
  /** The threshold that it was held against, in `unit`. */
  readonly limit?: number;
  readonly unit?: string;
  /** In millimetres, in the axes of the part that holds the first instance. */
  readonly point?: readonly [number, number, number];
  /** For `rule.*`: the EXPRESS rule, as `entity.label`. */
  readonly rule?: string;
  /** The file that the instances are in, when that is a part file and not the one opened. */
  readonly file?: string;
  /** Every finding of a session has it. A check states it only where a broken rule leaves the value beyond doubt. */
  readonly impact?: Impact;
  /** With impact `shape`: the verdict that this finding leads to. A check states it only if it is milder than usual. */
  readonly verdict?: Exclude<Verdict, 'sound'>;
  /** With impact `shape`: the name of the part that it concerns. */
  readonly part?: string;
  /** With impact `shape`: the finding that this one follows from, by its code and its first instance. */
  readonly causedBy?: { readonly code: string; readonly instance?: number };
}

/** One kind of finding. The log, the page and the reference all take their words from here. */
export interface Code {
  /** `family.kebab-name`; stable. */
  readonly code: string;
  readonly level: Level;
  /** The usual severity; a finding may be milder. */
  readonly severity: Severity;
  /** Only where the table in `impact/harm.ts` does not decide it. */
  readonly impact?: Impact;
  /** A few words that head a group of findings. */
  readonly title: string;
  /** What is wrong and why it matters, for an engineer. */
  readonly explanation: string;
  /** How it usually comes about. */
  readonly cause?: string;
  /** What to do about it. A repair is named in backticks. */
  readonly remedy?: string;
  /** The criteria of ISO 10303-59 and the SASIG codes that it corresponds to. */
  readonly part59?: readonly string[];
  readonly sasig?: readonly string[];
}

type Details = Partial<Omit<Finding, 'code' | 'message' | 'instances'>>;

export function finding(code: Code, message: string, instances: readonly number[], details?: Details): Finding {
  const { severity, impact } = code;
  return { code: code.code, severity, ...(impact && { impact }), message, instances, ...details };
}

export const gravestFirst = (findings: readonly Finding[]): Finding[] =>
  findings.toSorted((a, b) => SEVERITIES.indexOf(b.severity) - SEVERITIES.indexOf(a.severity));

/** Whether a finding is an error, a violation or fatal. These give the command line its exit status 1 or 2. */
export function isGrave(finding: Pick<Finding, 'severity'>): boolean {
  if (!finding?.severity) throw wrongArgument('isGrave: finding', 'one finding', finding);
  const { severity } = finding;
  return severity === 'error' || severity === 'violation' || severity === 'fatal';
}
