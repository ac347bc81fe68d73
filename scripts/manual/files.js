import { lexer } from 'marked';
import fs from 'node:fs';
import { posix as path } from 'node:path';
import { layOut } from './layout.js';
import { plainText, renderMarkdown } from './markdown.js';

const ROOT = new URL('../../', import.meta.url);
const CONTENTS = 'docs/README.md';
const STYLES = ['src/ui/styles/theme.css', 'scripts/manual/manual.css'];

const read = (source, encoding) => fs.readFileSync(new URL(source, ROOT), encoding);

/** Where each page and picture of the checkout lies in the manual. */
function findRoutes() {
  const names = fs.readdirSync(new URL('docs', ROOT), { recursive: true }).map((name) => name.replaceAll('\\', '/'));
  return new Map([
    ...names.filter((name) => /\.(md|png)$/.test(name)).map((name) => [`docs/${name}`, name.replace(/md$/, 'html')]),
    [CONTENTS, 'index.html'],
    ['CONTRIBUTING.md', 'develop/contributing.html'],
  ]);
}

/** Each heading of the contents is a part, and each item of the list below it begins with the link to a page. */
function findParts(routes) {
  const parts = [];
  for (const token of lexer(read(CONTENTS, 'utf8'))) {
    if (token.type === 'heading' && token.depth === 2) parts.push({ title: token.text, pages: [] });
    for (const item of token.items ?? []) {
      const { href, tokens } = item.tokens[0].tokens[0];
      const route = routes.get(path.join('docs', href));
      if (route) parts.at(-1).pages.push({ title: plainText(tokens), route });
    }
  }
  return parts;
}

function sizeOfPng(bytes) {
  return { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
}

function renderPage(source, routes, parts) {
  const route = routes.get(source);
  const to = (target) => path.relative(path.dirname(`/manual/${route}`), path.join('/manual', target));
  const locate = (href) => {
    if (/^([a-z]+:|#)/.test(href)) return { href };
    const [file, anchor = ''] = decodeURI(href).split(/(?=#)/);
    const target = path.join(path.dirname(source), file).replace(/\/$/, '');
    if (/^public\/.*\.stp$/.test(target)) return { href: to(target.replace('public', '..')) };
    if (!routes.has(target)) return { source: target };
    return { href: to(routes.get(target)) + anchor, ...(target.endsWith('.png') && sizeOfPng(read(target))) };
  };
  return layOut({ route, ...renderMarkdown(read(source, 'utf8'), locate) }, parts, to);
}

/** The manual as a static site: for the path of each file below `manual/`, a function that gives its content. */
export function manualFiles() {
  const routes = findRoutes();
  const parts = findParts(routes);
  const files = new Map([['manual.css', () => STYLES.map((source) => read(source, 'utf8')).join('\n')]]);
  for (const [source, route] of routes)
    files.set(route, () => (source.endsWith('.md') ? renderPage(source, routes, parts) : read(source)));
  return files;
}
