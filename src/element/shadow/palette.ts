import { DEFAULT_COLOURS } from '../../configuration/colours';
import type { Colours } from '../../configuration/colours';
import { make } from './dom';

const NAMES = ['background', 'default', 'highlight', 'border'] as const;

/**
 * The colours of the model, from the style sheet. Each is the `color` of a probe, which has a transition, so a change
 * of a custom property or of the colour scheme shows as an event.
 */
export class Palette {
  readonly #probes = NAMES.map((name) => make('i', { class: name }));
  readonly element = make('div', { class: 'palette', 'aria-hidden': 'true' }, ...this.#probes);

  constructor(onChange: () => void) {
    this.element.addEventListener('transitionend', onChange);
  }

  read(): Colours {
    // A computed colour may be in any colour space, and a canvas turns it into sRGB.
    const context = make('canvas').getContext('2d', { willReadFrequently: true });
    if (!context) return DEFAULT_COLOURS;
    const colours = { ...DEFAULT_COLOURS };
    NAMES.forEach((name, k) => {
      context.fillStyle = getComputedStyle(this.#probes[k]).color;
      context.fillRect(k, 0, 1, 1);
      const [red, green, blue, alpha] = context.getImageData(k, 0, 1, 1).data;
      if (alpha > 0) colours[name] = [red / 255, green / 255, blue / 255];
    });
    return colours;
  }
}
