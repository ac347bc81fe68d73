import { sheetOf } from '../../check/geometry/gaps';
import type { Edge, Face } from '../../shape/brep';
import { Track } from './tracks';

const PROBES = [0, 0.25, 0.5, 0.75, 1];

/** mm. How far an edge is from the surfaces of some faces. */
export function misfitOn(edge: Edge, faces: readonly Face[]): number {
  const track = new Track(edge);
  const points = PROBES.map((share) => track.pointAt(share));
  const sheets = faces.flatMap((face) => sheetOf(face) ?? face.surface ?? []);
  return Math.max(0, ...sheets.flatMap((sheet) => points.map((point) => sheet.gapAt(point, sheet.project(point)))));
}
