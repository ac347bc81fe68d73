import { SteplensViewer } from './viewer';

export { SteplensViewer };
export type { Finding, Verdict } from '../check/finding';
export type * from './types';

declare global {
  interface HTMLElementTagNameMap {
    'steplens-viewer': SteplensViewer;
  }
}

// A server that renders the page has no registry, and two bundles on one page may each bring a copy.
if (globalThis.customElements && !customElements.get('steplens-viewer'))
  customElements.define('steplens-viewer', SteplensViewer);
