import { printable } from '../text/printable';
import type { ModelName } from './types';

/**
 * Why a library refused a call. `conflict` means that another writer came first, `in-use` that a stored version needs
 * the schema, and `nesting` that the call is not allowed in, or outside, a transaction.
 */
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

/** A library has refused a call, and is as it was before. The message is for the user. */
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
