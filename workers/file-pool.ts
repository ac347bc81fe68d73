import { bytesOf } from '../src/archive/loose-files';
import type { LooseFile } from '../src/archive/loose-files';
import type { FileSet } from '../src/scene/part-files';

/** The files handed over for one model. Those not needed yet are kept: a sub-assembly dropped later may ask for them. */
export class FilePool implements FileSet {
  readonly #blobs = new Map<string, Blob>();
  readonly #used = new Set<string>();

  constructor(files: readonly LooseFile[] = []) {
    this.add(files);
  }

  get paths(): string[] {
    return [...this.#blobs.keys()];
  }

  /** In the order in which they were first read. */
  get used(): string[] {
    return [...this.#used];
  }

  get unused(): string[] {
    return this.paths.filter((path) => !this.#used.has(path));
  }

  add(files: readonly LooseFile[]): void {
    for (const { path, blob } of files) this.#blobs.set(path, blob);
  }

  readonly read = async (path: string): Promise<Uint8Array> => {
    const blob = this.#blobs.get(path);
    if (!blob) throw new Error(`${path} was not handed over.`);
    this.#used.add(path);
    return bytesOf(blob);
  };
}
