import fs from 'node:fs';
import path from 'node:path';
import { printable } from '../text/printable';
import { causeOf, realPath } from './files';
import { writeWhole } from './write-whole';
import type { Content } from './write-whole';

const INPUT = 'an input file';

/** Nobody typed its name. A link under it may have come with the model, and could lead to any folder of the user's. */
function makeFolder(folder: string): void {
  const found = fs.lstatSync(folder, { throwIfNoEntry: false });
  if (!found) fs.mkdirSync(folder);
  else if (!found.isDirectory()) throw new Error(`${folder} is a file or a link, where a folder belongs`);
}

/** The files that one run writes. None may replace an input, or another output of the run. */
export class Outputs {
  failed = false;
  /** What each file is to this run, by its real path. */
  private readonly roles = new Map<string, string>();

  protect(input: string): void {
    this.roles.set(realPath(input), INPUT);
  }

  /** Reserves the file for one role; returns why not, if it has another. A device can take any number of outputs. */
  claim(file: string, role: string): string | undefined {
    if (fs.existsSync(file) && !fs.statSync(file).isFile()) return undefined;
    const real = realPath(file);
    const taken = this.roles.get(real) ?? role;
    this.roles.set(real, taken);
    return taken === role ? undefined : `${file} is ${taken}, and is never overwritten`;
  }

  /** False, with a message on standard error, if the file was not written. Its own folder is made if need be. */
  write(file: string, role: string, content: () => Content, inOwnFolder = false): boolean {
    let problem;
    try {
      if (inOwnFolder) makeFolder(path.dirname(file));
      problem = this.claim(file, role);
      if (problem === undefined) writeWhole(file, content());
    } catch (error) {
      problem = `${file} cannot be written: ${causeOf(error)}`;
    }
    if (problem === undefined) return true;
    console.error(printable(`steplens: ${problem}.`));
    this.failed = true;
    return false;
  }
}
