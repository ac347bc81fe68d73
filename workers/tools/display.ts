import { assemblyTree } from '../../src/session/views/assembly-tree';
import type { ToolHost } from '../tool-host';

/** As much of the product tree as exploding it takes. */
export function structure(host: ToolHost) {
  const { parent, first, end } = assemblyTree(host.session());
  return { parent, first, end };
}
