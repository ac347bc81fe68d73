import { oneOf } from '../base/arguments';
import type { Level } from '../check/finding';
import type { ViewName, ViewerEventMap } from './types';

/** The first of each is the default. */
export const CHOICES = {
  loading: ['eager', 'lazy'],
  view: ['iso', 'front', 'back', 'left', 'right', 'top', 'bottom'],
  up: ['z', 'y'],
  projection: ['orthographic', 'perspective'],
  mode: ['edges', 'shaded', 'wireframe', 'faults'],
  level: [2, 0, 1, 3],
} as const;

const TEXTS = ['src', 'alt'];
const SWITCHES = ['tree', 'verdict', 'toolbar', 'pageScroll', 'withCredentials'];
const PROPERTIES = [...TEXTS, ...SWITCHES, ...Object.keys(CHOICES)];

const attributeOf = (property: string): string => property.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);

type Listener<Type extends keyof ViewerEventMap> = (event: ViewerEventMap[Type]) => void;

interface ViewerEvents {
  addEventListener<Type extends keyof ViewerEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof ViewerEventMap>(
    type: Type,
    listener: Listener<Type>,
    options?: boolean | EventListenerOptions,
  ): void;
}

// A server imports the module too, and has no HTMLElement.
const Base = (globalThis.HTMLElement ?? Object) as new () => ViewerEvents & HTMLElement;

/** The attributes of the viewer, each with a property that reflects it. */
export class ViewerAttributes extends Base {
  static readonly observedAttributes = PROPERTIES.map(attributeOf);

  /** The address of the model. Part files are fetched from beside it. */
  declare src: string;
  /** Describes the model to those who cannot see it. */
  declare alt: string;
  /** With `lazy`, `src` is fetched only when the element comes near the visible part of the page. */
  declare loading: 'eager' | 'lazy';
  /** The side from which a model is first seen. Changing it turns the camera. */
  declare view: ViewName;
  /** The axis of the model that points up. */
  declare up: 'z' | 'y';
  declare projection: 'orthographic' | 'perspective';
  /** `faults` colours free edges and reversed faces. */
  declare mode: 'edges' | 'shaded' | 'wireframe' | 'faults';
  /** How deep the checks go. */
  declare level: Level;
  /** Shows the product tree. */
  declare tree: boolean;
  /** Checks each model, and shows the verdict and the findings. */
  declare verdict: boolean;
  /** Shows buttons for fitting and for the usual views. */
  declare toolbar: boolean;
  /** Leaves the wheel and vertical swipes to the page. Ctrl with the wheel, and a pinch, still zoom. */
  declare pageScroll: boolean;
  /** Sends cookies also when `src` is on another origin. */
  declare withCredentials: boolean;

  /** A property that was set before the element was defined would hide the one that reflects. */
  protected adoptEarlyProperties(): void {
    for (const name of PROPERTIES.filter((each) => Object.hasOwn(this, each))) {
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  /** An unknown value gives the default, as in HTML's own elements, but is not passed over in silence. */
  protected warnOfUnknownValue(name: string, value: string | null): void {
    const choices: readonly (string | number)[] | undefined = CHOICES[name as keyof typeof CHOICES];
    if (choices && value !== null && choiceOf(choices, value) === undefined)
      console.warn(`<steplens-viewer>: ${name}="${value}" is unknown. It should be one of ${choices.join(', ')}.`);
  }
}

const choiceOf = (choices: readonly (string | number)[], value: string | null) =>
  choices.find((choice) => String(choice) === value?.toLowerCase());

function reflect(property: string, read: (value: string | null) => unknown, write: (value: unknown) => unknown): void {
  const name = attributeOf(property);
  Object.defineProperty(ViewerAttributes.prototype, property, {
    configurable: true,
    get(this: Element) {
      return read(this.getAttribute(name));
    },
    set(this: Element, value: unknown) {
      const written = write(value) ?? null;
      if (written === null) this.removeAttribute(name);
      else this.setAttribute(name, String(written));
    },
  });
}

for (const name of TEXTS)
  reflect(
    name,
    (value) => value ?? '',
    (value) => value,
  );
// Frameworks hand an attribute without a value to the property as an empty string.
for (const name of SWITCHES)
  reflect(
    name,
    (value) => value !== null,
    (value) => (value || value === '' ? '' : null),
  );
for (const [name, choices] of Object.entries(CHOICES))
  reflect(
    name,
    (value) => choiceOf(choices, value) ?? choices[0],
    (value) => value || (value === 0 ? 0 : null),
  );

export const VIEW_NAME = oneOf(CHOICES.view);
