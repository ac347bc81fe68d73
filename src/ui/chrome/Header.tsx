import { FolderOpen, FolderTree, Lock, X } from 'lucide-react';
import { closeFile } from '../actions/job';
import { mayDiscard } from '../actions/unsaved';
import { openTool } from '../state/docks';
import { useSession } from '../state/session';
import { HelpMenu } from './HelpMenu';
import { chooseFiles, chooseFolder } from './FileIntake';
import { SettingsMenu } from './SettingsMenu';
import { UndoButtons } from './UndoButtons';

export function Header() {
  const name = useSession((state) => state.name);
  const isLocked = useSession((state) => state.stored?.lock !== undefined);
  return (
    <header className="header">
      <title>{name ? `${name} – Steplens` : 'Steplens'}</title>
      <h1>
        <img src="icon.svg" alt="" /> <span>Steplens</span>
      </h1>
      <div className="header-file">
        {name && (
          <>
            <span title={name}>{name}</span>
            {isLocked && (
              <button
                className="icon-button"
                aria-label="Locked for editing"
                title="Locked for editing, until you commit or abort in the library"
                onClick={() => openTool('side', 'library')}
              >
                <Lock className="tone-info" />
              </button>
            )}
            <button
              className="icon-button"
              aria-label="Close file"
              title="Close file"
              onClick={() => mayDiscard() && closeFile()}
            >
              <X />
            </button>
          </>
        )}
      </div>
      <UndoButtons />
      <button className="button header-open" onClick={chooseFiles} aria-keyshortcuts="O">
        <FolderOpen /> Open
      </button>
      <button className="icon-button" aria-label="Open folder" title="Open folder" onClick={chooseFolder}>
        <FolderTree />
      </button>
      <SettingsMenu />
      <HelpMenu />
    </header>
  );
}
