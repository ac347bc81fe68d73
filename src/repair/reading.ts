import type { Work } from '../base/work';
import type { Check } from '../check/check';
import type { Finding } from '../check/finding';
import type { Limit } from '../check/profile';
import { overBodies } from '../check/shape-check';
import type { ShapeContext } from '../check/shape-check';
import type { Model } from '../model/model';
import type { ProblemKind } from '../part21/problem';
import { isIntact } from '../part21/value';
import type { BodyItem } from '../shape/assembly/structure';
import type { Body } from '../shape/brep';
import type { Shapes } from '../shape/shapes';

const UNREAD: readonly ProblemKind[] = ['truncated', 'stray-text', 'duplicate-id'];
const ROWS_PER_STEP = 4096;

/** Every body, read before the first edit, so that all show one state of the model. */
export function* readBodies(shapes: Shapes): Work<(BodyItem & { body: Body })[]> {
  shapes.keepBodies();
  yield* overBodies(shapes, () => undefined);
  return shapes.items.map((item) => ({ ...item, body: shapes.body(item) }));
}

/** What some checks find, for a repair that mends exactly that. */
export function* findingsOf(checks: readonly Check<ShapeContext>[], shapes: Shapes, limit?: Limit): Work<Finding[]> {
  const findings: Finding[] = [];
  const report = (found: Finding) => void findings.push(found);
  for (const check of checks) yield* check.run({ model: shapes.model, shapes, limit, sceneFlaws: () => [], report });
  return findings;
}

/** A repair that deletes by who refers to what must not run where references could not be read. */
export function* refuseLostReferences({ file }: Model): Work {
  const { table, problems } = file;
  if (file.anchors.length > 0) throw new Error('its ANCHOR section lets other files refer to its instances');
  if (problems.some(({ kind, cure }) => !cure && UNREAD.includes(kind)))
    throw new Error('part of the file could not be read, and may refer to any instance');
  for (let row = 0; row < table.count; row++) {
    if (row % ROWS_PER_STEP === 0) yield row / table.count;
    if (!isIntact(file.decode(row))) throw new Error(`#${table.ids[row]} is malformed, and may refer to any instance`);
  }
}
