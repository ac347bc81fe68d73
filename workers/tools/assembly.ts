import type { InstanceInFile } from '../../src/protocol/tools/assembly';
import { billOfMaterials } from '../../src/report/bill-of-materials';
import type { BillLayout } from '../../src/report/bill-of-materials';
import { modelName } from '../../src/session/export';
import { runTask } from '../../src/session/task';
import { assemblyTree, ownersOf } from '../../src/session/views/assembly-tree';
import { placementsWithin, treeOf } from '../../src/shape/assembly/tree';
import type { ToolHost } from '../tool-host';

let search: AbortController | undefined;

export const tree = (host: ToolHost) => assemblyTree(host.session());

export function stopSearch(): void {
  search?.abort();
}

/** It only reads, so it stays out of the queue, where it would hold up checks. */
export async function owners(host: ToolHost, instances: readonly InstanceInFile[]) {
  stopSearch();
  const { signal } = (search = new AbortController());
  try {
    return await runTask('Counting findings', ownersOf(host.session(), instances), { signal });
  } catch (error) {
    if (signal.aborted) return undefined;
    throw error;
  }
}

export function placementsOn(host: ToolHost, items: readonly number[], file?: string): number[] {
  const session = host.session();
  return placementsWithin(treeOf(session.assembly), session.fileNamed(file).shapes, new Set(items));
}

export function bill(host: ToolHost, layout: BillLayout): File {
  const session = host.session();
  return new File([billOfMaterials(session, layout)], `${modelName(session)}-bom-${layout}.csv`, { type: 'text/csv' });
}
