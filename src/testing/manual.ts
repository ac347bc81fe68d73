import { marked } from 'marked';
import type { Token } from 'marked';
import fs from 'node:fs';

const pagesIn = (folder: string) =>
  fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`);

/** All pages of the manual, and the two beside it, from the root of the checkout. */
export const PAGES = ['README.md', 'CONTRIBUTING.md', ...pagesIn('docs').sort()];

/** The Markdown tokens of one type, at any depth, in the order of the page. */
export function tokensOf<Type extends Token['type']>(page: string, type: Type): Extract<Token, { type: Type }>[] {
  const found: Token[] = [];
  void marked.walkTokens(marked.lexer(fs.readFileSync(page, 'utf8')), (token) => void found.push(token));
  return found.filter((token): token is Extract<Token, { type: Type }> => token.type === type);
}
