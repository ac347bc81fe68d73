// What `check`, `repair` and `mesh` do with settings that are left out, and which ones they refuse.

import { FLAG, arrayOf, numberRule, oneOf, optionsOf } from '../../base/arguments';
import type { Rule } from '../../base/arguments';
import type { Level } from '../../check/finding';
import { DEFAULT_QUALITY } from '../../mesh/quality';
import type { Quality } from '../../mesh/quality';
import type { CheckSettings } from '../view-data';

/** Some of the settings, or the level alone. */
export type LevelOr<Settings> = Level | Partial<Settings>;

/** The lowest level that holds the geometry against the topology. */
const DEFAULT_LEVEL = 2;

const LEVEL = oneOf([0, 1, 2, 3]);
const LENGTH = numberRule('a length in millimetres or "uncertainty"', (value) => value >= 0 && value < Infinity);
const LIMIT: Rule = (value, name) => (value === 'uncertainty' ? undefined : LENGTH(value, name));
export const CHECK_FIELDS = { level: LEVEL, heuristics: FLAG, limit: LIMIT };

/** An unknown key may have been meant for the level, and the default one could then pass what the caller looks for. */
const lacksLevel = ({ level }: Record<string, unknown>) => level === undefined || level === null;

const CHECK_SETTINGS = optionsOf(CHECK_FIELDS, lacksLevel);

export function repairRule(repairs: readonly string[]): Rule {
  return optionsOf({ ...CHECK_FIELDS, names: arrayOf(oneOf(repairs)), unsafe: FLAG }, lacksLevel);
}

/** The settings in full. Those of a repair have a rule of their own. */
export function checkSettings<Settings extends CheckSettings = CheckSettings>(
  call: string,
  given: LevelOr<Settings> = {},
  rule = CHECK_SETTINGS,
): Partial<Settings> & CheckSettings {
  if (typeof given !== 'object') LEVEL(given, `${call}: level`);
  const settings = typeof given === 'object' ? given : ({ level: given } as Partial<Settings>);
  rule(settings, `${call}: settings`);
  const { level, heuristics, limit } = settings;
  return { ...settings, level: level ?? DEFAULT_LEVEL, heuristics: heuristics ?? false, limit: limit ?? undefined };
}

export const QUALITY = optionsOf(
  {
    chord: numberRule("a share of the body's diagonal above 0", (value) => value > 0),
    angle: numberRule('a number of degrees above 0', (value) => value > 0),
  },
  ({ chord, angle }) => chord === undefined || angle === undefined,
);

export function meshQuality(call: string, given: Partial<Quality> = {}): Quality {
  QUALITY(given, `${call}: quality`);
  return { chord: given.chord ?? DEFAULT_QUALITY.chord, angle: given.angle ?? DEFAULT_QUALITY.angle };
}
