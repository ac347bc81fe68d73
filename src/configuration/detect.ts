import { plainHead } from '../archive/gzip';
import { isZip } from '../archive/loose-files';
import { unpackText } from '../archive/unpack-text';
import { UnusableArchive } from '../archive/zip';
import { toBytes } from '../base/bytes';
import type { Bytes } from '../base/bytes';
import { ExchangeFile } from '../part21/exchange-file';
import { declaredName } from '../part21/schema-name';

/** Whether a file declares the schema `lv_configuration`, and so holds settings and no model. */
export function isConfiguration(content: Bytes): boolean {
  let bytes = toBytes(content, 'isConfiguration: content');
  try {
    if (isZip(bytes)) bytes = unpackText(bytes);
  } catch (error) {
    if (error instanceof UnusableArchive) return false;
    throw error;
  }
  const { schemaNames } = new ExchangeFile(plainHead(bytes));
  return schemaNames.some((entry) => declaredName(entry) === 'lv_configuration');
}
