import { Plus, X } from 'lucide-react';
import { useEffect, useId, useRef, useState } from 'react';
import type { ChangeEvent } from 'react';
import { usersOf } from '../actions/schema-users';
import { addSchemas, removeSchema } from '../actions/schemas';
import { ManualLink, TOPICS } from '../chrome/ManualLink';
import { isOwn, showSchemaDialog, titleOf, useSchemas } from '../state/schemas';
import type { ListedSet } from '../state/schemas';
import { useSession } from '../state/session';
import { NoticeCard } from '../viewport/Notices';
import { listed } from '../words';
import { DiagnosticList } from './DiagnosticList';

const ORIGINS = {
  browser: 'Kept in this browser',
  visit: 'Not stored: lasts until this page is closed',
  link: 'Given in the link to this page',
  site: 'Provided by this site',
};

function SetRow({ set, onReplace, onDelete }: { set: ListedSet; onReplace(): void; onDelete(): void }) {
  const isUsed = useSession((state) => state.result?.schema.used?.key === set.key);
  const title = titleOf(set.schemas[0]);
  const [users, setUsers] = useState<readonly string[]>([]);
  // Deleting and replacing ask again, and report a failure.
  useEffect(() => void (isOwn(set) && usersOf(set).then(setUsers, () => undefined)), [set]);
  return (
    <li aria-label={title}>
      <div className="schema-heading">
        <h3 title={set.schemas[0].name}>
          {title} {isUsed && <span className="badge tone-passed">In use</span>}
        </h3>
        {isOwn(set) && (
          <>
            <button className="button small" aria-label={`Replace ${title}`} onClick={onReplace}>
              Replace…
            </button>
            <button className="button small" aria-label={`Delete ${title}`} onClick={onDelete}>
              Delete
            </button>
          </>
        )}
      </div>
      <p className="muted">
        {ORIGINS[set.origin]} · {listed(set.files.map(({ name }) => name))}
      </p>
      {users.length > 0 && <p className="muted">Used in the library by {listed(users)}</p>}
      {set.report && <DiagnosticList report={set.report} />}
    </li>
  );
}

/** The browser's modal dialog sees to focus and Escape. */
export function SchemaDialog() {
  const { sets, notices, compiling } = useSchemas();
  const headingId = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const addButton = useRef<HTMLButtonElement>(null);
  const replaced = useRef<ListedSet>(undefined);
  useEffect(() => dialog.current?.showModal(), []);

  function chooseFiles(set?: ListedSet): void {
    replaced.current = set;
    // The row that has the focus is about to go.
    addButton.current?.focus();
    input.current?.click();
  }

  function takeFiles({ target }: ChangeEvent<HTMLInputElement>): void {
    const files = [...(target.files ?? [])].map((blob) => ({ path: blob.name, blob }));
    if (files.length > 0) void addSchemas(files, replaced.current);
    target.value = '';
  }

  function remove(set: ListedSet): void {
    addButton.current?.focus();
    void removeSchema(set);
  }

  return (
    <dialog ref={dialog} className="schema-dialog" aria-labelledby={headingId} onClose={() => showSchemaDialog(false)}>
      <div className="schema-heading">
        <h2 id={headingId}>Schemas</h2>
        <button className="icon-button" aria-label="Close" onClick={() => dialog.current?.close()}>
          <X />
        </button>
      </div>
      <p className="muted">
        The built-in core schema covers what most exporters write. For a complete check, add the official EXPRESS schema
        of your protocol, from the{' '}
        <a href="https://www.mbx-if.org/home/mbx/resources/express-schemas/" target="_blank" rel="noreferrer">
          MBx Interoperability Forum
        </a>{' '}
        or ISO. Files that name it are then checked against it. The manual says{' '}
        <ManualLink to={TOPICS.Schemas}>which is used</ManualLink>.
      </p>
      {notices.map((notice, index) => (
        <NoticeCard key={index} notice={notice} />
      ))}
      {sets.length === 0 ? (
        <p className="schema-list muted">No schemas have been added.</p>
      ) : (
        <ul className="schema-list" aria-label="Schemas">
          {sets.map((set) => (
            <SetRow key={set.key} set={set} onReplace={() => chooseFiles(set)} onDelete={() => remove(set)} />
          ))}
        </ul>
      )}
      <div className="schema-footer">
        <button ref={addButton} className="button primary" onClick={() => chooseFiles()}>
          <Plus /> Add schema files…
        </button>
        <span className="muted" role="status">
          {compiling > 0 ? 'Compiling…' : 'Or drop them. A short form and its parts go together.'}
        </span>
      </div>
      <input ref={input} type="file" multiple hidden onChange={takeFiles} />
    </dialog>
  );
}
