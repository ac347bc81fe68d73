import { parseArgs } from 'node:util';
import type { ParseArgsConfig } from 'node:util';
import { SEVERITIES } from '../check/finding';
import type { Level, Severity } from '../check/finding';
import type { Limit } from '../check/profile';
import { DEFAULT_QUALITY, QUALITY_RANGE } from '../mesh/quality';
import type { Quality } from '../mesh/quality';
import { collectedFormatOf } from '../report/ci/collectors';
import type { CollectedFormat } from '../report/ci/collectors';
import { GATES } from '../report/ci/gate';
import type { Gate } from '../report/ci/gate';
import { reportFormatOf } from '../report/formats';
import type { ReportFormat } from '../report/formats';
import { CUSTOM_RANGE, parseProfile } from '../report/profile-names';
import type { ReadOptions } from '../scene/read-options';
import { exportFormatOf } from '../session/export';
import { chooseRepairs } from '../session/history/repairing';
import type { PictureOptions } from '../session/picture';
import { pictureOptions } from './picture-options';

/** The call cannot be carried out as given. */
export class UsageError extends Error {}

/** A report on the one input, or one that collects those on all. */
export type ReportOrder = { readonly file: string } & (
  { readonly format: ReportFormat } | { readonly collected: CollectedFormat }
);

export interface Options {
  readonly files: readonly string[];
  readonly help: boolean;
  readonly version: boolean;
  readonly batch: boolean;
  readonly level?: Level;
  readonly unsafe: boolean;
  /** As it was typed, and what it means. */
  readonly profile?: string;
  readonly limit?: Limit;
  readonly log?: string;
  readonly lowest: Severity;
  readonly json: boolean;
  readonly faces: boolean;
  readonly schemas: readonly string[];
  readonly config?: string;
  readonly encoding?: string;
  readonly 'short-names'?: string;
  /** What those two ask for, once the file of short names is read. */
  readonly reading?: ReadOptions;
  /** Present with `--repair`; without names, the safe repairs run, and with `-unsafe` the unsafe ones too. */
  readonly repair?: { readonly names?: readonly string[] };
  readonly exportTo?: string;
  /** Present if that is a PNG. */
  readonly picture?: PictureOptions;
  readonly curves: boolean;
  readonly 'skip-hidden': boolean;
  readonly reports: readonly ReportOrder[];
  readonly measure: boolean;
  readonly failOn: Gate;
  readonly quality: Quality;
  /** With the main one. Left out, it depends on the cores and the file. */
  readonly threads?: number;
  readonly port: number;
  readonly open: boolean;
}

/** lv's spellings, and the one option whose value may be left out. */
export const ALIASES = new Map([
  ['-ns', '--batch'],
  ['-unsafe', '--unsafe'],
  ['-u', '--level=1'],
  ['-u0', '--level=0'],
  ['-u1', '--level=1'],
  ['-u2', '--level=2'],
  ['-u3', '--level=3'],
  ['--repair', '--repair='],
]);

const flag = { type: 'boolean', default: false } as const;
const text = { type: 'string' } as const;
export const SPECIFICATION = {
  help: { ...flag, short: 'h' },
  version: flag,
  batch: flag,
  level: text,
  unsafe: flag,
  profile: text,
  report: { ...text, multiple: true },
  measure: flag,
  'fail-on': text,
  log: { ...text, short: 'l' },
  verbosity: { ...text, short: 'v' },
  json: flag,
  faces: flag,
  schema: { ...text, multiple: true },
  config: text,
  encoding: text,
  'short-names': text,
  repair: text,
  export: text,
  size: text,
  view: text,
  up: text,
  background: text,
  curves: flag,
  'skip-hidden': flag,
  chord: text,
  angle: text,
  threads: text,
  port: text,
  'no-open': flag,
} as const;

export function numberIn(
  option: string,
  given: string | undefined,
  low: number,
  high: number,
  whole = false,
): number | undefined {
  if (given === undefined) return undefined;
  const value = given.trim() === '' ? NaN : Number(given);
  if (value >= low && value <= high && (!whole || Number.isInteger(value))) return value;
  throw new UsageError(`--${option} takes a ${whole ? 'whole ' : ''}number from ${low} to ${high}, not "${given}".`);
}

function limitOf(profile: string | undefined): Limit | undefined {
  if (profile === undefined) return undefined;
  const limit = parseProfile(profile);
  if (limit !== undefined) return limit;
  const { least, most } = CUSTOM_RANGE;
  throw new UsageError(
    `--profile takes default, file, loose or millimetres from ${least} to ${most}, not "${profile}".`,
  );
}

function reportOf(file: string, inputs: readonly string[]): ReportOrder {
  const collected = collectedFormatOf(file);
  if (collected) return { file, collected };
  const format = reportFormatOf(file);
  if (!format)
    throw new UsageError(
      `--report writes .json, .csv, .html, .sarif and .xml (JUnit) files; "${file}" is none of them.`,
    );
  if (inputs.length > 1) throw new UsageError('--report takes one input file, unless it writes .sarif or .xml.');
  return { file, format };
}

function gateOf(given = 'any'): Gate {
  const gate = GATES.find((each) => each === given);
  if (!gate) throw new UsageError(`--fail-on takes one of ${GATES.join(', ')}, not "${given}".`);
  return gate;
}

function split(args: readonly string[]) {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const spelled = args.map((arg, i) => (i < end ? (ALIASES.get(arg) ?? arg) : arg));
  const unknown = spelled.slice(0, end).find((arg) => /^-[^-]/.test(arg) && !/^-([hlv]|[\d.].*)$/.test(arg));
  if (unknown) throw new UsageError(`There is no option ${unknown}.`);
  // A direction may begin with a minus sign, and would be taken for an option.
  const view = spelled.findIndex((arg, i) => i < end && arg === '--view' && /^-[\d.]/.test(spelled[i + 1] ?? ''));
  if (view >= 0) spelled.splice(view, 2, `--view=${spelled[view + 1]}`);
  return parseCall(spelled, SPECIFICATION);
}

export function parseCall<Specification extends ParseArgsConfig['options']>(
  args: readonly string[],
  options: Specification,
): ReturnType<typeof parseArgs<{ args: string[]; options: Specification; allowPositionals: true }>> {
  try {
    return parseArgs({ args: [...args], options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

export function parseOptions(args: readonly string[]): Options {
  const { values, positionals: files } = split(args);
  const lowest = SEVERITIES.find((severity) => severity === (values.verbosity ?? 'remark').toLowerCase());
  if (!lowest) throw new UsageError(`-v takes one of ${SEVERITIES.join(', ')}, not "${values.verbosity}".`);
  const names = values.repair ? values.repair.split(',') : undefined;
  let picture;
  try {
    chooseRepairs(names, values.unsafe);
    picture = pictureOptions(values);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
  if (values.export !== undefined && !exportFormatOf(values.export) && !/\.(ste?p|p21|png)$/i.test(values.export))
    throw new UsageError(`--export writes .glb, .stl, .obj, .3mf, .png and .stp files; "${values.export}" is not one.`);
  if (values.export !== undefined && files.length > 1) throw new UsageError('--export takes one input file.');
  // Options that only make sense without a window mean batch mode, as in lv.
  const batch =
    values.batch ||
    values.json ||
    values.faces ||
    values.measure ||
    [values.repair, values.export, values.report, values['fail-on']].some((value) => value !== undefined);
  if (batch && files.length === 0 && !values.help) throw new UsageError('Name at least one file.');
  return {
    ...values,
    files,
    batch,
    lowest,
    level: numberIn('level', values.level, 0, 3, true) as Level | undefined,
    schemas: values.schema ?? [],
    repair: values.repair === undefined ? undefined : { names },
    limit: limitOf(values.profile),
    reports: (values.report ?? []).map((file) => reportOf(file, files)),
    failOn: gateOf(values['fail-on']),
    exportTo: values.export,
    picture,
    quality: {
      chord: numberIn('chord', values.chord, ...QUALITY_RANGE.chord) ?? DEFAULT_QUALITY.chord,
      angle: numberIn('angle', values.angle, ...QUALITY_RANGE.angle) ?? DEFAULT_QUALITY.angle,
    },
    threads: numberIn('threads', values.threads, 1, 64, true),
    port: numberIn('port', values.port, 0, 65535, true) ?? 0,
    open: !values['no-open'],
  };
}
