import { axesOf } from '../../view/drawing/camera';
import { useView } from '../state/view';

const AXES = [
  { name: 'X', colour: '#e5484d' },
  { name: 'Y', colour: '#2f9e5b' },
  { name: 'Z', colour: '#3e7bfa' },
];
const ARM = 28;

export function Triad() {
  const { right, up, back } = axesOf(useView((state) => state.view));
  const arms = AXES.map((axis, k) => ({ ...axis, x: ARM * right[k], y: -ARM * up[k], depth: back[k] }));
  return (
    <svg className="triad" viewBox="-40 -40 80 80" aria-hidden>
      {arms
        .sort((a, b) => a.depth - b.depth)
        .map(({ name, colour, x, y }) => (
          <g key={name}>
            <line x2={x} y2={y} stroke={colour} />
            <circle cx={x} cy={y} r="8" fill={colour} />
            <text x={x} y={y}>
              {name}
            </text>
          </g>
        ))}
    </svg>
  );
}
