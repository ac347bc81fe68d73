/** The units that a model can be converted to, each with its length in millimetres. */
export const LENGTH_UNITS = { mm: 1, cm: 10, m: 1000, inch: 25.4, foot: 304.8 } as const;
/** A unit that a model can be converted to. */
export type LengthUnit = keyof typeof LENGTH_UNITS;

/** The application protocols that a model can be converted to. */
export const PROTOCOLS = ['ap214', 'ap242'] as const;
/** An application protocol that a model can be converted to. */
export type Protocol = (typeof PROTOCOLS)[number];

/** What `convertModel` changes. The settings apply in this order, and any may be left out. */
export interface ConvertSettings {
  /** The unit that the numbers are really in: the same numbers, another size. */
  readonly assumeUnit?: LengthUnit;
  /** The unit to write lengths in: the same size, other numbers. */
  readonly unit?: LengthUnit;
  readonly protocol?: Protocol;
  readonly shrink?: boolean;
  /** With `shrink`: write frequent entities with their short names, such as CRTPNT for CARTESIAN_POINT. */
  readonly abbreviate?: boolean;
  /** Of the result. One that ends in `.stpZ` is compressed. */
  readonly name?: string;
}

/** Something that the user should know about a result. */
export interface Note {
  /** `done` tells what was changed; `lost`, what the result lacks; `doubt`, what may be wrong in it. */
  readonly kind: 'done' | 'lost' | 'doubt';
  readonly message: string;
}

/** A new STEP file, with notes on what was changed or lost on the way. */
export interface Converted {
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly notes: readonly Note[];
}

/** What one step of a conversion makes of a model. */
export interface Rewritten {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly notes: readonly Note[];
}
