import houseRules from './house-rules.xpx?raw';
import recolour from './recolour.xpx?raw';
import renameParts from './rename-parts.xpx?raw';

/** The scripts that come with Steplens, by name. */
export const SCRIPTS: Readonly<Record<string, string>> = {
  'rename-parts': renameParts,
  recolour,
  'house-rules': houseRules,
};
