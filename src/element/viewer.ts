import type { LooseFile } from '../archive/loose-files';
import { FLAG, objectWith, optional } from '../base/arguments';
import type { Finding } from '../check/finding';
import { Drawing } from '../view/drawing/drawing';
import type { Target } from '../view/drawing/locate';
import { AS_IN_FILE } from '../view/drawing/visibility';
import type { Hit } from '../view/stage/picker';
import { VIEW_NAME, ViewerAttributes } from './attributes';
import { load, nameOf } from './loading/load';
import type { Source } from './loading/load';
import { filesOf } from './loading/sources';
import { endIdleWorkers } from './loading/workers';
import { captionOf, findingTarget, hitTarget, partTarget, pickedAt } from './picks';
import { Screen } from './screen/screen';
import { Shell } from './shadow/shell';
import { TreePanel } from './shadow/tree-panel';
import { VerdictPanel } from './shadow/verdict-panel';
import { ShownModel } from './shown-model';
import type {
  CheckedReport,
  Failure,
  LoadProgress,
  LoadedModel,
  Part,
  ViewName,
  ViewerEventDetails,
  ViewerSource,
} from './types';

/** How near to the visible part of the page a lazy element begins to load. */
const LAZY_MARGIN = '300px';
const CONTEXT_LOST = 'The browser has taken the graphics card from this page, so the model cannot be drawn.';
const FINDING = objectWith('one of the findings of the report', 'code', 'instances');

const isAbort = (error: unknown): boolean => error instanceof DOMException && error.name === 'AbortError';

/** The element shows each failure and sends an event for it, so a caller need not catch it as well. */
function quiet<Result>(promise: Promise<Result>): Promise<Result> {
  promise.catch(() => undefined);
  return promise;
}

/** The element `<steplens-viewer src="part.stp">`, an `HTMLElement` that shows a model. */
export class SteplensViewer extends ViewerAttributes {
  readonly #drawing = new Drawing();
  readonly #verdictPanel = new VerdictPanel((finding) => this.showFinding(finding));
  readonly #shell = new Shell(this, {
    fit: (view) => this.fit(view),
    clearSelection: () => this.select(null),
    onColours: () => this.#screen?.showColours(),
  });
  #screen: Screen | undefined;
  #lazy: IntersectionObserver | undefined;
  /** What `open` was given. It is kept, like `src`, for when the element is put back into the page. */
  #opened: readonly LooseFile[] | undefined;
  #loading: { readonly stop: AbortController; readonly result: Promise<LoadedModel>; hasFailed?: boolean } | undefined;
  #model: ShownModel | undefined;
  #treePanel: TreePanel | undefined;
  #selected: Part | null = null;
  #isUpdateDue = false;
  #wasConnected = false;

  /** What has been loaded, from the `load` event on. */
  get model(): LoadedModel | null {
    return this.#model?.facts ?? null;
  }

  /** The result of the check, from the `check` event on. */
  get report(): CheckedReport | null {
    return this.#model?.checked?.report ?? null;
  }

  /** The part that was selected, or on which the user has picked something. */
  get selected(): Part | null {
    return this.#selected;
  }

  /**
   * Shows a file in place of `src`, or the files of one assembly. Rejects with an `AbortError` if another model takes
   * its place or the element is removed meanwhile.
   */
  open(source: ViewerSource, name?: string): Promise<LoadedModel> {
    const files = filesOf(source, name);
    this.removeAttribute('src');
    this.#opened = files;
    return this.#begin();
  }

  /** Checks the model at `level`, loading it first if need be. The panel shows only with the attribute `verdict`. */
  check(): Promise<CheckedReport> {
    if (!this.#opened && !this.src)
      return Promise.reject(new Error('check: there is no model. Set src or call open first.'));
    const loading = this.#loading?.result ?? this.#begin();
    return quiet(loading.then(() => this.#check()));
  }

  /** Fits the model into the view: from a named side, or else from where the camera is. */
  fit(view?: ViewName): void {
    optional(VIEW_NAME)(view, 'fit: view');
    this.#screen?.fit(view);
  }

  /** Highlights a part, or with `null` nothing. */
  select(part: Part | null): void {
    this.#highlight(
      part ? partTarget(this.#treeWith(part, 'select').placementsOf(part)) : undefined,
      part ?? null,
      part?.name,
    );
  }

  isVisible(part: Part): boolean {
    return this.#treeWith(part, 'isVisible').shown(part) !== 'none';
  }

  /** Shows or hides a part with all that is in it. */
  setVisible(part: Part, isVisible: boolean): void {
    const tree = this.#treeWith(part, 'setVisible');
    FLAG(isVisible, 'setVisible: isVisible');
    tree.setVisible(part, isVisible);
    if (this.#selected && !this.isVisible(this.#selected)) this.select(null);
    this.#drawing.show({ ...AS_IN_FILE, flags: tree.flags });
    this.#treePanel?.showVisibility();
  }

  /** Highlights what a finding is about, and turns the camera to it. Tells whether any of that is drawn. */
  showFinding(finding: Finding): boolean {
    FINDING(finding, 'showFinding: finding');
    const target = findingTarget(finding, this.#model?.checked?.elements.get(finding));
    const isDrawn = this.#screen?.bringIntoView(target) ?? false;
    this.#highlight(target, null, isDrawn ? '' : 'This finding is about nothing that is drawn.');
    return isDrawn;
  }

  /** A picture of the model as it is shown, on a transparent background. The arguments are those of a canvas. */
  async toBlob(type?: string, quality?: number): Promise<Blob> {
    await this.#loading?.result;
    if (this.#model) await this.#screen?.drawn(true);
    const canvas = this.#model && this.#shell.surface.querySelector('canvas');
    const blob = canvas && (await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, type, quality)));
    if (!blob) throw new Error('toBlob: no model is being shown.');
    return blob;
  }

  /** @internal */
  connectedCallback(): void {
    this.#wasConnected = true;
    this.#shell.adoptStyle();
    this.adoptEarlyProperties();
    this.#updateSoon();
  }

  /** @internal */
  disconnectedCallback(): void {
    this.#updateSoon();
  }

  /** @internal */
  attributeChangedCallback(name: string, before: string | null, value: string | null): void {
    // Setting `src` again is how a load that has failed is tried again.
    if (before === value && !(name === 'src' && this.#loading?.hasFailed)) return;
    this.warnOfUnknownValue(name, value);
    if (name === 'src') {
      this.#opened = undefined;
      this.#unload();
    } else if (name === 'view' || name === 'up') this.#screen?.fit(this.view);
    else if (name === 'mode' || name === 'projection') this.#screen?.showSettings();
    this.#updateSoon();
  }

  /** Waiting lets a script set several attributes for one load, and move the element without losing the model. */
  #updateSoon(): void {
    if (this.#isUpdateDue) return;
    this.#isUpdateDue = true;
    queueMicrotask(() => {
      this.#isUpdateDue = false;
      if (this.isConnected) this.#update();
      else if (this.#wasConnected) this.#release();
    });
  }

  #update(): void {
    this.#stopWatching();
    if (this.#loading) {
      this.#openScreen();
      this.#screen?.showColours();
    } else if (!this.#opened && !this.src) this.#closeScreen();
    else if (this.loading === 'eager') void this.#begin();
    else {
      const onSight = (entries: IntersectionObserverEntry[]) =>
        entries.some((each) => each.isIntersecting) && this.#begin();
      this.#lazy = new IntersectionObserver(onSight, { rootMargin: LAZY_MARGIN });
      this.#lazy.observe(this);
    }
    this.#showModel();
  }

  #release(): void {
    this.#wasConnected = false;
    this.#closeScreen();
    this.#unload();
    endIdleWorkers();
  }

  #stopWatching(): void {
    this.#lazy?.disconnect();
    this.#lazy = undefined;
  }

  #unload(): void {
    this.#stopWatching();
    this.#loading?.stop.abort();
    this.#highlight(undefined, null);
    this.#loading = this.#model = this.#treePanel = undefined;
    this.#drawing.clear();
    this.#drawing.show(AS_IN_FILE);
    this.#screen?.reset();
    this.#verdictPanel.clear();
    this.#shell.showProgress(undefined);
    this.#shell.showError();
    this.#shell.showWarnings([]);
    this.#showModel();
  }

  #begin(): Promise<LoadedModel> {
    this.#unload();
    const stop = new AbortController();
    // The load sends events, and a listener may begin another. So it starts only when this one is on record.
    const result = quiet(Promise.resolve().then(() => this.#load(stop.signal)));
    this.#loading = { stop, result };
    return result;
  }

  #source(): Source {
    if (this.#opened) return { files: this.#opened };
    if (!URL.canParse(this.src, this.baseURI)) throw new Error('That is no valid address.');
    return { url: new URL(this.src, this.baseURI), credentials: this.withCredentials ? 'include' : 'same-origin' };
  }

  async #load(signal: AbortSignal): Promise<LoadedModel> {
    let name = this.src;
    const onProgress = (progress: LoadProgress): void => {
      this.#shell.showProgress(progress);
      this.#shell.showPoster(this.#drawing.bodies.length === 0);
      this.#emit('progress', progress);
    };
    try {
      signal.throwIfAborted();
      const source = this.#source();
      name = nameOf(source);
      const loading = quiet(load(source, this.#drawing, onProgress, signal));
      // The context is made while the file is on its way.
      if (this.isConnected) this.#openScreen();
      const model = new ShownModel(await loading, signal);
      signal.throwIfAborted();
      this.#model = model;
      this.#shell.showProgress(undefined);
      this.#shell.showWarnings(model.facts.warnings, this.#drawing.bodies.length === 0);
      this.#showModel();
      // A tab in the background draws nothing.
      if (!document.hidden) await this.#screen?.drawn(false);
      signal.throwIfAborted();
      this.#emit('load', model.facts);
      return model.facts;
    } catch (cause) {
      signal.throwIfAborted();
      const message = `${name} could not be opened. ${(cause as Error).message}`;
      if (this.#loading) this.#loading.hasFailed = true;
      this.#drawing.clear();
      this.#shell.showProgress(undefined);
      this.#showModel();
      this.#fail('load', message);
      throw new Error(message, { cause });
    }
  }

  async #check(): Promise<CheckedReport> {
    const model = this.#model;
    if (!model) throw new DOMException('Another model has taken its place.', 'AbortError');
    const begun = model.checkAt(this.level);
    if (begun) return (await begun).report;
    const panel = this.#verdictPanel;
    panel.clear();
    try {
      const checked = await model.beginCheck(this.level, (task) => panel.showWaiting(task));
      panel.showResult(checked);
      this.#emit('check', checked.report);
      return checked.report;
    } catch (error) {
      if (isAbort(error)) throw error;
      const message = `${model.facts.name} could not be checked. ${(error as Error).message}`;
      panel.showFailure(message);
      this.#emit('error', { during: 'check', message });
      throw new Error(message, { cause: error });
    }
  }

  /** Brings all that is around the picture in line with the attributes and the model. */
  #showModel(): void {
    const model = this.#model;
    this.#shell.showLabel(this.alt || `3D view${model ? ` of ${model.facts.name}` : ''}`);
    this.#shell.showPoster(!model);
    if (model && this.tree && !this.#treePanel) {
      this.#treePanel = new TreePanel(model.tree, this);
      this.#treePanel.showSelection(this.#selected);
    }
    const panels = [this.tree && this.#treePanel, this.verdict && this.#verdictPanel];
    this.#shell.showPanels(model ? panels.flatMap((panel) => (panel ? panel.element : [])) : []);
    if (model && this.verdict) void this.check();
  }

  #openScreen(): void {
    if (this.#screen || this.#loading?.hasFailed) return;
    try {
      this.#screen = new Screen({
        surface: this.#shell.surface,
        drawing: this.#drawing,
        settings: this,
        colours: () => this.#shell.palette.read(),
        onPick: (hit) => this.#pick(hit),
        onContext: (isLost) =>
          isLost ? this.#fail('draw', CONTEXT_LOST) : this.#loading?.hasFailed || this.#shell.showError(),
      });
    } catch (error) {
      if (!this.#shell.hasError) this.#fail('draw', (error as Error).message);
    }
  }

  #closeScreen(): void {
    this.#screen?.close();
    this.#screen = undefined;
  }

  #pick(hit: Hit | undefined): void {
    if (!this.#model) return;
    const picked = hit ? pickedAt(hit, this.#drawing, this.#model.tree) : null;
    this.#highlight(hit && hitTarget(hit), picked?.part ?? null, picked ? captionOf(picked) : '');
    this.#emit('pick', picked);
  }

  #highlight(target: Target | undefined, part: Part | null, caption?: string): void {
    this.#selected = part;
    this.#screen?.highlight(target);
    this.#treePanel?.showSelection(part);
    this.#verdictPanel.showChoice(target?.finding);
    this.#shell.showCaption(caption);
  }

  #treeWith(part: Part, call: string) {
    if (!this.#model) throw new Error(`${call}: no model has loaded yet. Wait for the load event.`);
    this.#model.tree.check(part, `${call}: part`);
    return this.#model.tree;
  }

  #fail(during: Failure['during'], message: string): void {
    this.#shell.showError(message);
    this.#emit('error', { during, message });
  }

  /** Like those of an image, the events do not bubble: `error` and `load` would reach the window's own listeners. */
  #emit<Type extends keyof ViewerEventDetails>(type: Type, detail: ViewerEventDetails[Type]): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}
