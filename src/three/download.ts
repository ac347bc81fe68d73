import { Cache } from 'three';
import type { Loader } from 'three';
import { classOf } from '../base/arguments';

export interface Download {
  /** What goes with a request. Older releases of three know neither `priority` nor `cache`. */
  readonly request: Pick<Loader, 'requestHeader' | 'withCredentials'> & Pick<RequestInit, 'priority' | 'cache'>;
  readonly signal: AbortSignal;
  readonly onProgress?: (event: ProgressEvent) => void;
}

/** One letter before a colon is a drive. */
const SCHEME = /^[a-z][a-z\d+.-]+:/i;

/** Asked for in this way, it is not seen by a bundler, which would fail on it or put a stub in its place. */
const nodeFiles = () => globalThis.process?.getBuiltinModule?.('node:fs/promises');

/** Outside a page an address without a scheme has nothing to be relative to, so it is a path on the disk. */
export const isDiskPath = (address: string): boolean => typeof location === 'undefined' && !SCHEME.test(address);

function progressEvent(loaded: number, total: number): ProgressEvent {
  // The length of a compressed response is less than what arrives.
  const progress = { lengthComputable: total >= loaded, loaded, total: total >= loaded ? total : 0 };
  if (typeof ProgressEvent !== 'undefined') return new ProgressEvent('progress', progress);
  return Object.assign(new Event('progress'), progress) as ProgressEvent;
}

async function fetchBytes(url: string, { request, signal, onProgress }: Download): Promise<Uint8Array> {
  const { requestHeader: headers, withCredentials, priority, cache } = request;
  const credentials = withCredentials ? 'include' : 'same-origin';
  const response = await fetch(url, { headers, credentials, priority, cache, signal });
  // A web view answers for its own files with status 0.
  if (!response.ok && response.status !== 0) {
    const status = `${response.status} ${response.statusText}`.trim();
    throw Object.assign(new Error(`The server answered ${status}.`), { response });
  }
  if (!onProgress || !response.body) return new Uint8Array(await response.arrayBuffer());
  const total = Number(response.headers.get('X-File-Size') ?? response.headers.get('Content-Length'));
  const reader = response.body.getReader();
  const chunks: Uint8Array[] = [];
  let loaded = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    onProgress(progressEvent((loaded += next.value.length), total));
  }
  const bytes = new Uint8Array(loaded);
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}

async function read(address: string, how: Download): Promise<Uint8Array> {
  const isPath = isDiskPath(address);
  const files = (isPath || (typeof location === 'undefined' && /^file:/i.test(address))) && nodeFiles();
  if (!files) return fetchBytes(address, how);
  const bytes = new Uint8Array(await files.readFile(isPath ? address : new URL(address), { signal: how.signal }));
  how.onProgress?.(progressEvent(bytes.length, bytes.length));
  return bytes;
}

/**
 * Does what three's `FileLoader` does, and shares its cache. That one cannot be used: it fails in Node, and can be
 * aborted only in recent releases and only for all who wait for the same address.
 */
export async function download(address: string, how: Download): Promise<Uint8Array> {
  const key = `file:${address}`;
  const cached: unknown = Cache.get(key);
  if (classOf(cached) === 'ArrayBuffer') return new Uint8Array(cached as ArrayBuffer);
  const bytes = await read(address, how);
  Cache.add(key, bytes.buffer);
  return bytes;
}
