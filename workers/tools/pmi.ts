import { runTask } from '../../src/session/task';
import { drawPmi } from '../../src/session/views/overlays/pmi';
import type { ToolHost } from '../tool-host';

export function read(host: ToolHost) {
  return host.tasks.run(
    () => undefined,
    async (options) => {
      const session = host.session();
      const scene = session.assembly;
      const found = [];
      for (const shapes of new Set([session.fileNamed().shapes, ...scene.bodies.map((body) => body.shapes)])) {
        const pmi = await runTask('Reading PMI', drawPmi(scene, shapes), options);
        if (Object.values(pmi).some((list: readonly unknown[]) => list.length > 0))
          found.push({ ...pmi, file: session.pathOf(shapes) });
      }
      return found;
    },
  );
}
