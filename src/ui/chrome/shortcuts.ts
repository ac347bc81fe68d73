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
    // Letters are typed or pick from a list there, and Escape closes the dialog.
    if (event.target instanceof Element && event.target.closest('select, dialog, input:not([type])')) return;
    SHORTCUTS.get(event.key.toLowerCase())?.();
  };
  window.addEventListener('keydown', listener);
  return () => window.removeEventListener('keydown', listener);
}
