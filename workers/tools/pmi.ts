import { drawAllPmi } from '../../src/session/views/overlays/pmi';
import type { ToolHost } from '../tool-host';

export function read(host: ToolHost) {
  return host.tasks.run(
    () => undefined,
    (options) => drawAllPmi(host.session(), options),
  );
}
