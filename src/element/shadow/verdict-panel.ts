import { count } from '../../base/wording';
import type { Finding } from '../../check/finding';
import type { Checked, FindingGroup } from '../loading/messages';
import { PagedList, button, make } from './dom';

/** The verdict, and the findings by kind. */
export class VerdictPanel {
  readonly #label = make('b');
  readonly #aside = make('small');
  readonly #summary = make('summary', {}, make('span', { role: 'status' }, this.#label), ' ', this.#aside);
  readonly element = make('details', { part: 'verdict', open: '' }, this.#summary);
  readonly #buttons = new Map<Finding, HTMLButtonElement>();
  #chosen: Finding | undefined;

  constructor(private readonly onChoose: (finding: Finding) => void) {}

  showWaiting(task = ''): void {
    this.#show('pending', 'Checking…', task);
  }

  showFailure(message: string): void {
    this.#show('unknown', 'Not checked', '', make('p', {}, message));
  }

  showResult({ report: { findings }, headline: { verdict, label, meaning, contents }, groups }: Checked): void {
    const list = new PagedList(groups, (group) => this.#groupOf(group, group === groups[0] && verdict !== 'sound'));
    const tally = findings.length > 0 ? count(findings.length, 'finding') : 'No findings';
    this.#show(
      verdict,
      label,
      tally,
      make('p', {}, meaning),
      make('p', { class: 'muted' }, contents ?? ''),
      list.element,
    );
  }

  showChoice(finding: Finding | undefined): void {
    if (this.#chosen) this.#buttons.get(this.#chosen)?.setAttribute('aria-pressed', 'false');
    this.#chosen = finding;
    if (finding) this.#buttons.get(finding)?.setAttribute('aria-pressed', 'true');
  }

  clear(): void {
    this.#buttons.clear();
    this.#chosen = undefined;
    this.showWaiting();
  }

  #show(verdict: string, label: string, aside: string, ...content: Node[]): void {
    this.element.dataset.verdict = verdict;
    if (this.#label.textContent !== label) this.#label.textContent = label;
    this.#aside.textContent = aside;
    while (this.#summary.nextSibling) this.#summary.nextSibling.remove();
    this.element.append(...content);
  }

  #groupOf({ title, severity, findings }: FindingGroup, isOpen: boolean): HTMLLIElement {
    const summary = make(
      'summary',
      { 'data-severity': severity },
      title,
      ' ',
      make('small', {}, count(findings.length, severity)),
    );
    const group = make('details', isOpen ? { open: '' } : {}, summary);
    const fill = () =>
      group.children.length === 1 && group.append(new PagedList(findings, (each) => this.#rowOf(each)).element);
    if (isOpen) fill();
    else group.ontoggle = fill;
    return make('li', {}, group);
  }

  #rowOf(finding: Finding): HTMLLIElement {
    const { message, file, line } = finding;
    const place = [file, line && `line ${line}`].filter(Boolean).join(', ');
    const attributes = { part: 'finding', 'aria-pressed': String(finding === this.#chosen) };
    const row = button(attributes, () => this.onChoose(finding), message, ' ', make('small', {}, place));
    this.#buttons.set(finding, row);
    return make('li', {}, row);
  }
}
