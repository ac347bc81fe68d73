import type { Work } from '../../base/work';
import type { Model } from '../../model/model';
import { ExchangeFile } from '../../part21/exchange-file';
import { formatInstance } from '../../part21/format';
import { isIntact } from '../../part21/value';
import { applySplices } from '../../part21/writer';
import { escapeStrings } from './encoding';
import { ROWS_PER_STEP } from './text';

function* withLongNames(file: ExchangeFile): Work<Uint8Array> {
  const { bytes, table, reading } = file;
  const splices = [];
  for (let row = 0; row < table.count; row++) {
    if (row % ROWS_PER_STEP === 0) yield row / table.count;
    const [start, end] = [table.starts[row], table.ends[row]];
    const words =
      file
        .text(start, end)
        .replace(/[\r\n]/g, '')
        .toUpperCase()
        .match(/[A-Z]\w*/g) ?? [];
    const instance = words.some((word) => (reading.shortNames?.get(word) ?? word) !== word) && file.decode(row);
    if (instance && isIntact(instance)) splices.push({ start, end, text: formatInstance(instance) });
  }
  return splices.length > 0 ? applySplices(bytes, splices) : bytes;
}

/**
 * The model as text that reads the same without the encoding and the short names that were given for it, since the
 * library stores neither. Text that is to join another's cannot rely on a guess either.
 */
export function* selfContained(model: Model, joinsAnother = false): Work<Uint8Array> {
  let { file } = model;
  const reading = file.derivedReading;
  const indexed = function* (bytes: Uint8Array) {
    return bytes === file.bytes ? file : yield* ExchangeFile.read(bytes, reading);
  };
  let bytes = model.changes.size > 0 ? model.write() : file.bytes;
  if (reading.shortNames) bytes = yield* withLongNames((file = yield* indexed(bytes)));
  if (reading.encoding && (joinsAnother || !reading.encoding.isGuess))
    bytes = yield* escapeStrings(yield* indexed(bytes), true);
  return bytes;
}
