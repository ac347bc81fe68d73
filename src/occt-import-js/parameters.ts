import { numberRule, oneOf } from '../base/arguments';
import type { Rule } from '../base/arguments';
import type { OcctParameters } from './types';

export type Settings = Required<OcctParameters>;

export const MILLIMETRES = { millimeter: 1, centimeter: 10, meter: 1000, inch: 25.4, foot: 304.8 };

const DEFAULTS: Settings = {
  linearUnit: 'millimeter',
  linearDeflectionType: 'bounding_box_ratio',
  linearDeflection: 0.001,
  angularDeflection: 0.5,
};

const POSITIVE = numberRule('a number above 0', (value) => value > 0);
const RULES: Record<keyof Settings, Rule> = {
  linearUnit: oneOf(Object.keys(MILLIMETRES)),
  linearDeflectionType: oneOf(['bounding_box_ratio', 'absolute_value']),
  linearDeflection: POSITIVE,
  angularDeflection: POSITIVE,
};

/** occt-import-js passes over a value that it does not know. Apps may count on that, so here it is only a warning. */
export function settingsOf(given: OcctParameters | null | undefined, warn: (message: string) => void): Settings {
  const settings = { ...DEFAULTS };
  for (const key of Object.keys(RULES) as (keyof Settings)[]) {
    const stated: unknown = given?.[key];
    if (stated === undefined || stated === null) continue;
    // A field of a form gives its number as text.
    const value = RULES[key] === POSITIVE && typeof stated === 'string' ? Number(stated) || stated : stated;
    try {
      RULES[key](value, `params.${key}`);
      Object.assign(settings, { [key]: value });
    } catch (error) {
      warn(`${(error as Error).message} The default, ${DEFAULTS[key]}, is used.`);
    }
  }
  return settings;
}
