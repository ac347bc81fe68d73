import { editsSaved, useSession } from '../state/session';

const editsInForce = () => useSession.getState().repair?.repairs.filter(({ isEdit }) => isEdit) ?? [];

/** Repairs do not count: one click makes them again. */
function hasUnsavedEdits(): boolean {
  const { savedEdits } = useSession.getState();
  return editsInForce().some(({ name }) => !savedEdits.includes(name));
}

/** The model as it is now is kept somewhere. A STEP file does not keep names. */
export function markSaved({ withNames = true } = {}): void {
  const saved = editsInForce().flatMap(({ name, instances }) => (withNames || instances.length > 0 ? name : []));
  editsSaved(saved);
}

/** Asks the user if edits would be lost. Call it before the open file goes. */
export function mayDiscard(): boolean {
  const { name } = useSession.getState();
  return !hasUnsavedEdits() || confirm(`${name} has edits or names that are not saved. Discard them?`);
}

/** The listener is there only while it is needed, since it keeps a page out of the back-forward cache. */
export function guardUnsavedEdits(): void {
  const ask = (event: Event) => event.preventDefault();
  useSession.subscribe(() => {
    if (hasUnsavedEdits()) addEventListener('beforeunload', ask);
    else removeEventListener('beforeunload', ask);
  });
}
