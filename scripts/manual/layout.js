import { PAGE_POLICY } from '../../src/content-policy.ts';
import { escapeHtml } from './markdown.js';

const link = (href, text, attributes = '') => `<a href="${href}"${attributes}>${escapeHtml(text)}</a>`;
const list = (items) => (items.length > 0 ? `<ul>${items.map((item) => `<li>${item}</li>`).join('')}</ul>` : '');

function contentsOf({ route, sections }, parts, to) {
  const entry = (page) =>
    page.route === route
      ? link(to(route), page.title, ' aria-current="page"') + list(sections.map(({ id, text }) => link(`#${id}`, text)))
      : link(to(page.route), page.title);
  const current = parts.find(({ pages }) => pages.some((page) => page.route === route)) ?? parts[0];
  return parts
    .map(
      (part) =>
        `<details${part === current ? ' open' : ''}><summary>${escapeHtml(part.title)}</summary>` +
        `${list(part.pages.map(entry))}</details>`,
    )
    .join('\n');
}

function neighboursOf({ route }, parts, to) {
  const pages = parts.flatMap((part) => part.pages);
  const index = pages.findIndex((page) => page.route === route);
  const step = (page, rel, word) => (page ? link(to(page.route), `${word}: ${page.title}`, ` rel="${rel}"`) : '');
  return step(pages[index - 1], 'prev', 'Previous') + step(pages[index + 1], 'next', 'Next');
}

/**
 * A whole HTML document, with no script: on a narrow screen the contents are the browser's own popover.
 * `to(route)` gives the address of a file of the manual as seen from this page.
 */
export function layOut(page, parts, to) {
  const title = page.route === 'index.html' ? page.title : `${page.title} – Steplens manual`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${PAGE_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="${to('../icon.svg')}" type="image/svg+xml">
<link rel="stylesheet" href="${to('manual.css')}">
</head>
<body>
<header>
<a class="skip" href="#content">Skip to the text</a>
<a class="home" href="${to('index.html')}"><img src="${to('../icon.svg')}" alt="" width="26" height="26">Steplens manual</a>
<a href="${to('../index.html')}">App</a>
<button popovertarget="contents">Contents</button>
</header>
<nav id="contents" popover aria-label="Contents">
${contentsOf(page, parts, to)}
</nav>
<main id="content">
${page.html}
<nav class="neighbours" aria-label="Previous and next page">${neighboursOf(page, parts, to)}</nav>
</main>
</body>
</html>
`;
}
