import type { Reading } from '../../../measure/feature';
import { ZERO_READING } from '../../tolerances';

export const UNITS = { mm: 'mm', in: 'inch' };
export type Unit = keyof typeof UNITS;

const SCALES = { mm: { size: 1, decimals: 3 }, in: { size: 25.4, decimals: 4 } };
const POWERS = { length: 1, point: 1, extent: 1, area: 2, volume: 3 };
const SIGNS = ['', '', '²', '³'];

function digits(value: number, decimals: number, isSize: boolean): string {
  // A size that rounds to nothing keeps two digits: a gap of 0.0004 mm is not no gap.
  const isTiny = isSize && value > ZERO_READING && value < 10 ** (1 - decimals);
  const options = isTiny ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: decimals };
  return value.toLocaleString('en', { ...options, useGrouping: false, signDisplay: 'negative' });
}

export function formatReading({ kind, value }: Reading, unit: Unit): string {
  if (kind === 'angle') return `${digits(value, 3, false)}°`;
  const { size, decimals } = SCALES[unit];
  const numbers = [value]
    .flat()
    .map((each) => digits(each / size ** POWERS[kind], decimals, typeof value === 'number'));
  return `${numbers.join(kind === 'extent' ? ' × ' : ', ')} ${unit}${SIGNS[POWERS[kind]]}`;
}
