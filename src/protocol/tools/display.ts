import type { AssemblyTree } from '../../session/views/assembly-tree';

export interface DisplayTool {
  /** As much of the product tree as exploding it takes. */
  structure(): Promise<Pick<AssemblyTree, 'parent' | 'first' | 'end'>>;
}
