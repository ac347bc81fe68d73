import { gzipSync, zipSync } from 'fflate';
import { Failure, STATUS, Stop } from './errors';

/** A file that a script has asked for. It is up to the caller to write it. */
export interface ResultFile {
  /** A relative path with `/` between its steps, none of which is `..`. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface ResultFileSettings {
  /** Allows `xpxRESULT_IN_FILE`. The files come with the outcome; the engine writes none. */
  readonly resultFiles?: boolean;
  /** Says why there can be no result file of this name, as in "it is a link". The script then gets a status. */
  readonly refuseFile?: (name: string) => string | undefined;
}

/** An endless loop that writes must not use up the memory or the disk. */
const MAX_FILES = 10_000;
export const MAX_RESULT_SIZE = 1 << 28;
const MAX_NAME = 1000;
/** Windows takes these for devices in any folder. */
const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|com[\d¹²³]|lpt[\d¹²³]) *(\.|$)/i;

/** The rules of all systems hold on each, so that a script does the same everywhere. */
function faultOf(given: string, steps: readonly string[]): string | undefined {
  if (/^([\\/]|[a-z]:)/i.test(given) || steps.includes('..')) return 'it must lie within the folder for results';
  if (steps.length === 0 || /[\\/]$/.test(given)) return 'it names no file';
  if (given.length > MAX_NAME) return 'its name is too long';
  const isOdd = (step: string) => /[\p{Cc}\p{Cs}<>:"|?*]|[. ]$/u.test(step) || DEVICE.test(step);
  return steps.some(isOdd) ? 'not every system allows such a name' : undefined;
}

/** They are held back until the script has ended, so one that fails leaves none. */
export class ResultFiles {
  private readonly files = new Map<string, Uint8Array>();
  private size = 0;

  constructor(private readonly settings: ResultFileSettings) {}

  get all(): ResultFile[] {
    return Array.from(this.files, ([name, bytes]) => ({ name, bytes }));
  }

  /** The name in its plain form. Throws if the script may not write there. */
  admit(given: string): string {
    const { resultFiles, refuseFile } = this.settings;
    if (!resultFiles)
      throw new Stop(
        'xpxRESULT_IN_FILE needs a folder for results, as with steplens run --result-folder. Without one a script reaches nothing but its models.',
      );
    const steps = given.split(/[\\/]/).filter((step) => step !== '' && step !== '.');
    const name = steps.join('/');
    const fault = faultOf(given, steps) ?? refuseFile?.(name);
    if (fault) throw new Failure(STATUS.badFile, `The result file "${given.slice(0, 200)}" is refused: ${fault}.`);
    return name;
  }

  /** A later result replaces an earlier one of the same name. */
  add(name: string, text: string, isPacked: boolean): void {
    let bytes: Uint8Array = new TextEncoder().encode(text);
    const [, member] = /([^/]+)\.zip$/i.exec(name) ?? [];
    if (isPacked) bytes = member ? zipSync({ [member]: bytes }) : gzipSync(bytes, { mtime: 0 });
    this.size += bytes.length - (this.files.get(name)?.length ?? 0);
    if (this.files.set(name, bytes).size > MAX_FILES || this.size > MAX_RESULT_SIZE)
      throw new Stop(`A script can write at most ${MAX_FILES} files, of ${MAX_RESULT_SIZE >> 20} MB in all.`);
  }
}
