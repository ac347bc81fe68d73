import { baseName } from '../../archive/loose-files';
import type { LooseFile } from '../../archive/loose-files';
import { TEXT, classOf, optional, wrongArgument } from '../../base/arguments';
import { toBytes } from '../../base/bytes';
import type { Bytes } from '../../base/bytes';
import { isPage, placesOf } from '../../embedding/part-places';
import type { WantedFile } from '../../scene/scene-files';
import type { ViewerSource } from '../types';
import type { PartFile } from './messages';

const UNNAMED = 'model.stp';
const KINDS = 'a File, a Blob, an ArrayBuffer, a Uint8Array or a list of Files';

const isBlob = (value: unknown): value is Blob & Partial<File> => ['Blob', 'File'].includes(classOf(value));

/** What `open` was given, as files. Bytes are copied, so the caller may go on using them. */
export function filesOf(source: ViewerSource, name: string | undefined): LooseFile[] {
  optional(TEXT)(name, 'open: name');
  if (isBlob(source)) return [{ path: name ?? source.name ?? UNNAMED, blob: source }];
  const isList =
    typeof source === 'object' &&
    !!source &&
    !ArrayBuffer.isView(source) &&
    ('length' in source || Symbol.iterator in source);
  if (!isList) {
    const bytes = toBytes(source as Bytes, 'open: source', KINDS) as Uint8Array<ArrayBuffer>;
    return [{ path: name ?? UNNAMED, blob: new Blob([bytes]) }];
  }
  const files = Array.from(source as Iterable<unknown>, (file, index) => {
    if (!isBlob(file) || !file.name) throw wrongArgument(`open: source[${index}]`, 'a File', file);
    return { path: file.webkitRelativePath || file.name, blob: file };
  });
  if (files.length === 0) throw new RangeError('open: source should hold at least one file, but is empty.');
  return files;
}

/** The name of the file at an address. A `blob:` or `data:` address has none. */
export function nameAt(url: URL): string {
  const name = url.pathname.startsWith('/') ? baseName(url.pathname) : '';
  try {
    return decodeURIComponent(name) || UNNAMED;
  } catch {
    // A per cent sign that starts no escape is part of the name.
    return name;
  }
}

async function respond(url: URL, init: RequestInit): Promise<Response> {
  const response = await fetch(url, init).catch((cause: unknown) => {
    init.signal?.throwIfAborted();
    const isForeign = url.origin !== location.origin;
    throw new Error(`The server cannot be reached${isForeign ? ', or does not allow this page by CORS' : ''}.`, {
      cause,
    });
  });
  if (!response.ok) throw new Error(`${`The server answered ${response.status} ${response.statusText}`.trim()}.`);
  return response;
}

export async function download(url: URL, init: RequestInit, onShare: (share: number) => void): Promise<Blob> {
  const response = await respond(url, init);
  // A compressed response states fewer bytes than come out of it, or none.
  const total = Number(response.headers.get('content-length'));
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let loaded = 0;
  for (const reader = response.body?.getReader(); reader;) {
    const { done, value } = await reader.read();
    if (done) break;
    chunks.push(value);
    loaded += value.length;
    if (total > 0) onShare(Math.min(1, loaded / total));
  }
  return new Blob(chunks);
}

export async function fetchPart(wanted: WantedFile, model: URL, init: RequestInit): Promise<PartFile> {
  const places = placesOf(wanted);
  let why = 'It has no name.';
  for (const path of places) {
    try {
      const response = await respond(new URL(`./${path.split('/').map(encodeURIComponent).join('/')}`, model), init);
      const bytes = new Uint8Array(await response.arrayBuffer());
      if (!isPage(bytes)) return { path, blob: new Blob([bytes]) };
      why = 'The server answered with a web page.';
    } catch (error) {
      init.signal?.throwIfAborted();
      why = (error as Error).message;
    }
  }
  return { path: places.at(-1) ?? wanted.name, why };
}
