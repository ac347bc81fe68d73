import type { FilePmi } from '../../session/views/overlays/pmi';

export type { FilePmi };

export interface PmiTool {
  /** Of the file and of its part files, as far as they have any. */
  read(): Promise<FilePmi[]>;
}
