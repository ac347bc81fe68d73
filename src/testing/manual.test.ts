import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { PAGES, tokensOf } from './manual';

/** As GitHub names them: a repeated one gets a number. */
function anchorsOf(page: string): string[] {
  const names = tokensOf(page, 'heading').map(({ text }) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
  return names.map((name, index) => {
    const earlier = names.slice(0, index).filter((other) => other === name).length;
    return earlier > 0 ? `${name}-${earlier}` : name;
  });
}
const ANCHORS = new Map(PAGES.map((page) => [page, anchorsOf(page)]));

const linksOf = (page: string) =>
  [...tokensOf(page, 'link'), ...tokensOf(page, 'image')]
    .filter(({ href }) => !/^[a-z]+:/.test(href))
    .map(({ href }) => {
      const [file, anchor] = decodeURI(href).split('#');
      return { href, anchor, target: file ? path.posix.join(path.posix.dirname(page), file) : page };
    });

test.each(PAGES)('every link of %s leads to a file, and to a heading in it', (page) => {
  const broken = linksOf(page).filter(
    ({ target, anchor }) => !fs.existsSync(target) || (anchor && !ANCHORS.get(target)?.includes(anchor)),
  );
  expect(broken.map(({ href }) => href)).toEqual([]);
});
