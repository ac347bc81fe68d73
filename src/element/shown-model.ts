import { baseName } from '../archive/loose-files';
import type { Level } from '../check/finding';
import type { Loaded } from './loading/load';
import type { Checked } from './loading/messages';
import { checkInWorker } from './loading/workers';
import { PartTree } from './part-tree';
import type { LoadedModel } from './types';

/** A model that has loaded, with what has been found out about it since. All of it goes when another is opened. */
export class ShownModel {
  readonly tree: PartTree;
  readonly facts: LoadedModel;
  /** Of the check that was last asked for, once that has ended. */
  checked: Checked | undefined;
  #check: { readonly level: Level; readonly result: Promise<Checked>; readonly stop: AbortController } | undefined;

  constructor(
    private readonly loaded: Loaded,
    signal: AbortSignal,
  ) {
    this.tree = new PartTree(loaded.roots);
    this.facts = { name: baseName(loaded.root), parts: this.tree.roots, warnings: loaded.warnings };
    signal.addEventListener('abort', () => this.#check?.stop.abort());
  }

  /** The check at this level, if one has been begun and has not failed. */
  checkAt(level: Level): Promise<Checked> | undefined {
    return this.#check?.level === level ? this.#check.result : undefined;
  }

  /** Takes the place of any earlier check. */
  async beginCheck(level: Level, onTask: (task: string) => void): Promise<Checked> {
    this.#check?.stop.abort();
    this.checked = undefined;
    const { root, files } = this.loaded;
    const stop = new AbortController();
    const result = checkInWorker({ root, files, level }, { progress: ({ task }) => onTask(task) }, stop.signal);
    this.#check = { level, result, stop };
    try {
      return (this.checked = await result);
    } catch (error) {
      stop.signal.throwIfAborted();
      this.#check = undefined;
      throw error;
    }
  }
}
