import { CircleHelp, X } from 'lucide-react';
import { Component, Suspense, lazy, useState } from 'react';
import type { CSSProperties, ReactNode } from 'react';
import { ManualLink } from '../chrome/ManualLink';
import { closeDock, useDocks } from '../state/docks';
import { messageOf } from '../state/notices';
import { useSession } from '../state/session';
import { Splitter } from './Splitter';
import type { Dock } from './tool';
import { TOOLS } from './tools';

const FIRST_SIZE = { side: 300, bottom: 260 };
const PANES = Object.fromEntries(TOOLS.map(({ name, load }) => [name, lazy(load)]));

/** A tool that fails, or cannot be fetched, must not take the page and its unsaved changes with it. */
class Guard extends Component<{ readonly children: ReactNode }, { readonly problem?: string }> {
  override state = { problem: undefined };

  static getDerivedStateFromError(error: unknown) {
    return { problem: messageOf(error) };
  }

  override render(): ReactNode {
    const { problem } = this.state;
    if (problem === undefined) return this.props.children;
    return (
      <p className="tool-note" role="alert">
        This tool has failed: {problem}
      </p>
    );
  }
}

export function DockPane({ dock }: { readonly dock: Dock }) {
  const shown = useDocks((state) => state[dock]);
  const hasFile = useSession((state) => state.summary !== undefined);
  const [size, setSize] = useState(FIRST_SIZE[dock]);
  const tool = TOOLS.find(({ name }) => name === shown);
  if (!tool || !(hasFile || tool.standsAlone)) return null;
  const Pane = PANES[tool.name];

  const close = () => {
    closeDock(dock);
    document.querySelector<HTMLElement>(`[data-tool="${tool.name}"]`)?.focus();
  };

  return (
    <section className={`dock dock-${dock}`} aria-label={tool.label} style={{ '--size': `${size}px` } as CSSProperties}>
      <h2>{tool.label}</h2>
      <ManualLink to={tool.manual} className="icon-button dock-help" title={`Help on ${tool.label}`}>
        <CircleHelp />
      </ManualLink>
      <button className="icon-button dock-close" aria-label={`Close ${tool.label}`} onClick={close}>
        <X />
      </button>
      <div className="dock-body">
        <Guard key={tool.name}>
          <Suspense>
            <Pane />
          </Suspense>
        </Guard>
      </div>
      <Splitter dock={dock} label={tool.label} size={size} onResize={setSize} />
    </section>
  );
}
