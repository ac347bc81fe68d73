export const count = (value: number): string => value.toLocaleString('en');

export const plural = (value: number, noun: string): string => `${count(value)} ${noun}${value === 1 ? '' : 's'}`;

export const measure = (value: number, unit = ''): string => `${Number(value.toPrecision(4))} ${unit}`.trim();

const MOST_LISTED = 8;

export function listed(names: readonly string[]): string {
  const rest = names.length - MOST_LISTED;
  return rest > 1 ? `${names.slice(0, MOST_LISTED).join(', ')} and ${count(rest)} more` : names.join(', ');
}

export function fileSize(bytes: number): string {
  if (bytes < 1e3) return plural(bytes, 'byte');
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
