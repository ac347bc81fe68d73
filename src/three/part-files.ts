import type { LoadingManager } from 'three';
import { download, isDiskPath } from './download';
import type { Download } from './download';
import type { FetchedPart, WantedPart } from './engine/messages';

const ABSOLUTE = /^([\\/]|[a-z][a-z\d+.-]*:)/i;

/**
 * Where a part file may lie, from the folder of the loaded file: as stated, or else beside the file that refers to it,
 * since assemblies carry the folders of the machine they were written on. None leads out of that folder, so a file
 * cannot have anything else read, or send the app's headers elsewhere.
 */
export function placesOf({ name, holder }: WantedPart): string[] {
  const home = holder.split('/').slice(0, -1);
  const stated = name.split(/[\\/]/).filter((segment) => segment !== '' && segment !== '.');
  const file = stated.at(-1);
  if (file === undefined || file === '..') return [];
  const beside = [...home, file].join('/');
  if (ABSOLUTE.test(name)) return [beside];
  const path = [...home];
  for (const segment of stated) {
    if (segment !== '..') path.push(segment);
    else if (path.pop() === undefined) return [beside];
  }
  return [...new Set([path.join('/'), beside])];
}

/** A server for a single-page app answers with that page for any file that it lacks. */
const isPage = (bytes: Uint8Array) => /^\s*<(!doctype html|html)/i.test(String.fromCharCode(...bytes.subarray(0, 99)));

/** Fetches the part files of one assembly. Each is an item of the manager. */
export class PartFetcher {
  constructor(
    private readonly folder: string,
    private readonly manager: LoadingManager,
    private readonly how: Download,
  ) {}

  fetchAll(wanted: readonly WantedPart[]): Promise<FetchedPart[]> {
    const places = new Map(wanted.map(placesOf).map((paths) => [paths[0], paths]));
    return Promise.all([...places.values()].filter((paths) => paths.length > 0).map((paths) => this.fetch(paths)));
  }

  private addressOf(path: string): string {
    const spelled = isDiskPath(this.folder) ? path : path.split('/').map(encodeURIComponent).join('/');
    // On the disk, a first name with a colon must not pass for a scheme.
    return this.manager.resolveURL(this.folder + (this.folder === '' && ABSOLUTE.test(spelled) ? './' : '') + spelled);
  }

  private async fetch(paths: readonly string[]): Promise<FetchedPart> {
    const addresses = paths.map((path) => this.addressOf(path));
    let why = '';
    this.manager.itemStart(addresses[0]);
    try {
      for (const [k, address] of addresses.entries()) {
        try {
          const content = await download(address, this.how);
          if (!isPage(content)) return { path: paths[k], content };
          why = `${address}: The server answered with a web page.`;
        } catch (error) {
          this.how.signal.throwIfAborted();
          why = `${address}: ${(error as Error).message}`;
        }
      }
      this.manager.itemError(addresses[0]);
      return { path: paths[0], content: why };
    } finally {
      this.manager.itemEnd(addresses[0]);
    }
  }
}
