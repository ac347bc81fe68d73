import type { MeshedBody } from '../mesh/body/body-mesher';
import { MeshFailure, extentOf } from '../mesh/domain/ring';
import type { Polygon } from '../mesh/domain/ring';
import { traceRings } from '../mesh/domain/trace';
import { layOutFace } from '../mesh/face/face-mesher';
import type { Face } from '../shape/brep';

const SIDE = 900;
const MARGIN = 50;
const COLOURS = ['#d62728', '#1f77b4', '#2ca02c', '#9467bd', '#ff7f0e', '#17becf'];

const escape = (text: string) =>
  text.replace(/[<&]|\p{Cc}/gu, (character) => ({ '<': '&lt;', '&': '&amp;' })[character] ?? ' ');

/** The polygons that bound the face; if they enclose nothing, its loops as traced. */
function outlines(face: Face, { boundaries }: MeshedBody): readonly Polygon[] {
  try {
    return layOutFace(face, boundaries).domain.polygons;
  } catch (error) {
    if (!(error instanceof MeshFailure)) throw error;
    const chart = boundaries.chartOf(face);
    const rings = chart && traceRings(boundaries.chainsOf(face), chart, boundaries);
    return rings?.map((ring) => ring.nodes) ?? [];
  }
}

/** A face's parameter plane, u to the right and v up: its triangles, and its boundary with a large dot at each start. */
export function faceSvg(face: Face, meshed: MeshedBody): string {
  const polygons = outlines(face, meshed);
  const { points = [], triangles = [], failure, area = 0 } = meshed.meshes.get(face) ?? {};
  const { low, high } = extentOf(polygons);
  const share = (value: number, axis: number) => (value - low[axis]) / (high[axis] - low[axis] || 1);
  const place = ({ u, v }: { u: number; v: number }) =>
    [share(u, 0), 1 - share(v, 1)].map((part) => (MARGIN + SIDE * part).toFixed(2));

  const corners = triangles.map(
    (index, i) => `${i % 3 === 0 ? 'M' : 'L'}${place(points[index])}${i % 3 === 2 ? 'Z' : ''}`,
  );
  const loops = polygons.flatMap((nodes, i) => {
    const colour = COLOURS[i % COLOURS.length];
    const dots = nodes
      .map(place)
      .map(([x, y], k) => `<circle cx="${x}" cy="${y}" r="${k === 0 ? 7 : k === 1 ? 4.5 : 2}" fill="${colour}"/>`);
    return [`<polygon points="${nodes.map(place).join(' ')}" fill="none" stroke="${colour}"/>`, ...dots];
  });
  const result = failure ? `not drawn: ${failure}` : `${triangles.length / 3} triangles, ${area.toPrecision(6)} mm²`;
  const ranges =
    polygons.length > 0
      ? ['u', 'v'].map((name, axis) => `${name} from ${low[axis].toPrecision(6)} to ${high[axis].toPrecision(6)}`)
      : [];
  const size = SIDE + 2 * MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}" font-family="sans-serif" font-size="16">`,
    `<rect width="${size}" height="${size}" fill="white"/>`,
    `<path d="${corners.join('')}" fill="#eef2f6" stroke="#9aa7b4" stroke-width="0.6"/>`,
    ...loops,
    `<text x="${MARGIN}" y="28">${escape(`Face #${face.id}, ${face.surface?.kind ?? 'no surface'}: ${result}`)}</text>`,
    `<text x="${MARGIN}" y="${size - 16}">${ranges.join(', ')}</text>`,
    '</svg>\n',
  ].join('\n');
}
