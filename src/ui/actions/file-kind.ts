import { decodeSource } from '../../express/decode-source';
import { bytesOf, hasStepName, isClutter } from '../../pipeline/loose-files';
import type { LooseFile } from '../../pipeline/loose-files';
import { hasSchemaName, startsSchema } from '../../pipeline/schema-sets';

/** Room for the remarks that stand above a schema. */
const HEAD_BYTES = 32_768;

/** A first look, by content before name. An exchange file or an archive is `step`; the worker looks closer. */
export async function kindOf({ path, blob }: LooseFile): Promise<'schema' | 'step' | 'other'> {
  if (isClutter(path)) return 'other';
  const head = decodeSource(await bytesOf(blob.slice(0, HEAD_BYTES)));
  if (head.trimStart().startsWith('ISO-10303-21;') || head.startsWith('PK')) return 'step';
  if (startsSchema(head) || hasSchemaName(path)) return 'schema';
  return hasStepName(path) ? 'step' : 'other';
}
