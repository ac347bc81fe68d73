import { parseProfile } from '../../pipeline/profile-names';
import { startEngine } from '../engine/connection';
import { loadHostConfiguration } from './configure';
import { findSchemas } from './find-schemas';
import { changeSettings, reportLostEngine } from './model';
import { holdDropsUntil, receivePaths } from './receive';

/** Starts the worker and does what the page's address asks: `?open=PATH&schema=PATH&level=3&profile=file`. */
export function start(query: URLSearchParams): void {
  startEngine(reportLostEngine);
  holdDropsUntil(loadHostConfiguration());
  findSchemas(query.getAll('schema'));
  // As in lv, an interactive run starts at level 2 unless a higher one is asked for.
  if (query.get('level') === '3') changeSettings({ level: 3 });
  const limit = parseProfile(query.get('profile') ?? '');
  if (limit !== undefined) changeSettings({ limit });
  receivePaths(query.getAll('open'));
}
