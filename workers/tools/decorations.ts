import type { Quality } from '../../src/mesh/quality';
import { runTask } from '../../src/session/task';
import { decorate } from '../../src/session/views/overlays/decorations';
import type { DecorationOrder } from '../../src/session/views/overlays/decorations';
import { drawIsolines } from '../../src/session/views/overlays/isolines';
import type { ToolHost } from '../tool-host';

/** After this long the isolines found so far are handed over, and other tasks get their turn. */
const BATCH_MS = 400;

const unreported = () => undefined;

export function decorations(host: ToolHost, file: string | undefined, order: DecorationOrder) {
  return host.tasks.run(unreported, (options) => {
    const session = host.session();
    return runTask('Drawing', decorate(session.assembly, session.fileNamed(file).shapes, order), options);
  });
}

export function isolines(
  host: ToolHost,
  wanted: readonly { key: number; copies: number }[],
  quality: Quality,
  most: number,
) {
  return host.tasks.run(unreported, async (options) => {
    const { bodies } = host.session().assembly;
    const end = performance.now() + BATCH_MS;
    const found = [];
    let left = most;
    for (const { key, copies } of wanted) {
      const lines = await runTask('Drawing', drawIsolines(bodies[key], quality, left / copies), options);
      found.push({ ...lines, key });
      left -= (copies * lines.lines.length) / 6;
      if (left <= 0 || performance.now() > end) break;
    }
    return { found, left };
  });
}
