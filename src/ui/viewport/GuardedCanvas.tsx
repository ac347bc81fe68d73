import { Component, Suspense, lazy } from 'react';
import type { ReactNode } from 'react';

// three is most of the page's script, and the page can take a file before it has arrived.
const ModelCanvas = lazy(() => import('./ModelCanvas'));

function hasWebGl(): boolean {
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return context !== null;
}

/** The 3D view, or a note in its place: whatever goes wrong with it, checking and repair go on. */
export class GuardedCanvas extends Component<object, { readonly problem?: string }> {
  override state = { problem: hasWebGl() ? undefined : 'This browser offers no WebGL 2' };

  static getDerivedStateFromError() {
    return { problem: 'The 3D view has failed' };
  }

  override render(): ReactNode {
    const { problem } = this.state;
    if (problem) {
      return <p className="view-note">{problem}, so models are not drawn. Checking and repair still work.</p>;
    }
    return (
      <Suspense>
        <ModelCanvas />
      </Suspense>
    );
  }
}
