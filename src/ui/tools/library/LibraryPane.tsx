import { FileInput, Lock, Save } from 'lucide-react';
import { useEffect } from 'react';
import { useSession } from '../../state/session';
import { NoticeCard } from '../../viewport/Notices';
import { CompareSheet } from './CompareSheet';
import { DeleteSheet, RenameSheet } from './EntrySheets';
import { ImportSheet } from './ImportSheet';
import './library.css';
import { Repository } from './Repository';
import { SaveSheet } from './SaveSheet';
import { Status } from './Sheet';
import { abortEditing, watchLibrary } from './actions';
import { pathOf, showSheet, useLibrary, useModel } from './state';

function OpenModel() {
  const name = useSession((state) => state.name);
  const stored = useSession((state) => state.stored);
  // Starting a job would cancel a script or a repair that is under way.
  const isBusy = useSession(({ activity }) => activity?.step === 'repair' || activity?.step === 'tool');
  const canSave = useLibrary(({ problem }) => problem === undefined) && !isBusy;
  const newest = useModel(stored ?? { repository: '' })?.versions.length;
  return (
    <section className="tool-section library-open" aria-label="Open model">
      <div>
        <h3>{stored ? pathOf(stored) : name}</h3>
        <p className="muted">
          {stored ? `From version ${stored.version}` : 'Not in the library'}
          {stored && newest !== undefined && newest > stored.version && `; the newest is ${newest}`}
          {stored && newest === undefined && ', which is no longer in the library under this name'}
        </p>
      </div>
      {stored?.lock && (
        <p className="library-lock">
          <Lock className="tone-info" /> Locked for editing. Other tabs can read it, and wait to write.
        </p>
      )}
      <div className="library-buttons">
        <button className="button primary" disabled={!canSave} onClick={() => showSheet({ kind: 'save' })}>
          <Save /> {stored?.lock ? 'Commit…' : 'Save…'}
        </button>
        {stored?.lock && (
          <button
            className="button"
            disabled={!canSave}
            title="Free the lock and go back to the committed version"
            onClick={() => void abortEditing()}
          >
            Abort
          </button>
        )}
      </div>
    </section>
  );
}

function OpenSheet() {
  const sheet = useLibrary((state) => state.sheet);
  if (!sheet) return null;
  switch (sheet.kind) {
    case 'save':
      return <SaveSheet />;
    case 'import':
      return <ImportSheet />;
    case 'rename':
      return <RenameSheet entry={sheet.entry} />;
    case 'delete':
      return <DeleteSheet entry={sheet.entry} />;
    case 'compare':
      return <CompareSheet model={sheet.model} />;
  }
}

export default function LibraryPane() {
  const { repositories, problem, sheet } = useLibrary();
  const isOpen = useSession((state) => state.summary !== undefined);
  useEffect(watchLibrary, []);
  return (
    <>
      {isOpen && <OpenModel />}
      <div className="tool-section">
        <div className="tool-row">
          <span className="muted">Kept in this browser</span>
          <button className="button small" onClick={() => showSheet({ kind: 'import' })}>
            <FileInput /> Import a file…
          </button>
        </div>
      </div>
      <div className="library-status">
        {problem !== undefined && (
          <NoticeCard notice={{ tone: 'warning', title: 'Models cannot be saved here', message: problem }} />
        )}
        {!sheet && <Status />}
      </div>
      {repositories?.length === 0 && problem === undefined && (
        <p className="tool-note">The library is empty. Nothing is stored unless you save or import it.</p>
      )}
      {repositories?.map((repository) => (
        <Repository key={repository.name} repository={repository} />
      ))}
      <OpenSheet />
    </>
  );
}
