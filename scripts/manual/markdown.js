import { Marked, Renderer } from 'marked';

const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
export const escapeHtml = (text) => text.replace(/[&<>"]/g, (character) => ENTITIES[character]);

/** The text of inline tokens, without their markup. */
export const plainText = (tokens) =>
  tokens.map((token) => (token.tokens ? plainText(token.tokens) : token.text)).join('');

/** As GitHub names headings, so that one link serves the Markdown and the pages made from it. */
const slugOf = (text) =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

const SHELL_COMMENT = /(?<=^|\s)# .*/gm;
const SCRIPT_COMMENT = /(?<=^|\s)\/\/ .*/gm;
/** What stands back in a block of each language: its comments, or what its commands print. */
const ASIDES = {
  sh: SHELL_COMMENT,
  yaml: SHELL_COMMENT,
  js: SCRIPT_COMMENT,
  jsx: SCRIPT_COMMENT,
  ts: SCRIPT_COMMENT,
  console: /(?<!\\\n)^(?!\$ ).+/gm,
};

function codeBlock({ text, lang = '' }) {
  const aside = ASIDES[lang.split(' ')[0]];
  const html = aside ? escapeHtml(text).replace(aside, '<span class="aside">$&</span>') : escapeHtml(text);
  return `<pre tabindex="0"><code>${html}</code></pre>\n`;
}

/**
 * One page as `{ title, sections, html }`. `locate(href)` gives `{ href }` for a target that the site has, and
 * `{ source }`, a path in the checkout, for one that it lacks.
 */
export function renderMarkdown(markdown, locate) {
  const headings = [];
  const ids = new Set(['content', 'contents']);
  const claim = (wanted) => {
    let id = wanted;
    for (let copy = 1; ids.has(id); copy++) id = `${wanted}-${copy}`;
    ids.add(id);
    return id;
  };

  const marked = new Marked({
    renderer: {
      code: codeBlock,
      heading({ tokens, depth, id }) {
        const text = this.parser.parseInline(tokens);
        const canLink = depth > 1 && !text.includes('<a ');
        return `<h${depth} id="${id}">${canLink ? `<a href="#${id}">${text}</a>` : text}</h${depth}>\n`;
      },
      // Anything else in angle brackets is text, such as a type's parameter.
      html: ({ text }) => (text === '<br>' ? text : escapeHtml(text.replace(/<!--[^]*?-->/g, ''))),
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        const { source, href: address } = locate(href);
        if (source === undefined) return `<a href="${escapeHtml(address)}">${text}</a>`;
        const isNamed = plainText(tokens).replace(/\/$/, '') === source;
        return isNamed ? text : `${text} (<code>${escapeHtml(source)}</code> in the source)`;
      },
      image({ href, text }) {
        const { href: address, width, height } = locate(href);
        // With its size known, a picture that loads late does not push an anchor out of sight.
        const picture = `<img src="${address}" alt="${escapeHtml(text)}" width="${width}" height="${height}">`;
        return `<a href="${address}">${picture}</a>`;
      },
      table(token) {
        return `<div class="table" tabindex="0">${Renderer.prototype.table.call(this, token)}</div>\n`;
      },
      tablecell(cell) {
        const html = Renderer.prototype.tablecell.call(this, cell);
        return cell.id ? html.replace('<td', `<td id="${cell.id}"`) : html;
      },
    },
  });

  const tokens = marked.lexer(markdown);
  for (const heading of tokens.filter(({ type }) => type === 'heading')) {
    const text = plainText(heading.tokens);
    heading.id = claim(slugOf(text));
    headings.push({ depth: heading.depth, id: heading.id, text });
  }
  // A row that begins with a name, such as the code of a finding, can be linked to by that name.
  for (const [cell] of tokens.flatMap(({ rows = [] }) => rows)) {
    const name = /^`([a-z][\w.-]*)`$/.exec(cell.text)?.[1];
    if (name) cell.id = claim(name);
  }
  return {
    title: headings[0].text,
    sections: headings.filter(({ depth }) => depth === 2),
    html: marked.parser(tokens),
  };
}
