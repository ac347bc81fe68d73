import { baseName } from '../../archive/loose-files';
import type { LooseFile } from '../../archive/loose-files';
import { DEFAULT_COLOURS } from '../../configuration/colours';
import { callEngine } from '../engine/connection';
import { setColours, setHostColours, useColours } from '../state/colours';
import { notify } from '../state/notices';
import { plural } from '../words';
import { fetchFile } from './files/fetch-file';

/** Applies the file if it is a configuration, and tells whether it was one. */
export async function applyConfiguration({ path, blob }: LooseFile): Promise<boolean> {
  const read = await callEngine('configure', blob, useColours.getState().colours);
  if (!read) return false;
  const name = baseName(path);
  const { colours, findings } = read;
  const memory = setColours(colours) ? 'are remembered in this browser' : 'last until this page is closed';
  if (findings.length === 0) {
    notify({ tone: 'info', title: `Colours set from ${name}`, message: `They ${memory}.` });
  } else {
    const title = `${name} has ${plural(findings.length, 'problem')}`;
    const message = `A faulty colour keeps its previous value. The others are set and ${memory}.`;
    notify({ tone: 'warning', title, message, findings });
  }
  return true;
}

/** The host's `lv_cfg.stp` is optional: without it the built-in colours hold. */
export async function loadHostConfiguration(): Promise<void> {
  const read = await fetchFile('lv_cfg.stp')
    .then(({ blob }) => callEngine('configure', blob, DEFAULT_COLOURS))
    .catch(() => undefined);
  if (!read) return;
  setHostColours(read.colours);
  if (read.findings.length > 0) {
    notify({ tone: 'warning', title: 'The lv_cfg.stp of this site is faulty', findings: read.findings });
  }
}
