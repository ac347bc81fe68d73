import { useEffect, useMemo, useRef } from 'react';
import type { KeyboardEvent } from 'react';
import { baseName } from '../../../archive/loose-files';
import { useSelection } from '../../state/selection';
import { useSession } from '../../state/session';
import { clearTextRequest, showOtherLog, useText } from '../../state/text';
import type { Tab } from '../../state/text';
import { Choice } from '../../workbench/Choice';
import { FileChoice } from '../../workbench/FileChoice';
import { sourceOf } from './engine';
import {
  chooseFile,
  chooseTab,
  follow,
  followBeside,
  goThroughHistory,
  goTo,
  isModelTab,
  stopSearch,
  useNavigation,
} from './navigation';
import './text.css';
import { GoTo, History, Search, Status } from './TextBar';
import { TextView } from './TextView';

const TABS = { log: 'Log', step: 'STEP file', schema: 'Schema', other: 'Other' };

const SIDES = { source: { tab: 'source' }, step: { tab: 'step' } } as const;

/** A source file and its translation. Where there is room for both, the one that is touched becomes the chosen one. */
function BothTexts({ chosen, format }: { readonly chosen: 'source' | 'step'; readonly format: string }) {
  const places = useNavigation((state) => state.places);
  const highlight = useSelection((state) => state.highlight);
  const result = useSession((state) => state.result);
  // A new result may mean changed instances.
  const sources = useMemo(() => (result ? structuredClone(SIDES) : SIDES), [result]);
  useEffect(() => void followBeside(chosen === 'step' ? 'source' : 'step', highlight), [chosen, highlight]);
  return (
    <div className="text-sides">
      {(['source', 'step'] as const).map((tab) => (
        <div key={tab} data-side={tab} data-chosen={tab === chosen} onFocus={() => tab !== chosen && chooseTab(tab)}>
          <TextView
            label={tab === 'step' ? 'Text of the STEP translation' : `Text of the ${format} file`}
            source={sources[tab]}
            place={places[tab]}
          />
        </div>
      ))}
    </div>
  );
}

function LogChooser({ name }: { readonly name: string | undefined }) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button className="button small text-log" title="Choose a log" onClick={() => input.current?.click()}>
        <span>{name ?? 'Choose a log…'}</span>
      </button>
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ target }) => {
          const blob = target.files?.[0];
          if (blob) showOtherLog({ path: blob.name, blob });
          target.value = '';
        }}
      />
    </>
  );
}

function press(event: KeyboardEvent<HTMLElement>): void {
  const { key, altKey, ctrlKey, metaKey, currentTarget } = event;
  if (altKey && key === 'ArrowLeft') goThroughHistory('back');
  else if (altKey && key === 'ArrowRight') goThroughHistory('forward');
  else if ((ctrlKey || metaKey) && key === 'f') currentTarget.querySelector<HTMLElement>('[type="search"]')?.focus();
  else if ((ctrlKey || metaKey) && key === 'g') currentTarget.querySelector<HTMLElement>('.text-go')?.focus();
  else return;
  event.preventDefault();
}

export default function TextPane() {
  const { tab, other, request } = useText();
  const place = useNavigation((state) => state.places[tab]);
  const highlight = useSelection((state) => state.highlight);
  const result = useSession((state) => state.result);
  const partFiles = useSession((state) => state.partFiles);
  const format = useSession((state) => state.summary?.translatedFrom?.replace(/ .*/, ''));
  const { log, ...rest } = TABS;
  const tabs = format ? { log, source: format, ...rest, step: 'Translation' } : TABS;
  const { file } = place;
  // A new result may mean another schema or changed instances, so it makes a new source for every tab.
  const source = useMemo(
    () => sourceOf(tab, file, { result, partFiles }, other),
    [tab, file, result, partFiles, other],
  );

  useEffect(() => follow(tab, highlight), [tab, highlight]);
  useEffect(() => {
    if (!request) return;
    clearTextRequest();
    void goTo(request.tab, request.target, request.file);
  }, [request]);
  useEffect(() => stopSearch, []);

  return (
    <div className="text-pane" onKeyDown={press}>
      <div className="tool-bar">
        <Choice label="Text to show" options={tabs as Record<Tab, string>} value={tab} onChange={chooseTab} />
        <History />
        {(tab === 'step' || tab === 'schema') && <FileChoice file={file} onChange={chooseFile} />}
        {tab === 'other' && <LogChooser name={other && baseName(other.path)} />}
        <Search />
        <GoTo />
      </div>
      {format && isModelTab(tab) ? (
        <BothTexts chosen={tab} format={format} />
      ) : source && tab !== 'source' ? (
        <TextView label={`Text of ${TABS[tab]}`} source={source} place={place} />
      ) : (
        <p className="tool-note">
          {tab === 'log'
            ? 'The log appears when the checks have ended.'
            : 'Drop another tool’s log on the page, or choose one. Every #123 in it becomes a link into this model.'}
        </p>
      )}
      <Status />
    </div>
  );
}
