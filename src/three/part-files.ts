import type { LoadingManager } from 'three';
import { ABSOLUTE, isPage, placesOf } from '../embedding/part-places';
import { download, isDiskPath } from './download';
import type { Download } from './download';
import type { FetchedPart, WantedPart } from './engine/messages';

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
