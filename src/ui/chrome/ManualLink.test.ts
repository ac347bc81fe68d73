import { posix as path } from 'node:path';
import { expect, test } from 'vitest';
import { manualFiles } from '../../../scripts/manual/files.js';
import { renderMarkdown } from '../../../scripts/manual/markdown.js';
import { CODES } from '../../check/catalogue';
import { TOOLS } from '../workbench/tools';
import { TOPICS, topicOfCode } from './ManualLink';

const FILES = manualFiles();
const PAGES = new Map([...FILES].filter(([route]) => route.endsWith('.html')).map(([route, read]) => [route, read()]));

function isMissing(target: string): boolean {
  const [route, anchor] = target.split('#');
  return !FILES.has(route) || (anchor !== undefined && !PAGES.get(route).includes(` id="${anchor}"`));
}

/** As paths below `manual/`. */
const targetsOf = (route: string, html: string) =>
  Array.from(html.matchAll(/ (?:href|src)="(?![a-z]+:)([^"]*)"/g), ([, href]) =>
    href.startsWith('#') ? route + href : path.join(path.dirname(route), href),
  );

test('the manual has a place for each topic, tool and finding that the page links to', () => {
  const codes = [...CODES.keys()].map(topicOfCode);
  expect([...Object.values(TOPICS), ...TOOLS.map(({ manual }) => manual), ...codes].filter(isMissing)).toEqual([]);
});

test('the links between its pages survive the rendering', () => {
  const targets = [...PAGES].flatMap(([route, html]) => targetsOf(route, html));
  expect(targets.filter((target) => !target.startsWith('../')).filter(isMissing)).toEqual([]);
});

test('its contents list every page', () => {
  const listed = targetsOf('index.html', PAGES.get('index.html').split('<main')[0]);
  expect([...PAGES.keys()].filter((route) => !listed.includes(route))).toEqual([]);
});

test('angle brackets stay text, and a link to the source becomes its path', () => {
  const { html } = renderMarkdown('# A\n\nA Promise<Mesh><br>in [the store](x).', () => ({ source: 'src/store' }));
  expect(html).toContain('A Promise&lt;Mesh&gt;<br>in the store (<code>src/store</code> in the source).');
});

test('headings of one name get different anchors, as on GitHub', () => {
  const { sections } = renderMarkdown('# A\n## `a.b()`, c\n## `a.b()`, c', (href) => ({ href }));
  expect(sections.map(({ id }) => id)).toEqual(['ab-c', 'ab-c-1']);
});
