import { expect, test } from 'vitest';
import { StepBuilder } from '../../testing/step-builder';
import { findRoots } from './root-file';

/** Each entry is a path and the names that the file refers to. */
function rootsOf(entries: [string, string[]][]): Promise<string[]> {
  const references = new Map(entries);
  async function read(path: string) {
    const step = new StepBuilder();
    const top = step.product(path);
    for (const name of references.get(path) ?? []) {
      const child = step.product(name);
      step.external(child, name);
      step.place(top, child, step.placement());
    }
    return step.bytes();
  }
  return findRoots({ paths: [...references.keys()], read });
}

test('the file that takes in most others comes first, in any order', async () => {
  const entries = Object.entries({
    'pin.stp': [],
    'other.stp': ['pin.stp'],
    'sub/arm.stp': ['C:\\work\\PIN.STP', 'absent.stp'],
    'top.stp': ['arm.stp'],
    'alone.stp': [],
  });
  for (const order of [entries, entries.toReversed()]) {
    expect(await rootsOf(order)).toEqual(['top.stp', 'other.stp', 'alone.stp']);
  }
});

test('a file that names itself, and a circle of files, still have a root', async () => {
  const entries = Object.entries({ 'self.stp': ['self.stp'], 'a.stp': ['b.stp'], 'b.stp': ['a.stp'] });
  expect(await rootsOf(entries)).toEqual(['a.stp', 'self.stp']);
});
