import type { AssemblyTree } from '../../../session/views/assembly-tree';
import { clearPlacementFlags, useVisibility } from '../../state/visibility';
import { isolate, toggleGhost, toggleShown } from './hiding';
import type { VisibilityOf } from './hiding';
import { placementsOf } from './rows';

interface Props {
  readonly tree: AssemblyTree;
  readonly node: number | undefined;
  readonly visibilityOf: VisibilityOf;
}

export function PartActions({ tree, node, visibilityOf }: Props) {
  const isChanged = useVisibility((state) => state.flags !== undefined);
  const looks = node === undefined ? undefined : visibilityOf(tree.first[node], tree.end[node]);
  const button = (keys: string) => ({ className: 'button small', title: `Key: ${keys}`, 'aria-keyshortcuts': keys });
  const onNode = (action: typeof isolate) => ({
    disabled: !looks?.isDrawn,
    onClick: () => node !== undefined && action(placementsOf(tree, node)),
  });
  return (
    <div className="part-actions">
      <button {...button('H')} {...onNode(toggleShown)}>
        {looks?.isHidden ? 'Show' : 'Hide'}
      </button>
      <button {...button('Shift+H')} {...onNode(isolate)}>
        Isolate
      </button>
      <button {...button('G')} {...onNode(toggleGhost)} aria-pressed={looks?.isGhost ?? false}>
        Ghost
      </button>
      <button {...button('U')} disabled={!isChanged} onClick={clearPlacementFlags}>
        Show all
      </button>
    </div>
  );
}
