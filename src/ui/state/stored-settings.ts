import { COLOUR_NAMES } from '../../pipeline/colours';
import type { Colours } from '../../pipeline/colours';

const KEY = 'steplens.settings';
const FORMAT = 1;

export interface StoredSettings {
  readonly colours: Partial<Colours>;
}

const isChannel = (value: unknown): boolean => typeof value === 'number' && value >= 0 && value <= 1;
const isColour = (value: unknown): boolean => Array.isArray(value) && value.length === 3 && value.every(isChannel);

/** Storage that is blocked, damaged or of another format reads as empty. */
export function loadSettings(): StoredSettings {
  try {
    const { format, colours } = JSON.parse(localStorage.getItem(KEY) ?? '{}');
    if (format !== FORMAT) return { colours: {} };
    const names = COLOUR_NAMES.filter((name) => isColour(colours[name]));
    return { colours: Object.fromEntries(names.map((name) => [name, colours[name]])) };
  } catch {
    return { colours: {} };
  }
}

/** Tells whether the browser kept them. */
export function saveSettings(settings: StoredSettings): boolean {
  try {
    localStorage.setItem(KEY, JSON.stringify({ format: FORMAT, ...settings }));
    return true;
  } catch {
    return false;
  }
}
