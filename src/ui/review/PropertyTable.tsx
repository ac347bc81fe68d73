import { distance } from '../../geometry/vec3';
import type { Review, Vec3 } from '../../pipeline/view-data';
import { measure } from '../words';

/** Smaller differences, as a share of the value, are the rounding of the integration. */
const NOISE = 1e-7;

const figure = (value: number) => value.toLocaleString('en', { maximumSignificantDigits: 7 });
const place = (point: Vec3) => point.map((value, k) => `${'xyz'[k]} ${Number(value.toFixed(3))}`).join('\n');

function growth(before: number, after: number): string {
  const change = after - before;
  if (Math.abs(change) <= NOISE * Math.abs(before)) return 'none';
  const sign = change > 0 ? '+' : '−';
  if (before <= 0) return sign + figure(Math.abs(change));
  return `${sign}${Number(((100 * Math.abs(change)) / before).toPrecision(3))}%`;
}

export function PropertyTable({ properties: { before, after } }: Pick<Review, 'properties'>) {
  const shift = distance(before.centroid, after.centroid);
  const moved = shift > NOISE * Math.sqrt(Math.abs(after.area)) ? measure(shift, 'mm') : 'none';
  const rows = [
    ['Volume, mm³', figure(before.volume), figure(after.volume), growth(before.volume, after.volume)],
    ['Area, mm²', figure(before.area), figure(after.area), growth(before.area, after.area)],
    ['Centroid, mm', place(before.centroid), place(after.centroid), moved],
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
      {rows.some((row) => row[3] !== 'none') && (
        <p className="muted">A faulty solid can measure wrongly, so these may change even where no point has moved.</p>
      )}
    </>
  );
}
