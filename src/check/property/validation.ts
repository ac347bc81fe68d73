import { count, figure, listIds } from '../../base/wording';
import { Box } from '../../geometry/box';
import { CENTROID_FLOORS, CENTROID_SHARES, SIZE_SHARES } from '../../geometry/tolerances/checks';
import { distance } from '../../geometry/vec3';
import type { BodyItem } from '../../shape/assembly/structure';
import { statedProperties } from '../../shape/validation-properties';
import type { StatedProperty } from '../../shape/validation-properties';
import { finding } from '../finding';
import type { Code, Finding } from '../finding';
import { stepwiseCheck } from '../shape-check';
import { Subjects, measureOne } from './subjects';
import type { Measured } from './subjects';

const mismatch = (name: string, what: string): Code => ({
  code: `property.${name}`,
  level: 2,
  severity: 'error',
  title: `${what} differs from the stated one`,
  explanation: `The sending system stored the ${name} of its own model in the file, and the shape in the file has another. So the file may not hold what was modelled.`,
  cause:
    'A face, a body or a placement was lost or changed on export, or the figure itself is stale or in another unit.',
  remedy: 'Compare the shape with the original, and export it again.',
});

const VOLUME = mismatch('volume', 'Volume');
const AREA = mismatch('area', 'Area');
const CENTROID = mismatch('centroid', 'Centroid');

const CONFIRMED: Code = {
  code: 'property.confirmed',
  level: 2,
  severity: 'remark',
  title: 'Validation properties agree',
  explanation: 'Volumes, areas or centroids that the sending system stored agree with the shape in the file.',
  cause: 'The export kept the shape.',
  remedy: 'None is needed.',
};

const NOT_COMPARED: Code = {
  code: 'property.not-compared',
  level: 2,
  severity: 'limitation',
  title: 'Validation properties not compared',
  explanation: 'The file states a volume, area or centroid of something that Steplens could not measure.',
  cause:
    'The shape is in another file or is open or has a face that cannot be read, or the file does not say which shape is meant.',
  remedy: 'Open the part file itself, or mend the face first.',
};

/** A finding if the figures differ, true if they agree, false if there is nothing to compare. */
function compare(
  stated: StatedProperty,
  { solids, sheets, corners }: Measured,
  instances: readonly number[],
): Finding | boolean {
  const ofSheets = stated.kind.startsWith('sheet') || (solids.area === 0 && stated.kind !== 'volume');
  const actual = ofSheets ? sheets : solids;
  if (!actual.complete || (actual.area === 0 && stated.value !== 0)) return false;
  const judge = (
    code: Code,
    measured: number,
    limits: number[],
    unit: string,
    message: string,
    point?: Finding['point'],
  ) => {
    const severity = measured > limits[1] ? 'error' : 'warning';
    return (
      measured <= limits[0] ||
      finding(code, message, instances, {
        severity,
        measured,
        limit: limits[severity === 'error' ? 1 : 0],
        unit,
        point,
      })
    );
  };
  if (typeof stated.value !== 'number') {
    const off = distance(stated.value, actual.centroid);
    const limits = CENTROID_SHARES.map((share, i) =>
      Math.max(share * Box.around(corners).diagonal, CENTROID_FLOORS[i]),
    );
    return judge(
      CENTROID,
      off,
      limits,
      'mm',
      `The centroid stated in #${stated.id} lies ${figure(off)} mm from that of the shape.`,
      stated.value,
    );
  }
  const { value } = stated;
  const [code, name, unit] = stated.kind === 'volume' ? [VOLUME, 'volume', 'mm³'] : [AREA, 'area', 'mm²'];
  // Writers differ on whether the area of a part takes in its sheets.
  const readings = stated.kind === 'volume' ? [actual.volume] : [actual.area, solids.area + sheets.area];
  const [own] = readings.sort((a, b) => Math.abs(a - value) - Math.abs(b - value));
  const percent = (100 * Math.abs(own - value)) / (Math.max(Math.abs(value), own) || 1);
  const sizes = [value, own].map((size) => `${Number(size.toPrecision(6))} ${unit}`);
  return judge(
    code,
    percent,
    SIZE_SHARES.map((share) => 100 * share),
    '%',
    `The ${name} stated in #${stated.id} is ${sizes[0]}; the shape has ${sizes[1]}.`,
  );
}

export const PROPERTY_CHECK = stepwiseCheck<Measured>({
  task: 'Comparing validation properties',
  level: 2,
  codes: [VOLUME, AREA, CENTROID, CONFIRMED, NOT_COMPARED],
  itemsIn({ model, shapes }) {
    const all = statedProperties(model);
    if (all.length === 0) return [];
    const items = new Set<BodyItem>();
    const subjects = new Subjects(shapes, (item) => void items.add(item));
    for (const { subject } of all) subjects.measure(subject);
    return [...items];
  },
  inspect: measureOne,
  *conclude({ model, shapes, report }, noteOn) {
    const all = statedProperties(model);
    if (all.length === 0) return;
    const subjects = new Subjects(shapes, noteOn);
    // An exporter that states zero has computed nothing, which says nothing against the shape.
    const unfilled = new Set(all.filter(({ value }) => value === 0).map(({ subject }) => subject));
    const [agreeing, open]: number[][] = [[], []];
    for (const [done, stated] of all.entries()) {
      yield done / all.length;
      const measured = subjects.measure(stated.subject);
      const result =
        measured !== undefined && compare(stated, measured, [stated.id, ...subjects.bodiesOf(stated.subject)]);
      if (typeof result === 'boolean') (result ? agreeing : open).push(stated.id);
      else report(unfilled.has(stated.subject) ? { ...result, severity: 'warning' } : result);
    }
    if (agreeing.length > 0)
      report(
        finding(
          CONFIRMED,
          `The shape agrees with ${agreeing.length} of the ${count(all.length, 'stated figure')}.`,
          agreeing,
        ),
      );
    if (open.length > 0)
      report(
        finding(
          NOT_COMPARED,
          `Steplens could not compare ${count(open.length, 'stated figure')}: ${listIds(open)}.`,
          open,
        ),
      );
  },
});
