import type { Model } from '../../model/model';
import { formatRecord } from '../../part21/format';
import type { EntityRecord } from '../../part21/value';
import { newlineOf, wholeLines } from '../../part21/writer';
import type { Splice } from '../../part21/writer';

/** Makes these the entities of the header, and returns how many places changed. Comments between them stay. */
export function setHeader(model: Model, records: readonly EntityRecord[]): number {
  const { header, headerEnd, bytes } = model.file;
  const texts = records.map((record) => `${formatRecord(record)};`);
  const splices = header.flatMap((old, i): Splice | [] => {
    if (i >= texts.length) return wholeLines(bytes, old.offset, old.end);
    return texts[i] === `${formatRecord(old)};` ? [] : { start: old.offset, end: old.end, text: texts[i] };
  });
  for (const text of texts.slice(header.length))
    splices.push({ start: headerEnd, end: headerEnd, text: text + newlineOf(bytes) });
  model.rewrite(splices);
  return splices.length;
}
