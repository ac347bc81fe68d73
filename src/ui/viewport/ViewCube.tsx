import type { KeyboardEvent } from 'react';
import { addScaled, cross, dot, scale } from '../../geometry/vec3';
import type { Vec3 } from '../../geometry/vec3';
import { axesOf } from '../../view/drawing/camera';
import { STANDARD_VIEWS, orientationFrom, toUpright } from '../../view/drawing/upright';
import { CUBE_FACE_COSINE } from '../../view/tolerances';
import { useDisplay } from '../state/display';
import { useView, viewFrom } from '../state/view';

const HALF = 29;
/** Where the strips for edges and corners begin and end on a face. */
const STOPS = [-HALF, -0.58 * HALF, 0.58 * HALF, HALF];
const STEPS = [-1, 0, 1];

const FACES = (['Top', 'Bottom', 'Front', 'Back', 'Left', 'Right'] as const).map((name) => {
  const normal: Vec3 = STANDARD_VIEWS[name];
  const { right } = axesOf(orientationFrom(normal, 'z'));
  const across: Vec3 = [Math.round(right[0]), Math.round(right[1]), 0];
  const down = cross(across, normal);
  const cells = STEPS.flatMap((i) =>
    STEPS.map((j) => {
      const [x, y] = [STOPS[i + 1], STOPS[j + 1]];
      const side = addScaled(addScaled(normal, across, i), down, j);
      return { side, x, y, width: STOPS[i + 2] - x, height: STOPS[j + 2] - y };
    }),
  );
  return { name, normal, across, down, cells };
});

const nameOf = (side: Vec3): string =>
  FACES.flatMap(({ name, normal }) => (dot(normal, side) > 0 ? name.toLowerCase() : [])).join(' ');

const CELLS = FACES.flatMap((face) => face.cells.map((cell) => ({ ...cell, face, name: nameOf(cell.side) })));

/** The 26 faces, edges and corners. An edge or a corner has a cell on each face that it touches. */
const REGIONS = new Map(CELLS.map(({ name }) => [name, CELLS.filter((cell) => cell.name === name)]));

const ARROWS: Record<string, readonly [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export function ViewCube() {
  const upAxis = useDisplay((state) => state.up);
  const view = useView((state) => state.view);
  const { right, up, back } = axesOf(toUpright(view, upAxis));
  const isSeen = ({ normal }: (typeof FACES)[number]) => dot(normal, back) > CUBE_FACE_COSINE;
  const placeOf = ({ across, down, normal }: (typeof FACES)[number]) =>
    `matrix(${[across, down, scale(normal, HALF)].flatMap((vector) => [dot(vector, right), -dot(vector, up)]).join()})`;

  /** An arrow goes to the next face, edge or corner in its direction. */
  function step(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey) return;
    event.preventDefault();
    const { azimuth, elevation } = toUpright(view, upAxis);
    const eighths = (angle: number) => Math.round((4 * angle) / Math.PI);
    const level = Math.max(-2, Math.min(2, eighths(elevation) + arrow[1]));
    const turn = ((eighths(azimuth) + arrow[0]) * Math.PI) / 4;
    const isPolar = Math.abs(level) === 2 && arrow[0] === 0;
    const flat = (share: number) => (isPolar ? 0 : Math.round(share));
    viewFrom([flat(Math.cos(turn)), flat(Math.sin(turn)), Math.sign(level)]);
  }

  return (
    <svg
      className="view-cube"
      viewBox="-52 -52 104 104"
      role="toolbar"
      aria-label="View cube. Arrows go to the next face, edge or corner."
      tabIndex={0}
      onKeyDown={step}
    >
      {[...REGIONS].map(([name, cells]) => {
        const seen = cells.filter(({ face }) => isSeen(face));
        return (
          seen.length > 0 && (
            <g key={name} role="button" data-parts={cells.length} onClick={() => viewFrom(cells[0].side)}>
              <title>{`View from ${name}`}</title>
              {seen.map(({ face, x, y, width, height }) => (
                <rect key={face.name} transform={placeOf(face)} {...{ x, y, width, height }} />
              ))}
            </g>
          )
        );
      })}
      {FACES.filter(isSeen).map((face) => (
        <g key={face.name} transform={placeOf(face)} aria-hidden>
          <rect x={-HALF} y={-HALF} width={2 * HALF} height={2 * HALF} />
          <text>{face.name}</text>
        </g>
      ))}
    </svg>
  );
}
