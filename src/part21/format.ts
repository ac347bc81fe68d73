import { encodeString } from './strings';
import { Binary, Enum, Int, Ref, Typed, Unreadable } from './value';
import type { EntityRecord, Instance, Value } from './value';

/** The shortest text that reads back as the same double, with the point and capital E that Part 21 demands. */
export function formatReal(value: number): string {
  if (!Number.isFinite(value)) throw new RangeError(`${value} cannot be written as a Part 21 real.`);
  if (Object.is(value, -0)) return '-0.';
  const [digits, exponent] = String(value).split('e');
  return `${digits}${digits.includes('.') ? '' : '.'}${exponent ? `E${exponent}` : ''}`;
}

function formatBinary(bits: string): string {
  const padding = (4 - (bits.length % 4)) % 4;
  const digits = ('0'.repeat(padding) + bits).replace(/..../g, (nibble) => parseInt(nibble, 2).toString(16));
  return `"${padding}${digits.toUpperCase()}"`;
}

export function formatValue(value: Value): string {
  if (value === null) return '$';
  if (typeof value === 'number') return formatReal(value);
  if (typeof value === 'string') return encodeString(value);
  if (Array.isArray(value)) return `(${value.map(formatValue).join(',')})`;
  if (value instanceof Ref) return `#${value.id}`;
  if (value instanceof Int) return BigInt(value.value).toString();
  if (value instanceof Enum) return `.${value.name}.`;
  if (value instanceof Typed) return `${value.name}(${formatValue(value.value)})`;
  if (value instanceof Binary) return formatBinary(value.bits);
  return value instanceof Unreadable ? value.text : '*';
}

export function formatRecord({ name, values }: EntityRecord): string {
  return `${name}(${values.map(formatValue).join(',')})`;
}

export function formatInstance({ id, complex, records }: Instance): string {
  const body = records.map(formatRecord).join('');
  return `#${id}=${complex ? `(${body})` : body};`;
}
