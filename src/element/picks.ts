import type { Finding } from '../check/finding';
import { add } from '../geometry/vec3';
import type { Elements } from '../session/view-data';
import type { Drawing } from '../view/drawing/drawing';
import type { Target } from '../view/drawing/locate';
import type { Hit } from '../view/stage/picker';
import type { PartTree } from './part-tree';
import type { Picked } from './types';

/** The faces, edges and vertices that have these numbers. */
const numbered = (ids: readonly number[], file?: string): Elements => ({
  bodies: [],
  faces: ids,
  edges: ids,
  vertices: ids,
  file,
});

export const hitTarget = ({ id, file, placement }: Hit): Target => ({ elements: numbered([id], file), placement });

export const partTarget = (placements: readonly number[]): Target => ({ elements: numbered([]), placements });

export const findingTarget = (finding: Finding, elements = numbered(finding.instances, finding.file)): Target => ({
  elements,
  finding,
});

export function pickedAt({ id, file, placement, point, normal }: Hit, drawing: Drawing, parts: PartTree): Picked {
  const mesh = drawing.bodies.find((body) => body.mesh.key === drawing.placements[placement].body)?.mesh;
  const face = normal && mesh?.faces.find((each) => each.id === id);
  const kind = face ? 'face' : mesh?.edges.some((edge) => edge.id === id) ? 'edge' : 'vertex';
  const part = parts.partAt(placement);
  return { kind, id, file, part, point: add(point, drawing.origin), normal, surface: face?.surface };
}

export function captionOf({ kind, id, surface, part }: Picked): string {
  return `${part.name}: ${kind} #${id}${surface ? `, ${surface}` : ''}`;
}
