import type { DrawnPmi } from '../../session/views/overlays/pmi';

export interface FilePmi extends DrawnPmi {
  readonly file: string | undefined;
}

export interface PmiTool {
  /** Of the file and of its part files, as far as they have any. */
  read(): Promise<FilePmi[]>;
}
