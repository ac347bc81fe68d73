import { checkArguments } from './arguments';
import type { Compilation } from './compile';
import type { Diagnostic, Source } from './diagnostics';

/** Blanks as wide as the text before the column: tabs stay tabs. */
function pointer(text: string, column: number): string {
  return `${text
    .slice(0, column - 1)
    .replace(/[^\t]/g, ' ')
    .padEnd(column - 1)}^`;
}

/** In the form that editors link to the source, with the excerpt and a pointer into it. */
export function diagnosticText({
  file,
  line,
  column,
  severity,
  message,
  excerpt,
  excerptColumn = 1,
}: Diagnostic): string[] {
  const heading = `${file}:${line}:${column}: ${severity}: ${message}`;
  // One character for one keeps the pointer in its place.
  const plain = excerpt.replace(/\p{Cc}/gu, ' ');
  return plain ? [heading, `  ${plain}`, `  ${pointer(plain, column - excerptColumn + 1)}`] : [heading];
}

export function tally({ errors, warnings }: Pick<Compilation, 'errors' | 'warnings'>): string {
  return `${errors} error${errors === 1 ? '' : 's'}, ${warnings} warning${warnings === 1 ? '' : 's'}`;
}

const STYLE = `
:root { color-scheme: light dark; font-family: system-ui, sans-serif; }
pre { counter-reset: line; overflow-x: auto; }
pre > span::before { counter-increment: line; content: counter(line); display: inline-block; width: 7ch; opacity: 0.6; }
pre > strong { display: block; padding-left: 7ch; scroll-margin-top: 30vh; }
.error { background: #e5484d33; }
.warning { background: #f5a52433; }
:target { outline: 2px solid; }`;

const escaped = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** The compiler's listing as one HTML page: the diagnostics, each linked to its place in the source. */
export function htmlListing(sources: readonly Source[], compilation: Compilation): string {
  checkArguments('htmlListing', { sources, compilation });
  const { diagnostics } = compilation;
  const index = diagnostics.map((each, i) => {
    return `<li class="${each.severity}"><a href="#d${i}">${escaped(diagnosticText(each)[0])}</a></li>`;
  });
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>EXPRESS listing: ${tally(compilation)}</title>
<style>${STYLE}</style>
<h1>${tally(compilation)}</h1>
<ol>${index.join('\n')}</ol>
${sources.map((source) => annotated(source, diagnostics)).join('\n')}
</html>
`;
}

function annotated({ name, text }: Source, diagnostics: readonly Diagnostic[]): string {
  const lines = text.split(/\r\n?|\n/);
  const notes = lines.map(() => '');
  diagnostics.forEach(({ file, line, column, severity, message }, i) => {
    if (file !== name || line > lines.length) return;
    const note = `${pointer(lines[line - 1], column)} ${severity}: ${escaped(message)}`;
    notes[line - 1] += `<strong id="d${i}" class="${severity}">${note}</strong>`;
  });
  const rows = lines.map((line, i) => `<span>${escaped(line)}\n</span>${notes[i]}`);
  return `<h2>${escaped(name)}</h2>\n<pre>${rows.join('')}</pre>`;
}
