import type { Work } from '../../base/work';
import { SEMICOLON } from '../../part21/bytes';
import type { ExchangeFile } from '../../part21/exchange-file';
import { IdMapping } from './id-mapping';
import { Output, ROWS_PER_STEP, visitTokens } from './text';

/** The numbers of its instances, and those that it refers to without defining them: no import may give them a meaning. */
export function* numbersIn({ bytes, table }: ExchangeFile): Work<Float64Array> {
  const dangling = new Set<number>();
  const number = (id: number) => void (table.rowOf(id) < 0 && dangling.add(id));
  for (let row = 0; row < table.count; row++) {
    if (row % ROWS_PER_STEP === 0) yield row / table.count;
    visitTokens(bytes, table.starts[row], table.ends[row], { number });
  }
  const numbers = new Float64Array(table.count + dangling.size);
  numbers.set(table.ids.subarray(0, table.count));
  numbers.set([...dangling], table.count);
  return numbers;
}

/** Numbers from `first` on for all that the file names. */
export function* mappingFor(file: ExchangeFile, first: number): Work<IdMapping> {
  return IdMapping.dense(yield* numbersIn(file), first);
}

/** The text of all instances, each on a line of its own, under their new numbers if there are any. */
export function* instanceText({ bytes, table }: ExchangeFile, newline: string, ids?: IdMapping): Work<Uint8Array> {
  const output = new Output(bytes.length);
  let copied = 0;
  const number = (id: number, start: number, end: number) => {
    output.copy(bytes, copied, start);
    output.ascii(`#${ids?.modelId(id)}`);
    copied = end;
  };
  for (let row = 0; row < table.count; row++) {
    if (row % ROWS_PER_STEP === 0) yield row / table.count;
    const end = table.ends[row];
    copied = table.starts[row];
    if (ids) visitTokens(bytes, copied, end, { number });
    output.copy(bytes, copied, end);
    output.ascii(bytes[end - 1] === SEMICOLON ? newline : `;${newline}`);
  }
  return output.bytes;
}
