export interface Piece {
  readonly text: string;
  readonly changed: boolean;
}

/** Beyond this many comparisons, all between the first and the last difference counts as changed. */
const MOST_COMPARISONS = 250_000;
/** Characters kept at each end of a long run: a shell may list thousands of faces. */
const KEPT = { same: 48, changed: 240 };

const tokensOf = (text: string): string[] => text.match(/[\w#.+-]+|\s+|[^]/gu) ?? [];

/** For each token on either side, whether it is outside their longest common subsequence. */
function differences(a: readonly string[], b: readonly string[]): [boolean[], boolean[]] {
  const shorter = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  const [inA, inB] = [a, b].map((side) => side.map((_, k) => k >= start && k < side.length - end));
  const [rows, columns] = [a.length - start - end, b.length - start - end];
  if (rows * columns > MOST_COMPARISONS) return [inA, inB];

  const common = new Uint16Array((rows + 1) * (columns + 1));
  const at = (i: number, j: number) => i * (columns + 1) + j;
  const isSame = (i: number, j: number) => a[start + i] === b[start + j];
  for (let i = rows - 1; i >= 0; i--) {
    for (let j = columns - 1; j >= 0; j--) {
      common[at(i, j)] = isSame(i, j)
        ? common[at(i + 1, j + 1)] + 1
        : Math.max(common[at(i + 1, j)], common[at(i, j + 1)]);
    }
  }
  for (let [i, j] = [0, 0]; i < rows && j < columns;) {
    if (isSame(i, j)) inA[start + i++] = inB[start + j++] = false;
    else if (common[at(i + 1, j)] >= common[at(i, j + 1)]) i++;
    else j++;
  }
  return [inA, inB];
}

function piecesOf(tokens: readonly string[], marks: readonly boolean[]): Piece[] {
  const runs: { text: string; changed: boolean }[] = [];
  tokens.forEach((text, k) => {
    const last = runs.at(-1);
    if (last?.changed === marks[k]) last.text += text;
    else runs.push({ text, changed: marks[k] });
  });
  return runs.map(({ text, changed }) => {
    const kept = changed ? KEPT.changed : KEPT.same;
    return { text: text.length > 3 * kept ? `${text.slice(0, kept)} … ${text.slice(-kept)}` : text, changed };
  });
}

/** Both texts in runs that differ and runs that do not. Long runs lose their middle. */
export function diff(before: string, after: string): { before: Piece[]; after: Piece[] } {
  const [a, b] = [tokensOf(before), tokensOf(after)];
  const [inA, inB] = differences(a, b);
  return { before: piecesOf(a, inA), after: piecesOf(b, inB) };
}
