import type { LooseFile } from '../../archive/loose-files';
import type { ReadSet, SchemaChoice } from '../../protocol/schemas';
import { readSchemas } from '../engine/read-schemas';
import { messageOf } from '../state/notices';
import {
  changeSets,
  clearSchemaNotices,
  compilingEnded,
  compilingStarted,
  idOf,
  isOwn,
  notifyOfSchemas,
  queueChange,
  setSchemaChoice,
  showSchemaDialog,
  titleOf,
  useSchemas,
} from '../state/schemas';
import type { ListedSet } from '../state/schemas';
import { dropEnded, dropStarted } from '../state/session';
import { deleteSet, saveSet } from '../state/stored-schemas';
import { listed, plural } from '../words';
import { checkAgain } from './model';
import { usersOf } from './schema-users';

/** Says so if stored models use the set. */
async function isInUse(set: ListedSet, verb: 'deleted' | 'replaced'): Promise<boolean> {
  const users = await usersOf(set);
  if (users.length === 0) return false;
  notifyOfSchemas({
    tone: 'error',
    title: `Schema ${titleOf(set.schemas[0])} cannot be ${verb}`,
    message: `It is used by ${plural(users.length, 'model')} in the library: ${listed(users)}.`,
  });
  return true;
}

async function textOf({ files }: ReadSet): Promise<string> {
  return (await Promise.all(files.map(({ content }) => new Response(content).text()))).sort().join();
}

async function keep(read: ReadSet, replaced: ListedSet | undefined): Promise<void> {
  const stored = { ...read, id: idOf(read), addedAt: Date.now() };
  const title = titleOf(read.schemas[0]);
  const old = useSchemas.getState().sets.filter((set) => isOwn(set) && (set.id === stored.id || set === replaced));
  // The same schema again, as in a folder that is dropped twice, changes nothing under a model.
  const text = await textOf(read);
  for (const set of old) if ((await textOf(set)) !== text && (await isInUse(set, 'replaced'))) return;
  const refusal = await saveSet(stored);
  if (!refusal && replaced?.origin === 'browser' && replaced.id !== stored.id) await deleteSet(replaced.id);
  changeSets([{ ...stored, origin: refusal ? 'visit' : 'browser', key: `${stored.id} ${stored.addedAt}` }], old);

  const done = old.length > 0 ? 'replaced' : 'added';
  const errors = read.report?.errors ?? 0;
  notifyOfSchemas({
    tone: refusal || errors > 0 ? 'warning' : 'info',
    title: `Schema ${title} ${done}${errors > 0 ? `, with ${plural(errors, 'error')}` : ''}`,
    message: [
      errors > 0 ? 'What did not compile is left unchecked.' : '',
      refusal ? `${refusal} The schema works until this page is closed.` : 'It is kept in this browser.',
    ]
      .join(' ')
      .trim(),
  });
}

/** Compiles and keeps the files of one drop. A set replaces the user's own of the same name and edition. */
export async function addSchemas(files: readonly LooseFile[], replaced?: ListedSet): Promise<void> {
  compilingStarted();
  dropStarted();
  await queueChange(async () => {
    try {
      const { sets, rejected } = await readSchemas(files, true);
      if (sets.some(({ report }) => report?.errors)) showSchemaDialog(true);
      for (const [index, set] of sets.entries()) await keep(set, index === 0 ? replaced : undefined);
      if (rejected.length > 0) {
        const message = 'A schema is a text file in EXPRESS that starts with SCHEMA and a name.';
        notifyOfSchemas({ tone: 'error', title: `No EXPRESS schema was found in ${listed(rejected)}`, message });
      }
      if (sets.length > 0) checkAgain();
    } catch (error) {
      notifyOfSchemas({ tone: 'error', title: 'The schema could not be added', message: messageOf(error) });
    }
  });
  compilingEnded();
  dropEnded();
}

export function removeSchema(set: ListedSet): Promise<void> {
  const title = titleOf(set.schemas[0]);
  clearSchemaNotices();
  return queueChange(async () => {
    try {
      if (await isInUse(set, 'deleted')) return;
      if (set.origin === 'browser') await deleteSet(set.id);
      // One that could not be stored may have replaced one that was, which must not come back.
      else await deleteSet(set.id).catch(() => undefined);
      changeSets([], [set]);
      notifyOfSchemas({ tone: 'info', title: `Schema ${title} deleted` });
      checkAgain();
    } catch (error) {
      notifyOfSchemas({ tone: 'error', title: `Schema ${title} could not be deleted`, message: messageOf(error) });
    }
  });
}

export function chooseSchema(choice: SchemaChoice): void {
  setSchemaChoice(choice);
  checkAgain();
}
