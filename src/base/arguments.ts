// Checks of what plain JavaScript hands to a public call. Every message names the call, the argument and what it should be.

/** Throws a `TypeError` for a value of the wrong type, and a `RangeError` for a wrong value of the right one. */
export type Rule = (value: unknown, name: string) => void;

const SHOWN_CHARACTERS = 60;

/** The built-in class, such as `ArrayBuffer`. Unlike `instanceof`, it holds for objects of another frame or VM context. */
export const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function shown(value: unknown): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'string')
    return `the string ${JSON.stringify(value.length > SHOWN_CHARACTERS ? `${value.slice(0, SHOWN_CHARACTERS)}…` : value)}`;
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  const kind = classOf(value).replace(/^(Object|Array)$/, (name) => name.toLowerCase());
  return kind === 'Promise' ? 'a Promise: await it first' : `${/^[aeio]/i.test(kind) ? 'an' : 'a'} ${kind}`;
}

/** `name` is that of the call and the argument: `Session.check: settings.level`. */
export function wrongArgument(name: string, expected: string, value: unknown, Kind = TypeError): Error {
  return new Kind(`${name} should be ${expected}, but is ${shown(value)}.`);
}

/** Makes the check for some calls, in which arguments of one name follow one rule: `check('Editor.get', { id })`. */
export function argumentCheck<Name extends string>(rules: Readonly<Record<Name, Rule>>) {
  return (call: string, given: Partial<Record<Name, unknown>>): void => {
    for (const name in given) rules[name](given[name], `${call}: ${name}`);
  };
}

export function rule(expected: string, test: (value: unknown) => boolean): Rule {
  return (value, name) => {
    if (!test(value)) throw wrongArgument(name, expected, value);
  };
}

export function numberRule(expected: string, isInRange: (value: number) => boolean): Rule {
  return (value, name) => {
    if (typeof value !== 'number') throw wrongArgument(name, expected, value);
    if (!isInRange(value)) throw wrongArgument(name, expected, value, RangeError);
  };
}

export const TEXT = rule('a string', (value) => typeof value === 'string');
export const FLAG = rule('true or false', (value) => typeof value === 'boolean');
export const FUNCTION = rule('a function', (value) => typeof value === 'function');
export const NUMBER = numberRule('a number', (value) => !Number.isNaN(value));
export const INSTANCE_ID = rule('an instance number, such as 12', (value) => typeof value === 'number');
export const ARRAY = rule('an array', Array.isArray);

export function optional(inner: Rule): Rule {
  return (value, name) => (value === undefined ? undefined : inner(value, name));
}

export function oneOf(choices: readonly (string | number)[]): Rule {
  return (value, name) => {
    if (choices.some((choice) => choice === value)) return;
    const expected = `one of ${choices.map((choice) => JSON.stringify(choice)).join(', ')}`;
    throw wrongArgument(name, expected, value, typeof value === typeof choices[0] ? RangeError : TypeError);
  };
}

export function arrayOf(element: Rule): Rule {
  return (value, name) => {
    if (!Array.isArray(value)) throw wrongArgument(name, 'an array', value);
    value.forEach((each, index) => element(each, `${name}[${index}]`));
  };
}

/** Known by its members and not by its class: `steplens` and `steplens/node` each have a copy of some classes. */
export function objectWith(expected: string, ...members: string[]): Rule {
  return rule(expected, (value) => typeof value === 'object' && !!value && members.every((key) => key in value));
}

function fieldsOf(value: unknown, name: string, fields: object): Record<string, unknown> {
  if (classOf(value) === 'Object') return value as Record<string, unknown>;
  throw wrongArgument(name, `an object { ${Object.keys(fields).join(', ')} }`, value);
}

/** An object with all these fields, and any others. */
export function record(fields: Readonly<Record<string, Rule>>): Rule {
  return (value, name) => {
    const given = fieldsOf(value, name, fields);
    for (const key in fields) fields[key](given[key], `${name}.${key}`);
  };
}

/** The same but for letter case and one letter that is added, dropped, changed or swapped with the next. */
function isMisspelling(given: string, known: string): boolean {
  const [a, b] = [given.toLowerCase(), known.toLowerCase()];
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const agree = (skipA: number, skipB: number) => a.slice(at + skipA) === b.slice(at + skipB);
  return agree(1, 0) || agree(0, 1) || agree(1, 1) || (a[at] === b[at + 1] && a[at + 1] === b[at] && agree(2, 2));
}

/**
 * Options, of which any or all may be left out. Callers hand one object to several calls, so an unknown key is passed
 * over, unless it is nearly the name of an option that is not given, or `isClosed` says so.
 */
export function optionsOf(
  fields: Readonly<Record<string, Rule>>,
  isClosed?: (given: Record<string, unknown>) => boolean,
): Rule {
  const known = Object.keys(fields);
  return optional((value, name) => {
    const given = fieldsOf(value, name, fields);
    for (const key of known) optional(fields[key])(given[key] ?? undefined, `${name}.${key}`);
    for (const key of Object.keys(given)) {
      if (known.includes(key) || given[key] === undefined) continue;
      const meant = known.find((each) => given[each] === undefined && isMisspelling(key, each));
      if (meant) throw new TypeError(`${name}.${key} is no option. Did you mean ${meant}?`);
      if (isClosed?.(given)) throw new TypeError(`${name}.${key} is no option. The options are ${known.join(', ')}.`);
    }
  });
}

/** The fields of `optionsOf` that share a rule. */
export function allOf(shared: Rule, ...keys: string[]): Record<string, Rule> {
  return Object.fromEntries(keys.map((key) => [key, shared]));
}
