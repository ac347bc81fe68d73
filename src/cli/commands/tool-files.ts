// What the commands that make new STEP files out of others have in common.
import path from 'node:path';
import { BeyondLimit, Session, ToolboxError, UnreadableFile } from '../../index';
import type { Note, OpenOptions } from '../../index';
import { printable } from '../../text/printable';
import { UsageError } from '../options';
import type { Outputs } from '../outputs';
import { folderFiles } from '../read-files';
import { readInput } from '../setup';

/** Opens a file with the part files beside it, and keeps all of them from being overwritten. */
export async function openWithParts(file: string, options: OpenOptions, outputs: Outputs): Promise<Session> {
  outputs.protect(file);
  try {
    const session = await Session.open(path.basename(file), readInput(file, 'file'), options);
    const folder = path.dirname(file);
    for (const part of await session.loadParts(folderFiles(folder))) outputs.protect(path.join(folder, part));
    return session;
  } catch (error) {
    throw error instanceof UnreadableFile ? new ToolboxError(`${file}: ${error.message}`) : error;
  }
}

export function outputOf({ output }: { readonly output?: string }, what: string): string {
  if (!output) throw new UsageError(`Say where the result goes, with -o ${what}.`);
  return output;
}

/** On standard error, since they are not the result. */
export function printNotes(notes: readonly Note[]): void {
  for (const { message } of notes) console.error(printable(`steplens: ${message}`));
}

/** The exit status of a tool's work, which is 2 if the tool declines. */
export async function statusOf(outputs: Outputs, work: () => Promise<void>): Promise<number> {
  try {
    await work();
    return outputs.failed ? 2 : 0;
  } catch (error) {
    if (!(error instanceof ToolboxError || error instanceof BeyondLimit)) throw error;
    console.error(printable(`steplens: ${error.message}`));
    return 2;
  }
}
