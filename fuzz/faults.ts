/** How the product words a bug that it has caught: in a face, a check, a rule or a repair. */
const CAUGHT = /(?:a fault in Steplens|Steplens failed on it|Undone, because it stopped)[^"]*/gi;
/** A repair also stops on purpose, where the text is too damaged for it. */
const DELIBERATE = /may refer to any instance|cannot be blanked|its ANCHOR section/;

let lastWorded: Error | undefined;

/** The product keeps only the text of a bug that it catches. This keeps the error, for its stack. */
export function keepCaughtErrors(): void {
  const { toString } = Error.prototype;
  Error.prototype.toString = function (this: Error) {
    lastWorded = this; // eslint-disable-line @typescript-eslint/no-this-alias
    return toString.call(this);
  };
}

/** Throws if any text in the outcome owns up to a bug. */
export function requireNoFault(outcome: unknown): void {
  const text = JSON.stringify(outcome)
    ?.match(CAUGHT)
    ?.find((each) => !DELIBERATE.test(each));
  if (text !== undefined) throw lastWorded && text.includes(lastWorded.message) ? lastWorded : new Error(text);
}

/** The result, or nothing if the input is refused with the error that is meant for that. */
export async function unlessRefused<T>(refusal: new (...args: never[]) => Error, work: () => T | Promise<T>) {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof refusal)) throw error;
    requireNoFault(error.message);
    return undefined;
  }
}
