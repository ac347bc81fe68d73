import { count, figure } from '../../base/wording';
import type { Surface } from '../../geometry/surface';
import { DEFAULT_UNCERTAINTY } from '../../geometry/tolerances';
import type { Vec3 } from '../../geometry/vec3';
import { edgesOf } from '../../shape/brep';
import type { Body, Face } from '../../shape/brep';
import { pointsAlong } from '../../shape/topology/edge-span';
import { finding } from '../finding';
import type { Code, Finding } from '../finding';

export interface Gap {
  /** In millimetres. */
  readonly size: number;
  readonly point: Vec3;
  readonly instances: readonly number[];
  /** A sentence without its full stop. */
  readonly describe: (size: string) => string;
}

/** The size above which a gap is worth a word. */
export const noticeable = (body: Body): number => Math.max(body.uncertainty, DEFAULT_UNCERTAINTY);

/** The sheet of its surface that a face is on; nothing if the file gives the face no surface to be off. */
export function sheetOf(face: Face): Surface | undefined {
  const { surface, surfaceId } = face;
  if (surfaceId === undefined) return undefined;
  const points = surface?.sheetThrough
    ? edgesOf([face]).flatMap((edge) => (edge.problem ? [] : pointsAlong(edge, 3)))
    : [];
  return (points.length > 0 && surface?.sheetThrough?.(points)) || surface;
}

/**
 * A gap above both the file's uncertainty and the limit is an error of its own.
 * Those above the uncertainty alone are one warning for the body, which names the largest.
 */
export function gapFindings(code: Code, body: Body, gaps: readonly Gap[], profileLimit: number): Finding[] {
  const uncertainty = noticeable(body);
  const limit = Math.max(profileLimit, uncertainty);
  const findings = gaps
    .filter((gap) => gap.size > limit)
    .map(({ size, point, instances, describe }) =>
      finding(code, `${describe(`${figure(size)} mm`)}.`, instances, { measured: size, limit, unit: 'mm', point }),
    );
  const small = gaps.filter((gap) => gap.size > uncertainty && gap.size <= limit).sort((a, b) => b.size - a.size);
  if (small.length === 0) return findings;
  const [{ size, point, instances, describe }] = small;
  const others =
    small.length > 1 ? ` Body #${body.id} has ${count(small.length - 1, 'smaller gap')} of this kind.` : '';
  const message = `${describe(`${figure(size)} mm`)}, more than the file's uncertainty of ${figure(uncertainty)} mm.${others}`;
  const details = { severity: 'warning', measured: size, limit: uncertainty, unit: 'mm', point } as const;
  return [...findings, finding(code, message, instances, details)];
}
