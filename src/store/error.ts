import { printable } from '../text/printable';
import type { ModelName } from './types';

export type LibraryErrorCode =
  | 'not-found'
  | 'exists'
  | 'conflict'
  | 'in-use'
  | 'invalid'
  | 'schema-mismatch'
  | 'nesting'
  | 'storage-full'
  | 'storage-failed'
  | 'damaged'
  | 'newer-format';

/** The message is for the user. The library is as it was before the call. */
export class LibraryError extends Error {
  override readonly name = 'LibraryError';

  constructor(
    readonly code: LibraryErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(printable(message), options);
  }
}

export const titleOf = ({ repository, model }: ModelName): string => `"${model}" in "${repository}"`;

/** Puts an error of a store or of its locks into words. */
export function storageError(cause: unknown, doing: 'read' | 'written'): LibraryError {
  if (cause instanceof LibraryError) return cause;
  const { name, code, message = String(cause) } = Object(cause) as { name?: string; code?: unknown; message?: string };
  const kept = 'Nothing was saved, and your changes are still at hand.';
  if (name === 'QuotaExceededError' || code === 'ENOSPC' || code === 'EDQUOT')
    return new LibraryError('storage-full', `The library's storage is full. ${kept}`, { cause });
  const failed = `The library's storage cannot be ${doing}: ${message.replace(/\.$/, '')}.`;
  return new LibraryError('storage-failed', doing === 'read' ? failed : `${failed} ${kept}`, { cause });
}
