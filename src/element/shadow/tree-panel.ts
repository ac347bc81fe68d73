import type { PartTree } from '../part-tree';
import type { Part } from '../types';
import { PagedList, button, make } from './dom';

interface Row {
  readonly box: HTMLInputElement;
  readonly label: HTMLButtonElement;
  /** Opens the row, and gives the list of its children. */
  open(): PagedList<Part>;
}

export interface TreeActions {
  select(part: Part | null): void;
  setVisible(part: Part, isVisible: boolean): void;
}

/** The product tree, with a box to show or hide each part. Rows are made when their parent is first opened. */
export class TreePanel {
  readonly element: HTMLElement;
  readonly #rows = new Map<Part, Row>();
  readonly #top: PagedList<Part>;
  #selected: Part | null = null;

  constructor(
    private readonly tree: PartTree,
    private readonly actions: TreeActions,
  ) {
    this.#top = this.#listOf(tree.roots);
    this.element = make('details', { part: 'tree', open: '' }, make('summary', {}, 'Parts'), this.#top.element);
    if (tree.roots.length === 1 && tree.roots[0].children.length > 0) this.#rows.get(tree.roots[0])?.open();
  }

  showVisibility(): void {
    for (const [part, { box }] of this.#rows) this.#tick(box, part);
  }

  showSelection(part: Part | null): void {
    if (this.#selected) this.#rows.get(this.#selected)?.label.setAttribute('aria-pressed', 'false');
    this.#selected = part;
    if (!part) return;
    const way = this.tree.wayTo(part);
    way.forEach((each, depth) => (depth === 0 ? this.#top : this.#rows.get(way[depth - 1])?.open())?.reveal(each));
    const label = this.#rows.get(part)?.label;
    if (!label) return;
    label.setAttribute('aria-pressed', 'true');
    // `scrollIntoView` would move the page too.
    const [row, panel] = [label.getBoundingClientRect(), this.element.getBoundingClientRect()];
    if (row.top < panel.top + row.height || row.bottom > panel.bottom)
      this.element.scrollTop += row.top - panel.top - panel.height / 2;
  }

  #listOf(parts: readonly Part[]): PagedList<Part> {
    return new PagedList(parts, (part) => this.#rowOf(part));
  }

  #tick(box: HTMLInputElement, part: Part): void {
    const shown = this.tree.shown(part);
    Object.assign(box, { checked: shown === 'all', indeterminate: shown === 'some' });
  }

  #rowOf(part: Part): HTMLLIElement {
    const { name, occurrence, children } = part;
    const box = make('input', { type: 'checkbox', 'aria-label': `Show ${name}` });
    box.onchange = () => this.actions.setVisible(part, box.checked);
    box.disabled = this.tree.placementsOf(part).length === 0;
    this.#tick(box, part);
    const select = () => this.actions.select(this.#selected === part ? null : part);
    const label = button({ class: 'name', title: name, 'aria-pressed': 'false' }, select, name);
    // An occurrence is often named after its part, and only the rest tells two apart.
    const own = occurrence.startsWith(name) ? occurrence.slice(name.length) : occurrence;
    if (own) label.append(' ', make('small', {}, own));

    let list: PagedList<Part> | undefined;
    const setOpen = (isOpen: boolean): PagedList<Part> => {
      list ??= this.#listOf(children);
      if (!list.element.parentNode) item.append(list.element);
      list.element.hidden = !isOpen;
      fold.setAttribute('aria-expanded', String(isOpen));
      return list;
    };
    const toggle = () => setOpen(!list || list.element.hidden !== false);
    const fold =
      children.length > 0
        ? button({ class: 'fold', 'aria-label': `Parts of ${name}`, 'aria-expanded': 'false' }, toggle)
        : make('span', { class: 'fold' });
    const item = make('li', {}, make('div', { class: 'row' }, fold, box, label));
    this.#rows.set(part, { box, label, open: () => setOpen(true) });
    return item;
  }
}
