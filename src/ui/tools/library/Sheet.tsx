import { X } from 'lucide-react';
import { useEffect, useId, useRef } from 'react';
import type { ReactNode } from 'react';
import { useSession } from '../../state/session';
import { NoticeCard } from '../../viewport/Notices';
import { stop } from './actions';
import { showSheet, useLibrary } from './state';

/** What the library is doing or waiting for, and how it went. */
export function Status() {
  const { notice, running, waitingFor } = useLibrary();
  const activity = useSession((state) => state.activity);
  if (!running) return notice && <NoticeCard notice={notice} />;
  return (
    <div className="library-progress" role="status">
      <p>
        {waitingFor
          ? `Another tab is writing to ${waitingFor}. This one goes on when that tab commits, aborts or closes.`
          : `${activity?.task ?? 'Working'}…`}
      </p>
      <div className="tool-row">
        <progress aria-label="Library" value={waitingFor ? undefined : activity?.fraction} />
        <button type="button" className="button small" onClick={stop}>
          {waitingFor ? 'Stop waiting' : 'Stop'}
        </button>
      </div>
    </div>
  );
}

interface Props {
  readonly title: string;
  readonly children: ReactNode;
  readonly isWide?: boolean;
  /** The button that submits. Without one there is only something to read. */
  readonly action?: { readonly label: string; run(): unknown };
  /** The caption of the button beside it. */
  readonly dismissal?: string;
}

/** A modal dialog. The browser sees to focus and Escape; closing it stops what it has begun. */
export function Sheet({ title, children, isWide, action, dismissal = 'Cancel' }: Props) {
  const isRunning = useLibrary((state) => state.running !== undefined);
  const headingId = useId();
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    dialog.current?.querySelector<HTMLElement>('[data-first]')?.focus();
    // The button that opened it may have gone with its row.
    return () => (opener?.isConnected ? opener : document.querySelector<HTMLElement>('[data-tool="library"]'))?.focus();
  }, []);

  function close(): void {
    if (isRunning) stop();
    showSheet(undefined);
  }

  return (
    <dialog
      ref={dialog}
      className={`schema-dialog library-sheet${isWide ? ' wide' : ''}`}
      aria-labelledby={headingId}
      onClose={close}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!isRunning) action?.run();
        }}
      >
        <div className="schema-heading">
          <h2 id={headingId}>{title}</h2>
          <button type="button" className="icon-button" aria-label="Close" onClick={close}>
            <X />
          </button>
        </div>
        {children}
        <Status />
        {action && (
          <div className="library-buttons">
            <button type="button" className="button" onClick={close}>
              {dismissal}
            </button>
            <button className="button primary" aria-disabled={isRunning}>
              {action.label}
            </button>
          </div>
        )}
      </form>
    </dialog>
  );
}
