import { bytesOf } from '../../src/archive/loose-files';
import { decodeSource } from '../../src/express';
import type { OnProgress } from '../../src/protocol/model';
import type { TextSearch, TextSource } from '../../src/protocol/tools/text';
import { formatLog } from '../../src/report/log';
import { runTask } from '../../src/session/task';
import {
  encode,
  logDocument,
  schemaDocument,
  sourceDocument,
  stepDocument,
} from '../../src/session/views/text/document';
import type { TextDocument } from '../../src/session/views/text/document';
import { readRows } from '../../src/session/views/text/rows';
import type { RowRequest } from '../../src/session/views/text/rows';
import { countLines, locate, searchText } from '../../src/session/views/text/search';
import type { Target } from '../../src/session/views/text/search';
import type { ToolHost } from '../tool-host';

// Nothing here changes the model, so nothing waits in the queue of tasks: the text can be read while checks run.

/** A log up to this size may be UTF-16. A larger one is not held twice to find out. */
const LARGEST_RECODED = 32 << 20;

let searching = new AbortController();

async function readLog(blob: Blob): Promise<TextDocument> {
  const bytes = await bytesOf(blob);
  return logDocument(bytes.length > LARGEST_RECODED ? bytes : encode(decodeSource(bytes)));
}

async function documentOf(host: ToolHost, source: TextSource): Promise<TextDocument> {
  const { session, findings, documents } = host.openModel();
  function kept(version: unknown, make: () => Promise<TextDocument>): Promise<TextDocument> {
    const held = documents.get(source.tab);
    if (held && held.version === version) return held.document;
    const document = make();
    documents.set(source.tab, { version, document });
    return document;
  }
  if (source.tab === 'other') return kept(source.serial, () => readLog(source.blob));
  if (source.tab === 'log') {
    return kept(findings, async () => logDocument(encode(formatLog({ ...source.report, findings })), source.partFiles));
  }
  const file = session.fileNamed(source.file);
  const { translation } = file;
  if (source.tab === 'schema') return kept(file.schema, async () => schemaDocument(file.schema));
  if (source.tab === 'source' && translation) return kept(translation, async () => sourceDocument(translation));
  return stepDocument(file.model);
}

export async function rows(host: ToolHost, source: TextSource, request: RowRequest) {
  const { countedLines } = host.openModel();
  const document = await documentOf(host, source);
  const { length } = document.bytes;
  await runTask('Counting lines', countLines(document, Math.min(request.at, length)));
  const screen = { rows: readRows(document, request), length };
  if (!countedLines.has(document.lines)) {
    countedLines.add(document.lines);
    // While the first rows are being read, so that a jump to the end does not have to wait for it.
    void runTask('Counting lines', countLines(document, length));
  }
  return screen;
}

export async function rangeOf(host: ToolHost, source: TextSource, target: Target) {
  const document = await documentOf(host, source);
  // The line of a finding is one of the source, and means nothing in the translation.
  if (source.tab === 'step' && 'finding' in target && host.session().fileNamed(source.file).translation)
    target = { finding: { ...target.finding, line: undefined } };
  return runTask('Looking', locate(document, target));
}

export async function find(
  host: ToolHost,
  source: TextSource,
  { query, from, backwards }: TextSearch,
  onProgress: OnProgress,
) {
  stopFinding();
  const { signal } = (searching = new AbortController());
  const document = await documentOf(host, source);
  return runTask('Searching', searchText(document, query, from, backwards), { signal, onProgress });
}

export function stopFinding(): void {
  searching.abort(new Error('Cancelled.'));
}
