import { DEFAULT_UNCERTAINTY, GAP_LIMIT } from '../geometry/tolerances';

/** The length below which a gap or an element is too small to matter: millimetres, or each body's own uncertainty. */
export type Limit = number | 'uncertainty';

/** The thresholds that have a name. Any other length is a custom profile. */
export const PROFILES = { default: GAP_LIMIT, file: 'uncertainty', loose: 0.02 } as const satisfies Record<
  string,
  Limit
>;

/** In millimetres. */
export function limitFor(limit: Limit = PROFILES.default, { uncertainty }: { readonly uncertainty: number }): number {
  return limit === 'uncertainty' ? Math.max(uncertainty, DEFAULT_UNCERTAINTY) : limit;
}
