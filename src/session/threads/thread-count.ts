import type { PoolSettings } from './pool';

/** Beyond this, the coordinator cannot cut slices as fast as they are used, and each helper has a heap of its own. */
const MOST_HELPERS = 7;
/** Bytes. Less than this for each thread is over before a cold one is up to speed. */
const LEAST_SHARE = 750_000;
/**
 * Bytes. For its first seconds a thread keeps a second core busy compiling its code. Only with this much for each
 * does it pay to put threads on those cores too.
 */
const LONG_SHARE = 12_000_000;

/** How many helpers a machine should have, and how many of them a file should use. */
export function poolSettingsFor(cores: number): PoolSettings {
  return {
    helpers: Math.max(0, Math.min(cores - 1, MOST_HELPERS)),
    helpersFor: (bytes) => Math.floor(Math.max(1, Math.min(cores / 2, bytes / LEAST_SHARE), bytes / LONG_SHARE)) - 1,
  };
}
