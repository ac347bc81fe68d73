import { ZERO_READING } from '../../view/tolerances';
import { preferenceOf, setPreference, usePreference } from './preferences';

/** The units in which the page shows lengths, with their captions. The engine gives millimetres throughout. */
export const UNITS = { mm: 'mm', in: 'inch' };
export type Unit = keyof typeof UNITS;

export const SCALES = {
  mm: { name: 'millimetres', millimetres: 1, decimals: 3 },
  in: { name: 'inches', millimetres: 25.4, decimals: 4 },
};

export const useUnit = (): Unit => usePreference('unit', UNITS);

export const chosenUnit = (): Unit => preferenceOf('unit', UNITS);

export const chooseUnit = (unit: Unit): void => setPreference('unit', unit);

export const decimal = (value: number, options: Intl.NumberFormatOptions): string =>
  value.toLocaleString('en', { ...options, useGrouping: false, signDisplay: 'negative' });

function size(value: number, unit: Unit, power: number): string {
  const { millimetres, decimals } = SCALES[unit];
  const scaled = value / millimetres ** power;
  // A size that rounds to nothing keeps two digits: a gap of 0.0004 mm is not no gap.
  const isTiny = Math.abs(scaled) > ZERO_READING && Math.abs(scaled) < 10 ** (1 - decimals);
  return decimal(scaled, isTiny ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: decimals });
}

function coordinates(values: readonly number[], unit: Unit): string[] {
  const { millimetres, decimals } = SCALES[unit];
  return values.map((value) => decimal(value / millimetres, { maximumFractionDigits: decimals }));
}

export const formatLength = (mm: number, unit: Unit): string => `${size(mm, unit, 1)} ${unit}`;

export const formatArea = (mm2: number, unit: Unit): string => `${size(mm2, unit, 2)} ${unit}²`;

export const formatVolume = (mm3: number, unit: Unit): string => `${size(mm3, unit, 3)} ${unit}³`;

export const formatPoint = (mm: readonly number[], unit: Unit): string => `${coordinates(mm, unit).join(', ')} ${unit}`;

export const formatExtent = (mm: readonly number[], unit: Unit): string =>
  `${coordinates(mm, unit).join(' × ')} ${unit}`;

const NUMBER = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?/g;
const LENGTHS = new RegExp(`((?:${NUMBER.source}(?:, | and ))*${NUMBER.source}) mm\\b`, 'g');

/** For the engine's own phrases, such as "torus, radii 8 and 2 mm". Text from a file must not pass through it. */
export function restate(phrase: string, unit: Unit): string {
  if (unit === 'mm') return phrase;
  return phrase.replace(
    LENGTHS,
    (_, list: string) => `${list.replace(NUMBER, (mm) => size(Number(mm), unit, 1))} ${unit}`,
  );
}
