import { create } from 'zustand';
import type { LooseFile } from '../../archive/loose-files';
import type { Target } from '../../session/views/text/search';
import { openTool } from './docks';
import { useSession } from './session';

export type Tab = 'log' | 'source' | 'step' | 'schema' | 'other';

interface TextState {
  readonly tab: Tab;
  /** Another tool's log. It stays from model to model, and is only a handle until it is shown. */
  readonly other?: LooseFile & { readonly serial: number };
  /** Where the pane is asked to go, until it has. It may not have been loaded yet. */
  readonly request?: { readonly tab: Tab; readonly target: Target; readonly file?: string };
}

export const useText = create<TextState>(() => ({ tab: 'step' }));

export const setTextTab = (tab: Tab): void => useText.setState({ tab });

export const clearTextRequest = (): void => useText.setState({ request: undefined });

let logs = 0;

export function keepOtherLog(file: LooseFile): void {
  useText.setState({ other: { ...file, serial: ++logs } });
}

export function showOtherLog(file: LooseFile): void {
  keepOtherLog(file);
  setTextTab('other');
  openTool('bottom', 'text');
}

export function showInText(tab: Tab, target: Target, file?: string): void {
  useText.setState({ request: { tab, target, file } });
  openTool('bottom', 'text');
}

/** Follows a line number, which in a translation is one of the source file. */
export function showLine(target: Target, file?: string): void {
  const isTranslated = file === undefined && useSession.getState().summary?.translatedFrom;
  showInText(isTranslated ? 'source' : 'step', target, file);
}
