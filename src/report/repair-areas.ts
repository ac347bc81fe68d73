import type { Code } from '../check/finding';
import type { Repair } from '../repair/repair';
import { repairsFor } from './remaining';

/** Headings for a long list of repairs, each with the codes that belong under it. The first that fits counts. */
const AREAS: readonly (readonly [string, RegExp])[] = [
  ['Text and header', /^(input|syntax|header)\./],
  ['Values and schema', /^(schema|rule)\./],
  ['Senses and orientation', /sense|inside-out|orientation|opposed|outer-bound/],
  ['Faces, loops and shells', /^(topology|quality)\.|void/],
  ['Curves and surfaces', /^(geometry|mesh)\./],
  ['Products and units', /^(structure|property)\./],
];

/** That of most of the faults that the repair is made for. */
function areaOf(repair: Repair, codes: ReadonlyMap<string, Code>): string | undefined {
  const own = [...codes.values()].flatMap((code) => (repairsFor(code, [repair]).length > 0 ? code.code : []));
  const starts = own.length > 0 ? own : [...(repair.treats ?? []), ...(repair.tidies ?? [])];
  const areas = starts.flatMap((code) => AREAS.find(([, pattern]) => pattern.test(code))?.[0] ?? []);
  const votes = (area: string) => areas.filter((other) => other === area).length;
  return areas.toSorted((a, b) => votes(b) - votes(a)).at(0);
}

/** The heading for each repair. One that names no fault goes with the one before it. */
export function areasOf(repairs: readonly Repair[], codes: ReadonlyMap<string, Code>): string[] {
  let [[area]] = AREAS;
  return repairs.map((repair) => (area = areaOf(repair, codes) ?? area));
}
