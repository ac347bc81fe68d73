import { clearHighlight, toggleMark } from '../actions/select';
import { fitView } from '../state/view';
import { chooseFiles } from './FileIntake';

const SHORTCUTS = new Map<string, () => void>([
  ['f', fitView],
  ['m', toggleMark],
  ['o', chooseFiles],
  ['escape', clearHighlight],
]);

/** Returns the function that stops listening. */
export function listenForShortcuts(): () => void {
  const listener = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
    SHORTCUTS.get(event.key.toLowerCase())?.();
  };
  window.addEventListener('keydown', listener);
  return () => window.removeEventListener('keydown', listener);
}
