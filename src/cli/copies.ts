import path from 'node:path';
import type { ModifiedFile, Report } from '../index';
import { realPath } from './files';
import type { Outputs } from './outputs';

/** The repaired copies of one run. A part file may be met again, in another assembly or as an input itself. */
export class Copies {
  /** How each original was first spelled, by its real path. */
  private readonly originals = new Map<string, string>();

  constructor(private readonly outputs: Outputs) {}

  /** The input's own copy comes last, and only if all that it refers to have been written. */
  write(input: string, [root, ...parts]: readonly ModifiedFile[]): Pick<Report, 'written' | 'writtenParts'> {
    if (!root) return {};
    const writtenParts = [];
    for (const copy of parts) {
      const { file = '', archived } = copy;
      if (!this.writeOne(archived ? `${file} in ${input}` : path.join(path.dirname(input), file), copy)) break;
      writtenParts.push({ file, written: copy.path });
    }
    const isWhole = writtenParts.length === parts.length && this.writeOne(input, root);
    return { written: isWhole ? root.path : null, ...(parts.length > 0 && { writtenParts }) };
  }

  private writeOne(original: string, { path: place, bytes, archived }: ModifiedFile): boolean {
    const real = realPath(original);
    const name = this.originals.get(real) ?? original;
    this.originals.set(real, name);
    return this.outputs.write(place, `the repaired copy of ${name}`, () => bytes, archived);
  }
}
