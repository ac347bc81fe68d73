import { QUALITY_RANGE } from '../../mesh/quality';
import type { Quality } from '../../mesh/quality';
import { parseProfile } from '../../report/profile-names';
import { startEngine } from '../engine/connection';
import { awaitOverlays } from '../overlays/on-demand';
import { preferredQuality } from '../state/quality';
import { setQuality } from '../state/session';
import { loadHostConfiguration } from './configure';
import { reportCrash } from './crash-notice';
import { holdDropsUntil, receivePaths } from './files/receive';
import { findSchemas } from './find-schemas';
import { keepOffline } from './keep-offline';
import { changeSettings, reportLostEngine } from './model';
import { guardUnsavedEdits } from './unsaved';

function qualityIn(query: URLSearchParams, name: keyof Quality): number {
  const [least, most] = QUALITY_RANGE[name];
  const asked = Number(query.get(name));
  return asked >= least && asked <= most ? asked : preferredQuality()[name];
}

/** Starts the worker and does what the page's address asks, such as `?open=PATH&schema=PATH&level=3&angle=10`. */
export function start(query: URLSearchParams): void {
  startEngine(reportLostEngine);
  holdDropsUntil(loadHostConfiguration());
  findSchemas(query.getAll('schema'));
  // As in lv, an interactive run starts at level 2 unless a higher one is asked for.
  if (query.get('level') === '3') changeSettings({ level: 3 });
  const limit = parseProfile(query.get('profile') ?? '');
  if (limit !== undefined) changeSettings({ limit });
  setQuality({ chord: qualityIn(query, 'chord'), angle: qualityIn(query, 'angle') });
  awaitOverlays();
  guardUnsavedEdits();
  keepOffline();
  // The file that ended the page would only do so again.
  if (!reportCrash()) receivePaths(query.getAll('open'), query.get('encoding') ?? undefined);
}
