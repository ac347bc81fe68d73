import { Redo2, Undo2 } from 'lucide-react';
import { undoOrRedo } from '../actions/edit';
import { useSession } from '../state/session';

const BUTTONS = [
  { direction: 'undo', label: 'Undo', keys: 'Ctrl+Z', Icon: Undo2 },
  { direction: 'redo', label: 'Redo', keys: 'Ctrl+Shift+Z', Icon: Redo2 },
] as const;

export function UndoButtons() {
  const undoable = useSession((state) => state.undoable);
  if (!undoable.undo && !undoable.redo) return null;
  return BUTTONS.map(({ direction, label, keys, Icon }) => (
    <button
      key={direction}
      className="icon-button"
      aria-label={label}
      title={`${[label, undoable[direction] ?? []].flat().join(': ')} (${keys})`}
      disabled={!undoable[direction]}
      onClick={() => undoOrRedo(direction)}
    >
      <Icon />
    </button>
  ));
}
