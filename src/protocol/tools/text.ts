import type { Report } from '../../report/report';
import type { Range } from '../../session/views/text/document';
import type { Row, RowRequest } from '../../session/views/text/rows';
import type { Target } from '../../session/views/text/search';
import type { OnProgress } from '../model';

export type TextSource =
  | { readonly tab: 'source' | 'step' | 'schema'; readonly file?: string }
  /** The worker has the findings; the report comes without them. */
  | { readonly tab: 'log'; readonly report: Report; readonly partFiles: readonly string[] }
  | { readonly tab: 'other'; readonly blob: Blob; readonly serial: number };

export interface TextSearch {
  readonly query: string;
  readonly from: number;
  readonly backwards: boolean;
}

export interface TextTool {
  /** `length` is that of the whole text, in bytes. */
  rows(source: TextSource, request: RowRequest): Promise<{ rows: Row[]; length: number }>;
  rangeOf(source: TextSource, target: Target): Promise<Range | undefined>;
  /** A search ends the one before it. */
  find(source: TextSource, search: TextSearch, onProgress: OnProgress): Promise<Range | undefined>;
  stopFinding(): Promise<void>;
}
