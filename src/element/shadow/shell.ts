import { count } from '../../base/wording';
import type { SceneWarning } from '../../scene/warnings';
import { KEYBOARD_HELP } from '../../view/navigation';
import type { LoadProgress, ViewName } from '../types';
import { PagedList, button, make } from './dom';
import { Palette } from './palette';
import STYLE from './style.css?inline';

const QUICK_VIEWS = { Fit: undefined, Iso: 'iso', Front: 'front', Top: 'top', Right: 'right' } as const;

/** A constructed sheet is parsed once for all elements, and needs no leave from a content security policy. */
const sheets = new WeakMap<Document, CSSStyleSheet>();

export interface ShellActions {
  fit(view?: ViewName): void;
  clearSelection(): void;
  onColours(): void;
}

/** What is in the shadow root: the surface for the picture, what floats over it, and the panels beside it. */
export class Shell {
  readonly surface = make('div', {
    part: 'canvas',
    tabindex: '0',
    role: 'application',
    'aria-description': `${KEYBOARD_HELP} F fits.`,
  });
  readonly palette: Palette;
  readonly #root: ShadowRoot;
  readonly #bar = make('progress', { 'aria-label': 'Loading' });
  readonly #task = make('span');
  readonly #progress = make('div', { part: 'progress', hidden: '' }, this.#bar, this.#task);
  readonly #error = make('div', { part: 'error', role: 'alert' });
  readonly #caption = make('div', { part: 'caption', role: 'status' });
  readonly #warnings = make('details', { part: 'warnings', hidden: '' });
  readonly #poster = make('slot', { name: 'poster' });
  readonly #panels = make('div', { part: 'panels' });

  constructor(host: HTMLElement, actions: ShellActions) {
    this.palette = new Palette(actions.onColours);
    const buttons = Object.entries(QUICK_VIEWS).map(([label, view]) => button({}, () => actions.fit(view), label));
    const toolbar = make('div', { part: 'toolbar', role: 'group', 'aria-label': 'View' }, ...buttons);
    const foot = make('div', { class: 'foot' }, this.#caption, toolbar);
    const view = make(
      'div',
      { class: 'view' },
      this.surface,
      this.#poster,
      this.#progress,
      this.#error,
      this.#warnings,
      foot,
    );
    this.#root = host.attachShadow({ mode: 'open' });
    this.#root.append(make('div', { class: 'frame' }, view, this.#panels), this.palette.element);

    this.surface.ondblclick = () => actions.fit();
    this.surface.onkeydown = ({ key, ctrlKey, metaKey, altKey }) => {
      if (key === 'Escape') actions.clearSelection();
      else if (key.toLowerCase() === 'f' && !ctrlKey && !metaKey && !altKey) actions.fit();
    };
    const leaveToPage = (event: WheelEvent): void => {
      const isEmpty = this.surface.childElementCount === 0;
      if (isEmpty || (host.hasAttribute('page-scroll') && !event.ctrlKey && !event.metaKey))
        event.stopImmediatePropagation();
    };
    // It is added before the navigation's own, and so is asked first.
    this.surface.addEventListener('wheel', leaveToPage, { passive: true });
  }

  get hasError(): boolean {
    return this.#error.textContent !== '';
  }

  /** A sheet belongs to one document, and an element may move to another. */
  adoptStyle(): void {
    const { ownerDocument } = this.#root;
    let sheet = sheets.get(ownerDocument);
    if (!sheet && ownerDocument.defaultView) {
      sheet = new ownerDocument.defaultView.CSSStyleSheet();
      sheet.replaceSync(STYLE);
      sheets.set(ownerDocument, sheet);
    }
    if (sheet) this.#root.adoptedStyleSheets = [sheet];
  }

  showLabel(label: string): void {
    this.surface.setAttribute('aria-label', label);
  }

  showPoster(isShown: boolean): void {
    this.#poster.hidden = !isShown;
  }

  showProgress(progress: LoadProgress | undefined): void {
    this.#progress.hidden = !progress;
    this.surface.setAttribute('aria-busy', String(progress !== undefined));
    if (!progress) return;
    this.#bar.value = progress.fraction;
    this.#task.textContent = `${progress.task}…`;
  }

  showError(message = ''): void {
    this.#error.textContent = message;
  }

  showCaption(caption = ''): void {
    this.#caption.textContent = caption;
  }

  showWarnings(warnings: readonly SceneWarning[], isOpen = false): void {
    const list = new PagedList(warnings, ({ message, file }) => make('li', {}, file ? `${file}: ${message}` : message));
    this.#warnings.replaceChildren(make('summary', {}, count(warnings.length, 'warning')), list.element);
    Object.assign(this.#warnings, { hidden: warnings.length === 0, open: isOpen });
  }

  showPanels(panels: readonly HTMLElement[]): void {
    // Putting a panel back would cost it its focus and its scroll position.
    for (const child of [...this.#panels.children]) if (!panels.includes(child as HTMLElement)) child.remove();
    for (const panel of panels) if (!panel.parentNode) this.#panels[panel === panels[0] ? 'prepend' : 'append'](panel);
  }
}
