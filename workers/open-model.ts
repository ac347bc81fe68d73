import type { Finding } from '../src/check/finding';
import type { Table } from '../src/query/query';
import type { Session } from '../src/session/session';
import type { TextDocument } from '../src/session/views/text/document';

/** The open session and what the worker has derived from it for the page. All of it goes when another is opened. */
export class OpenModel {
  /** Of the latest check. */
  findings: readonly Finding[] = [];
  /** It holds while the queried model has that revision. */
  lastQuery?: { readonly table: Table; readonly file: string | undefined; readonly revision: number };
  /** By tab. Each holds while the tab's text is made from the same `version`. */
  readonly documents = new Map<string, { readonly version: unknown; readonly document: Promise<TextDocument> }>();
  /** The line indices that are being, or have been, filled to the end of their text. */
  readonly countedLines = new WeakSet<TextDocument['lines']>();

  constructor(readonly session: Session) {}
}
