import type { InstanceType } from '../part21/value';
import { TRACED } from './attributes';

const SUPERTYPE = new Map<string, string>(Object.entries(TRACED).map(([name, [supertype]]) => [name, supertype]));

const LINES = new Map<string, readonly string[]>();

/** The name and its supertypes, most specific first. */
export function lineOf(name: string): readonly string[] {
  const parent = SUPERTYPE.get(name);
  if (!parent) return [name];
  let line = LINES.get(name);
  if (!line) LINES.set(name, (line = [name].concat(lineOf(parent))));
  return line;
}

const ancestries = new WeakMap<InstanceType, ReadonlySet<string>>();

/** Every name that an instance of the type answers to, most specific first. */
export function ancestry(type: InstanceType): ReadonlySet<string> {
  let names = ancestries.get(type);
  if (!names) {
    const all = type.names.flatMap(lineOf).sort((a, b) => lineOf(b).length - lineOf(a).length);
    ancestries.set(type, (names = new Set(all)));
  }
  return names;
}
