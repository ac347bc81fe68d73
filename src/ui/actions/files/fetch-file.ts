import type { LooseFile } from '../../../archive/loose-files';

/** Resolves a path below the page's own folder. A link must not make the page call on any other address. */
export function resolveLocal(path: string, page: string): URL {
  const folder = new URL('.', page);
  const url = new URL(path, folder);
  if (!url.href.startsWith(folder.href)) throw new Error('Only files served beside the page can be opened by a link.');
  return url;
}

function decode(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    // A per cent sign that starts no escape is part of the name.
    return name;
  }
}

export async function fetchFile(path: string): Promise<LooseFile> {
  const url = resolveLocal(path, location.href);
  // This mode also refuses a redirect to another origin.
  const response = await fetch(url, { mode: 'same-origin' });
  if (!response.ok) throw new Error(`The server answered ${response.status} ${response.statusText}`.trim() + '.');
  return { path: url.pathname.split('/').map(decode).join('/'), blob: await response.blob() };
}
