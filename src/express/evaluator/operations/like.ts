import type { Budget } from '../runtime';

const CLASSES = new Map([
  ['@', /\p{L}/u],
  ['^', /\p{Lu}/u],
  ['#', /\d/],
  ['?', /[^]/],
]);

/** `LIKE` (12.2.5). It follows all the positions that the pattern can have reached at once, so it never backtracks. */
export function isLike(subject: string, pattern: string, budget: Budget): boolean {
  const text = [...subject];
  const symbols = [...pattern];
  let reached = [0];
  for (let i = 0; i < symbols.length && reached.length > 0; i++) {
    budget.spend(reached.length);
    const negated = symbols[i] === '!' && i + 1 < symbols.length;
    if (negated) i++;
    const escaped = symbols[i] === '\\' && i + 1 < symbols.length;
    if (escaped) i++;
    const symbol = symbols[i];
    const wildcard = escaped || negated ? '' : symbol;
    if (wildcard === '&') reached = [text.length];
    else if (wildcard === '*') {
      const [first] = reached;
      reached = Array.from({ length: text.length - first + 1 }, (_, offset) => first + offset);
    } else if (wildcard === '$') reached = [...new Set(reached.map((at) => endOfWord(text, at)))];
    else {
      const characters = escaped ? undefined : CLASSES.get(symbol);
      const fits = (character: string) => (characters?.test(character) ?? character === symbol) !== negated;
      reached = reached.filter((at) => at < text.length && fits(text[at])).map((at) => at + 1);
    }
  }
  return reached.includes(text.length);
}

function endOfWord(text: readonly string[], from: number): number {
  const blank = text.indexOf(' ', from);
  return blank < 0 ? text.length : blank;
}
