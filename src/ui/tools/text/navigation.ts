import { create } from 'zustand';
import type { Range } from '../../../session/views/text/document';
import type { Target } from '../../../session/views/text/search';
import { showInstance } from '../../actions/select';
import { toolEngine } from '../../engine/tools';
import { messageOf } from '../../state/notices';
import { useSelection } from '../../state/selection';
import type { Selection } from '../../state/selection';
import { useSession } from '../../state/session';
import { setTextTab, useText } from '../../state/text';
import type { Tab } from '../../state/text';
import { engine, sourceOf } from './engine';

/** A place in a tab. Scrolling moves `top` and nothing else, so it is no change of state. */
export interface TextLocation {
  readonly tab: Tab;
  readonly file?: string;
  readonly mark?: Range;
  /** The start of the first row; absent until the mark has been brought into sight. */
  top?: number;
}

interface Navigation {
  readonly places: Readonly<Record<Tab, TextLocation>>;
  readonly back: readonly TextLocation[];
  readonly forward: readonly TextLocation[];
  readonly status: string;
  /** The share of the text that the running search has been through. */
  readonly searched?: number;
}

const MOST_REMEMBERED = 100;

const startOf = (tab: Tab, file?: string): TextLocation => ({ tab, file, top: 0 });

const fresh = (): Navigation => ({
  places: {
    log: startOf('log'),
    source: startOf('source'),
    step: startOf('step'),
    schema: startOf('schema'),
    other: startOf('other'),
  },
  back: [],
  forward: [],
  status: '',
  searched: undefined,
});

export const useNavigation = create<Navigation>(fresh);

/** Only the answer to the latest request counts. */
let request = 0;
/** The highlight that each tab has gone to, or has been told to leave alone. */
let followed: Partial<Record<Tab, Selection>> = {};
/** The pane has dealt with its own click before the highlight arrives; a log must not scroll away under it. */
let clicked: { tab: Tab; id: number } | undefined;

export const isModelTab = (tab: Tab): tab is 'source' | 'step' => tab === 'source' || tab === 'step';

const here = (): TextLocation => useNavigation.getState().places[useText.getState().tab];

function forget(tab: Tab): void {
  const others = (places: readonly TextLocation[]) => places.filter((place) => place.tab !== tab);
  useNavigation.setState(({ places, back, forward }) => ({
    places: { ...places, [tab]: startOf(tab) },
    back: others(back),
    forward: others(forward),
  }));
}

/** The text of a translated file is its source. */
function chooseModelTab(): void {
  if (!isModelTab(useText.getState().tab)) return;
  setTextTab(useSession.getState().summary?.translatedFrom ? 'source' : 'step');
}

useSession.subscribe(({ summary, result }, before) => {
  if (result !== before.result) forget('log');
  if (summary === before.summary) return;
  stopSearch();
  followed = {};
  useNavigation.setState(fresh());
  chooseModelTab();
});
if (!useText.getState().request) chooseModelTab();
useText.subscribe(({ other }, before) => other !== before.other && forget('other'));

function show(place: TextLocation, history: Partial<Navigation> = {}): void {
  followed[place.tab] = useSelection.getState().highlight;
  useNavigation.setState(({ places }) => ({ places: { ...places, [place.tab]: place }, status: '', ...history }));
  setTextTab(place.tab);
}

function visit(place: TextLocation): void {
  const from = here();
  const isSame = from.tab === place.tab && from.file === place.file && from.mark?.start === place.mark?.start;
  const back = [...useNavigation.getState().back, from].slice(-MOST_REMEMBERED);
  show(place, isSame ? {} : { back, forward: [] });
}

export function goThroughHistory(way: 'back' | 'forward'): void {
  const state = useNavigation.getState();
  const place = state[way].at(-1);
  const opposite = way === 'back' ? 'forward' : 'back';
  stopSearch();
  if (place) show(place, { [way]: state[way].slice(0, -1), [opposite]: [...state[opposite], here()] });
}

export function chooseTab(tab: Tab): void {
  stopSearch();
  useNavigation.setState({ status: '' });
  setTextTab(tab);
}

export function chooseFile(file: string | undefined): void {
  stopSearch();
  visit(startOf(here().tab, file));
}

function absence(target: Target): string {
  if ('finding' in target) return '';
  if ('line' in target) return `There is no line ${target.line}.`;
  return 'name' in target ? `The schema has no ${target.name}.` : `#${target.instance} is not in this text.`;
}

export async function goTo(tab: Tab, target: Target, file: string | undefined): Promise<void> {
  stopSearch();
  const mine = request;
  const source = sourceOf(tab, file);
  if (!source) return;
  try {
    const mark = await engine.rangeOf(source, target);
    if (mine !== request) return;
    if (mark) visit({ tab, file: 'file' in source ? file : undefined, mark });
    else useNavigation.setState({ status: absence(target) });
  } catch (error) {
    if (mine === request) useNavigation.setState({ status: messageOf(error) });
  }
}

/** Scrolls to what is highlighted, once for each tab. */
export function follow(tab: Tab, highlight: Selection | undefined): void {
  if (!highlight || followed[tab] === highlight) return;
  followed[tab] = highlight;
  const { finding, elements } = highlight;
  const first = highlight.descriptions.at(0);
  const isOwnClick = highlight.linked && clicked?.tab === tab && clicked.id === first?.id;
  clicked = undefined;
  if (isOwnClick || (tab === 'other' && elements.file !== undefined)) return;
  if (finding && (tab !== 'schema' || finding.rule)) void goTo(tab, { finding }, elements.file);
  else if (first) {
    const target =
      tab === 'schema' ? { name: first.entity.split(' ')[0] } : { instance: first.id, file: elements.file };
    void goTo(tab, target, elements.file);
  }
}

/** Keeps the text that stands beside the chosen one at what is highlighted. */
export async function followBeside(tab: 'source' | 'step', highlight: Selection | undefined): Promise<void> {
  const first = highlight?.descriptions.at(0);
  const target = highlight?.finding ? { finding: highlight.finding } : first && { instance: first.id };
  if (!target || followed[tab] === highlight) return;
  followed[tab] = highlight;
  // A worker that cannot answer says so in the chosen text.
  const mark = await engine.rangeOf({ tab }, target).catch(() => undefined);
  if (mark && followed[tab] === highlight)
    useNavigation.setState(({ places }) => ({ places: { ...places, [tab]: { tab, mark } } }));
}

/** `link` is an instance number or a name of the schema. */
export function followLink(link: string, file = here().file): void {
  const { tab } = here();
  if (!/^#\d+$/.test(link)) return void goTo('schema', { name: link }, file);
  clicked = { tab, id: Number(link.slice(1)) };
  if (isModelTab(tab)) void goTo(tab, { instance: clicked.id }, file);
  void showInstance(clicked.id, file);
}

/** Takes what was typed: `#12`, a line number, the user's name for an instance, or a name of the schema. */
export function goToTyped(typed: string): void {
  const { tab, file } = here();
  if (/^\d+$/.test(typed)) void goTo(tab, { line: Number(typed) }, file);
  else if (/^#\d+$/.test(typed) && tab !== 'step') void showInstance(Number(typed.slice(1)), file);
  else if (/^#\d+$/.test(typed)) followLink(typed);
  else if (typed) void goToName(typed);
}

async function goToName(name: string): Promise<void> {
  // A worker that cannot answer fails again in `goTo`, which says so.
  const id = await toolEngine('edit')
    .findName(name)
    .catch(() => undefined);
  if (id === undefined) return followLink(name);
  void goTo('step', { instance: id }, undefined);
  clicked = { tab: 'step', id };
  void showInstance(id);
}

export function stopSearch(): void {
  request++;
  if (useNavigation.getState().searched === undefined) return;
  useNavigation.setState({ searched: undefined });
  // A worker that is gone has no search to stop.
  engine.stopFinding().catch(() => undefined);
}

/** The query whose match is marked, with that mark. */
let latest: { query: string; mark: Range } | undefined;

export async function findNext(query: string, backwards: boolean): Promise<void> {
  const { tab, file, mark, top } = here();
  const source = sourceOf(tab, file);
  if (!source || !query) return;
  const mine = ++request;
  const goesOn = mark !== undefined && latest?.mark === mark && latest.query === query;
  const from = goesOn ? mark.start + Number(!backwards) : (top ?? mark?.start ?? 0);
  let isRunning = true;
  const report = (state: Partial<Navigation>) => mine === request && useNavigation.setState(state);
  report({ searched: 0, status: '' });
  try {
    const found = await engine
      .find(source, { query, from, backwards }, ({ fraction }) => isRunning && report({ searched: fraction }))
      .finally(() => (isRunning = false));
    if (mine !== request) return;
    if (!found) return void report({ searched: undefined, status: 'No match.' });
    latest = { query, mark: found };
    // A run of matches is one step back.
    (goesOn ? show : visit)({ tab, file, mark: found });
    const wrapped = backwards ? found.start >= from : found.start < from;
    report({ searched: undefined, status: wrapped ? `Went on from the ${backwards ? 'end' : 'start'}.` : '' });
  } catch (error) {
    report({ searched: undefined, status: messageOf(error) });
  }
}
