import type { Finding } from '../../check/finding';
import { subtract } from '../../geometry/vec3';
import type { BodyMesh, MeshedEdge, MeshedFace } from '../../mesh/body/body-mesh';
import type { Elements, Vec3 } from '../../session/view-data';
import { pointAt } from './box';
import type { DrawnBody, Occurrence } from './drawing';

/** What is to be lit or brought into view. */
export interface Target {
  readonly elements: Elements;
  /** The index of the one occurrence that was clicked. Without it, every occurrence is meant. */
  readonly placement?: number;
  /** The occurrences that are meant as a whole, in whichever files. They take the place of `elements` in the view. */
  readonly placements?: readonly number[];
  readonly finding?: Finding;
}

/** The share of a selection that lies in one body. Points are relative to the mesh's origin. */
export interface Located {
  readonly mesh: BodyMesh;
  readonly occurrences: readonly Occurrence[];
  readonly whole: boolean;
  readonly faces: readonly MeshedFace[];
  readonly edges: readonly MeshedEdge[];
  readonly vertices: readonly Vec3[];
  /** The place that a finding names. */
  readonly spot?: Vec3;
}

function locateWholes(bodies: readonly DrawnBody[], placements: ReadonlySet<number>): Located[] {
  return bodies.flatMap(({ mesh, occurrences: all }) => {
    const occurrences = all.filter(({ placement }) => placements.has(placement));
    return occurrences.length > 0 ? { mesh, occurrences, whole: true, faces: [], edges: [], vertices: [] } : [];
  });
}

/** Where the selection is drawn. The body that holds its first instance comes first. */
export function locate(bodies: readonly DrawnBody[], selection: Target): Located[] {
  const { elements, placement, placements, finding } = selection;
  if (placements) return locateWholes(bodies, new Set(placements));
  const [keys, faceIds, edgeIds, vertexIds] = [elements.bodies, elements.faces, elements.edges, elements.vertices].map(
    (ids) => new Set(ids),
  );
  const first = finding?.instances[0];
  const found: Located[] = [];
  for (const { mesh, occurrences: all } of bodies) {
    if (mesh.file !== elements.file) continue;
    const occurrences = all.filter((occurrence) => placement === undefined || occurrence.placement === placement);
    if (occurrences.length === 0) continue;
    const whole = keys.has(mesh.key);
    const faces = mesh.faces.filter(({ id }) => faceIds.has(id));
    const edges = mesh.edges.filter(({ id }) => edgeIds.has(id));
    const vertices = mesh.vertexIds.flatMap((id, k) => (vertexIds.has(id) ? [pointAt(mesh.vertexPositions, k)] : []));
    if (!whole && faces.length + edges.length + vertices.length === 0) continue;
    const holdsFirst =
      [mesh, ...faces, ...edges].some(({ id }) => id === first) || mesh.vertexIds.some((id) => id === first);
    found[holdsFirst ? 'unshift' : 'push']({ mesh, occurrences, whole, faces, edges, vertices });
  }
  if (finding?.point && found.length > 0) {
    found[0] = { ...found[0], spot: subtract(finding.point, found[0].mesh.origin) };
  }
  return found;
}
