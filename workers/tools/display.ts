import { assemblyTree } from '../../src/session/views/assembly-tree';
import type { ToolHost } from '../tool-host';

export function structure(host: ToolHost) {
  const { parent, first, end } = assemblyTree(host.session());
  return { parent, first, end };
}
