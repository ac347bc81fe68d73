import { count } from '../../base/wording';
import type { Work } from '../../base/work';
import { finding } from '../../check/finding';
import type { Finding } from '../../check/finding';
import { IMPORT_EFFECT } from '../../check/input';
import type { Model } from '../../model/model';
import { ROWS_PER_STEP, visitTokens } from './text';

/** Deletes the user-defined instances, or all others. References to them stay as they are written, and are reported. */
export function* selectUserDefined(model: Model, choice: 'exclude' | 'only'): Work<Finding[]> {
  const { bytes, table } = model.file;
  const isLeftOut = table.types.map(({ names }) => names.some((name) => name[0] === '!') === (choice === 'exclude'));
  const referrers = new Set<number>();
  let source = 0;
  const number = (id: number) => void (isLeftOut[table.typeNumbers[table.rowOf(id)]] && referrers.add(source));
  for (let row = 0; row < table.count; row++) {
    if (row % ROWS_PER_STEP === 0) yield row / table.count;
    source = table.ids[row];
    if (isLeftOut[table.typeNumbers[row]]) model.delete(source);
    else visitTokens(bytes, table.starts[row], table.ends[row], { number });
  }
  if (referrers.size === 0) return [];
  const [first] = referrers;
  const message = `References to what was left out lead nowhere now, in ${count(referrers.size, 'instance')} from #${first} on.`;
  return [finding(IMPORT_EFFECT, message, [...referrers], { line: model.lineOf(first) })];
}
