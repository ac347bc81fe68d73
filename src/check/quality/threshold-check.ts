import type { Work } from '../../base/work';
import type { Vec3 } from '../../geometry/vec3';
import type { Body } from '../../shape/brep';
import type { Check } from '../check';
import { finding } from '../finding';
import type { Code, Finding } from '../finding';
import { bodyCheck } from '../shape-check';
import type { ShapeContext } from '../shape-check';

/** One element that is beyond a threshold. */
export interface Measurement {
  /** The element first. */
  readonly instances: readonly number[];
  readonly measured: number;
  readonly limit: number;
  readonly unit?: string;
  readonly point?: Vec3;
  /** A sentence without its full stop. */
  readonly text: string;
}

/** One finding for all the measurements of a body. It tells of the one furthest from its threshold, and names them all. */
export function summarise(code: Code, body: Body, measurements: readonly Measurement[]): Finding[] {
  if (measurements.length === 0) return [];
  const excess = ({ measured, limit }: Measurement) => Math.max(measured / limit, limit / measured);
  const sorted = measurements.toSorted((a, b) => excess(b) - excess(a));
  const { text, instances, ...details } = sorted[0];
  const others = sorted.length > 1 ? ` Body #${body.id} has ${sorted.length - 1} more of this kind.` : '';
  const ids = new Set([...instances, ...sorted.map((measurement) => measurement.instances[0])]);
  return [finding(code, `${text}.${others}`, [...ids], details)];
}

/** A check that measures elements of a body one by one, and gives at most one finding for the body. */
export function thresholdCheck<Element>(
  task: string,
  code: Code,
  elementsOf: (body: Body, limit: number) => readonly Element[] | Work<readonly Element[]>,
  measure: (element: Element, limit: number) => Measurement | undefined,
): Check<ShapeContext> {
  return bodyCheck({ task, level: 3, codes: [code] }, function* (body, report, limit) {
    const source = elementsOf(body, limit);
    const elements = 'next' in source ? yield* source : source;
    const measurements = [];
    for (const [done, element] of elements.entries()) {
      if (done % 16 === 0) yield done / elements.length;
      const measurement = measure(element, limit);
      if (measurement) measurements.push(measurement);
    }
    summarise(code, body, measurements).forEach(report);
  });
}
