import { create } from 'zustand';
import { COLOUR_NAMES, DEFAULT_COLOURS } from '../../configuration/colours';
import type { Colours } from '../../configuration/colours';
import { loadSettings, saveSettings } from './stored-settings';

interface ColourState {
  /** From the `lv_cfg.stp` that is served with the page. */
  readonly host: Colours;
  /** The user's colours, where they differ from the host's. */
  readonly own: Partial<Colours>;
  readonly colours: Colours;
}

const layered = (host: Colours, own: Partial<Colours>): ColourState => ({ host, own, colours: { ...host, ...own } });

export const useColours = create<ColourState>(() => layered(DEFAULT_COLOURS, loadSettings().colours));

export function setHostColours(host: Colours): void {
  useColours.setState(({ own }) => layered(host, own));
}

/** Tells whether the colours will be remembered. */
export function setColours(colours: Colours): boolean {
  const { host } = useColours.getState();
  const changed = COLOUR_NAMES.filter((name) => colours[name].some((channel, k) => channel !== host[name][k]));
  const own = Object.fromEntries(changed.map((name) => [name, colours[name]]));
  useColours.setState(layered(host, own));
  return saveSettings({ colours: own });
}

export function resetColours(): void {
  setColours(useColours.getState().host);
}

export function cssColour(colour: readonly number[]): string {
  const digits = colour.map((channel) => Math.round(channel * 255).toString(16));
  return `#${digits.map((pair) => pair.padStart(2, '0')).join('')}`;
}
