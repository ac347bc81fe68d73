const ITEMS_AT_ONCE = 100;

type Child = Node | string;

/** Builds an element. Strings become text nodes, so names from a file can never be markup. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function button(
  attributes: Record<string, string>,
  onclick: () => void,
  ...children: Child[]
): HTMLButtonElement {
  return Object.assign(make('button', { type: 'button', ...attributes }, ...children), { onclick });
}

/** A list that makes its rows a hundred at a time, since a file may have a million parts or findings. */
export class PagedList<Item> {
  readonly element = make('ul');
  readonly #more = make('li');
  #shown = 0;

  constructor(
    private readonly items: readonly Item[],
    private readonly rowOf: (item: Item) => HTMLLIElement,
  ) {
    this.#showUpTo(ITEMS_AT_ONCE);
  }

  reveal(item: Item): void {
    this.#showUpTo(this.items.indexOf(item) + 1);
  }

  #showUpTo(end: number): void {
    const hadFocus = this.#more.matches(':focus-within');
    const first = this.#shown;
    this.#more.remove();
    for (; this.#shown < Math.min(end, this.items.length); this.#shown++)
      this.element.append(this.rowOf(this.items[this.#shown]));
    if (hadFocus) this.element.children[first]?.querySelector('button')?.focus();
    const left = this.items.length - this.#shown;
    if (left === 0) return;
    const showMore = () => this.#showUpTo(this.#shown + ITEMS_AT_ONCE);
    this.#more.replaceChildren(button({ class: 'more' }, showMore, `${left} more…`));
    this.element.append(this.#more);
  }
}
