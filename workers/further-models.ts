import { baseName } from '../src/archive/loose-files';
import type { LooseFile } from '../src/archive/loose-files';
import { UnreadableFile } from '../src/scene/read-model';
import { groupModels } from '../src/session/files/root-file';
import { findStepFiles } from '../src/session/files/step-files';
import { Session } from '../src/session/session';
import type { TaskOptions } from '../src/session/view-data';
import { FilePool } from './file-pool';
import { helperPool } from './helpers';

export interface FurtherModel {
  readonly name: string;
  /** Reads it with its part files. */
  open(): Promise<Session>;
}

/** The models among files that are given besides the open one. Rejects, naming the file, if one that is meant is none. */
export async function furtherModels(given: readonly LooseFile[], options: TaskOptions): Promise<FurtherModel[]> {
  const { files, rejected } = await findStepFiles(given, options.signal);
  if (rejected.length > 0) throw new Error(`${rejected[0].name} could not be read. ${rejected[0].reason}`);
  if (files.length === 0) throw new Error('No STEP file was found, nor IGES or VDA-FS.');
  const pool = new FilePool(files);
  return (await groupModels(pool, options)).map(([root]) => ({
    name: baseName(root),
    async open() {
      try {
        const session = await Session.open(root, await pool.read(root), { ...options, pool: helperPool });
        await session.loadParts(pool, options);
        return session;
      } catch (error) {
        if (!(error instanceof UnreadableFile)) throw error;
        throw new Error(`${baseName(root)} could not be read. ${error.finding.message}`, { cause: error });
      }
    },
  }));
}
