import { concatenate } from '../../part21/bytes';
import type { ExchangeFile } from '../../part21/exchange-file';
import { Scanner } from '../../part21/scan/scanner';
import { newlineOf } from '../../part21/writer';

const BYTES_PER_STEP = 1 << 14;

/** The file's header, followed by a data section with these instances. The rest of the file is not looked at. */
export function underHeader(bytes: Uint8Array, instances: Uint8Array = new Uint8Array()): Uint8Array {
  const scanner = new Scanner(bytes);
  let until = BYTES_PER_STEP;
  while (!scanner.scan(until) && scanner.headerEnd < 0 && scanner.table.count === 0) until += BYTES_PER_STEP;
  const end = scanner.headerEnd >= 0 ? scanner.headerEnd : scanner.headerRanges.at(-1)?.end;
  const lines = (...texts: string[]) => new TextEncoder().encode(texts.map((text) => text + newlineOf(bytes)).join(''));
  const header = end === undefined ? lines('ISO-10303-21;', 'HEADER;') : bytes.subarray(0, end);
  return concatenate([header, lines('ENDSEC;', 'DATA;'), instances, lines('ENDSEC;', 'END-ISO-10303-21;')]);
}

/** The file with more instances at the end of its data. */
export function appended({ bytes, dataEnd, brokenOffAt }: ExchangeFile, instances: Uint8Array): Uint8Array {
  const at = [dataEnd, brokenOffAt].find((offset) => offset >= 0) ?? bytes.length;
  return concatenate([bytes.subarray(0, at), instances, bytes.subarray(at)]);
}
