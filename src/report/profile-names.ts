import { PROFILES } from '../check/profile';
import type { Limit } from '../check/profile';

export type ProfileName = keyof typeof PROFILES | 'custom';

export interface Profile {
  readonly name: ProfileName;
  readonly limit: Limit;
}

/** In millimetres. Below this, rounding would count as a gap; above it, whole features would. */
export const CUSTOM_RANGE = { least: 1e-6, most: 10 } as const;

const NAMES = Object.keys(PROFILES) as (keyof typeof PROFILES)[];

export function profileOf(limit: Limit = PROFILES.default): Profile {
  return { name: NAMES.find((name) => PROFILES[name] === limit) ?? 'custom', limit };
}

/** Takes a profile's name or a length in millimetres. Nothing if the text is neither. */
export function parseProfile(text: string): Limit | undefined {
  const name = NAMES.find((each) => each === text);
  if (name) return PROFILES[name];
  const length = Number(text);
  return length >= CUSTOM_RANGE.least && length <= CUSTOM_RANGE.most ? length : undefined;
}

/** What `parseProfile` reads back. */
export function profileArgument(limit?: Limit): string {
  const { name } = profileOf(limit);
  return name === 'custom' ? String(limit) : name;
}

export function profileText({ name, limit }: Profile): string {
  return limit === 'uncertainty' ? "the file's own uncertainty" : `${limit} mm (${name})`;
}
