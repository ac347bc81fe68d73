import type { Limit } from '../../check/profile';
import { COLOUR_NAMES } from '../../configuration/colours';
import type { Colours } from '../../configuration/colours';
import { parseProfile, profileArgument } from '../../report/profile-names';

const KEY = 'steplens.settings';
const FORMAT = 1;

export interface StoredSettings {
  readonly colours: Partial<Colours>;
  readonly limit?: Limit;
  readonly preferences: Readonly<Record<string, string>>;
}

const isChannel = (value: unknown): boolean => typeof value === 'number' && value >= 0 && value <= 1;
const isColour = (value: unknown): boolean => Array.isArray(value) && value.length === 3 && value.every(isChannel);

/** Storage that is blocked, damaged or of another format reads as empty. Any one setting may be missing. */
export function loadSettings(): StoredSettings {
  try {
    const { format, colours, profile, preferences } = JSON.parse(localStorage.getItem(KEY) ?? '{}');
    if (format !== FORMAT) return { colours: {}, preferences: {} };
    const names = COLOUR_NAMES.filter((name) => isColour(colours?.[name]));
    return {
      colours: Object.fromEntries(names.map((name) => [name, colours[name]])),
      limit: typeof profile === 'string' ? parseProfile(profile) : undefined,
      preferences: Object.fromEntries(
        Object.entries<string>(preferences ?? {}).filter(([, value]) => typeof value === 'string'),
      ),
    };
  } catch {
    return { colours: {}, preferences: {} };
  }
}

/** Leaves the other settings as they are. Tells whether the browser kept them. */
export function saveSettings(change: Partial<StoredSettings>): boolean {
  const { colours, limit, preferences } = { ...loadSettings(), ...change };
  try {
    localStorage.setItem(
      KEY,
      JSON.stringify({ format: FORMAT, colours, profile: profileArgument(limit), preferences }),
    );
    return true;
  } catch {
    return false;
  }
}
