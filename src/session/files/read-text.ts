import { unpackText } from '../../archive/unpack-text';
import { decodeSource } from '../../express/decode-source';
import type { ShortNames } from '../../part21/reading';
import { parseShortNames } from '../../part21/short-name-file';

/** The text of a schema, a script or a table, which may be packed: see `decodeSource`. Throws `UnusableArchive`. */
export const readText = (bytes: Uint8Array, codePage?: string): string => decodeSource(unpackText(bytes), codePage);

export const shortNamesIn = (bytes: Uint8Array): ShortNames => parseShortNames(readText(bytes));
