import type { FormatName } from './formats';
import type { Reader } from './translation';

/** By a dynamic import, so that no reader is fetched before a file needs it. */
export async function loadReader(format: FormatName): Promise<Reader> {
  return format === 'IGES' ? (await import('../iges/reader')).readIges : (await import('../vdafs/reader')).readVdafs;
}
