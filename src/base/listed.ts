const MAX_LISTED = 8;

/** `a, b and c`, cut short if there are many. */
export function listed(words: readonly string[], conjunction: 'and' | 'or'): string {
  const shown =
    words.length > MAX_LISTED ? [...words.slice(0, MAX_LISTED - 1), `${words.length - MAX_LISTED + 1} more`] : words;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}
