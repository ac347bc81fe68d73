import { callEngine } from '../engine/connection';
import { toolEngine } from '../engine/tools';
import { notify, notifyError } from '../state/notices';
import { clearFindingAndHighlight, setChosenFinding, setHighlight, toggleMark } from '../state/selection';
import type { Selection } from '../state/selection';

/** Only the answer to the latest request counts. */
let request = 0;

/** Highlights instances. Those clicked in the view, which have a `placement`, leave the camera where it is. */
export async function select(
  instances: readonly number[],
  source: Pick<Selection, 'finding' | 'placement' | 'placements' | 'treeNode' | 'linked' | 'stays'> & {
    readonly file?: string;
    readonly mark?: boolean;
  } = {},
): Promise<void> {
  const mine = ++request;
  const { finding, placement, mark, file = finding?.file } = source;
  setChosenFinding(finding);
  try {
    const answer = await callEngine('inspect', instances, finding === undefined, file);
    if (mine !== request) return;
    const selection = {
      key: `${file}:${instances.join()}@${placement ?? source.placements?.[0]}`,
      instanceCount: instances.length,
      ...answer,
      finding,
      placement,
      placements: source.placements,
      treeNode: source.treeNode,
      stays: source.stays,
      linked: source.linked,
    };
    if (mark) toggleMark(selection);
    // A highlight would cover the mark that has just been set or removed.
    setHighlight(mark ? undefined : selection);
  } catch (error) {
    if (mine === request) notifyError('The selection could not be looked up', error);
  }
}

/** Highlights an instance of any kind by its number: what a link does. */
export async function showInstance(id: number, file?: string): Promise<void> {
  const mine = ++request;
  try {
    const placements = await toolEngine('inspector').occurrences(id, file);
    if (mine !== request) return;
    if (placements)
      await select([id], { file, linked: true, placements: placements.length > 0 ? placements : undefined });
    else notify({ tone: 'info', title: 'No such instance', message: `${file ?? 'The model'} has no #${id}.` });
  } catch (error) {
    if (mine === request) notifyError(`#${id} could not be looked up`, error);
  }
}

export function clearHighlight(): void {
  request++;
  clearFindingAndHighlight();
}
