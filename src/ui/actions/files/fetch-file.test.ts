import { expect, it } from 'vitest';
import { resolveLocal } from './fetch-file';

const PAGE = 'https://host.example/tools/steplens/index.html?open=x';

it("resolves a path in the page's folder", () => {
  expect(resolveLocal('files/0/a b.stp', PAGE).href).toBe('https://host.example/tools/steplens/files/0/a%20b.stp');
});

it.each(['https://other.example/a.stp', '//other.example/a.stp', '\\\\other.example', '../a.stp', '/a.stp', 'data:,a'])(
  'refuses %s',
  (path) => expect(() => resolveLocal(path, PAGE)).toThrow('beside the page'),
);
