import type { Quality } from '../../src/mesh/quality';
import { runTask } from '../../src/session/task';
import { compareGeometry } from '../../src/session/views/comparison/comparison';
import type { Subject } from '../../src/session/views/comparison/comparison';
import type { ToolHost } from '../tool-host';

export function compare(host: ToolHost, subject: Subject, quality: Quality) {
  return host.tasks.run(
    () => undefined,
    (options) => runTask('Comparing', compareGeometry(host.session(), subject, quality), options),
  );
}
