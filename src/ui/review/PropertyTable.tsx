import { distance } from '../../geometry/vec3';
import type { Review, Vec3 } from '../../session/view-data';
import { INTEGRATION_NOISE } from '../../view/tolerances';
import { SCALES, formatLength, useUnit } from '../state/unit';
import type { Unit } from '../state/unit';

/** More digits than these do not fit the panel. */
const figure = (value: number) =>
  Math.abs(value) >= 1e7 || (value !== 0 && Math.abs(value) < 0.01)
    ? value.toExponential(4).replace('+', '')
    : value.toLocaleString('en', { maximumSignificantDigits: 7 });
const place = (point: Vec3, unit: Unit) =>
  point
    .map(
      (value, k) =>
        `${'xyz'[k]} ${Number(Number((value / SCALES[unit].millimetres).toFixed(SCALES[unit].decimals)).toPrecision(6))}`,
    )
    .join('\n');

function growth(before: number, after: number): string {
  const change = after - before;
  if (Math.abs(change) <= INTEGRATION_NOISE * Math.abs(before)) return 'none';
  const sign = change > 0 ? '+' : '−';
  if (before <= 0) return before === 0 ? 'new' : sign + figure(Math.abs(change));
  const percent = (100 * Math.abs(change)) / before;
  return percent < 0.001 ? '<0.001%' : `${sign}${Number(percent.toPrecision(3))}%`;
}

export function PropertyTable({ properties: { before, after } }: Pick<Review, 'properties'>) {
  const unit = useUnit();
  const size = SCALES[unit].millimetres;
  const sizes = (was: number, is: number) => [figure(was), figure(is), growth(was, is)];
  const shift = distance(before.centroid, after.centroid);
  const moved = shift > INTEGRATION_NOISE * Math.sqrt(Math.abs(after.area)) ? formatLength(shift, unit) : 'none';
  const isComparable = before.volume > 0 === after.volume > 0;
  const rows = [
    [`Volume, ${unit}³`, ...sizes(before.volume / size ** 3, after.volume / size ** 3)],
    [`Area, ${unit}²`, ...sizes(before.area / size ** 2, after.area / size ** 2)],
    [`Centroid, ${unit}`, place(before.centroid, unit), place(after.centroid, unit), isComparable ? moved : '–'],
  ];
  return (
    <>
      <table aria-label="Shape before and after">
        <thead>
          <tr>
            <th>Shape</th>
            <th>Before</th>
            <th>After</th>
            <th>Change</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, ...cells]) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              {cells.map((cell, k) => (
                <td key={k}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {!(before.complete && after.complete) && (
        <p className="tone-incomplete">
          Some faces or part files could not be measured {after.complete ? 'before the repair ' : ''}and are left out.
        </p>
      )}
      {!isComparable && (
        <p className="muted">
          Sheets have no volume. Their centroid is that of the area, and does not compare with that of a solid.
        </p>
      )}
      {isComparable && rows.some((row) => row[3] !== 'none') && (
        <p className="muted">A faulty solid can measure wrongly, so these may change even where no point has moved.</p>
      )}
    </>
  );
}
