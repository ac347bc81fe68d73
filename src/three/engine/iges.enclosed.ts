import { readIges } from '../../formats/iges/reader';
import { createEngine } from './engine';
import type { Engine } from './messages';

/** The build puts all that this function imports inside it; see scripts/enclose.js. */
export default function igesEngine(): Engine {
  return createEngine({ IGES: readIges });
}
