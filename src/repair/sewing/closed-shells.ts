import type { Work } from '../../base/work';
import { ShellMesh } from '../../check/geometry/shell-mesh';
import { piecesOf } from '../../check/topology/connection';
import { facesAtEdges, freeEdges } from '../../check/topology/edge-uses';
import { BoxTree } from '../../geometry/box-tree';
import { factsOf, meshOf } from '../../mesh/body/facts';
import { orientShell } from '../../mesh/body/orientation';
import { facesOf } from '../../shape/brep';
import type { Body, Shell } from '../../shape/brep';

export interface ClosedShell {
  readonly shell: Shell;
  /** Negative if it faces inwards. */
  readonly volume: number;
}

export interface Lump extends ClosedShell {
  readonly voids: ClosedShell[];
}

/** The signed volume inside a shell; nothing unless it is closed, in one piece and thicker than the mesh's error. */
function* enclosed(body: Body, shell: Shell): Work<number | undefined> {
  if (shell.orientedId !== undefined) return undefined;
  const users = facesAtEdges(shell);
  if (freeEdges(users).length > 0 || [...users.values()].some((faces) => faces.length > 2)) return undefined;
  if (piecesOf(shell).length > 1) return undefined;
  // The error of a mesh goes by the size of its body, which may be far more than that of one of its shells.
  const facts = yield* factsOf(body.shells.length > 1 ? body.with({ shells: [shell] }) : body);
  const { faces, volume } = orientShell(shell, facts.faces);
  if (faces.some(({ mesh, disagrees }) => disagrees || mesh.failure || mesh.face.problem)) return undefined;
  const area = faces.reduce((sum, { mesh }) => sum + mesh.area, 0);
  return Math.abs(volume) > area * facts.chord ? volume : undefined;
}

/** The solids that some shells of a sheet bound. A shell that lies in the material of another is its void. */
export function* lumpsOf(body: Body, shells: readonly Shell[]): Work<Lump[]> {
  const closed: Lump[] = [];
  for (const shell of shells) {
    const volume = yield* enclosed(body, shell);
    if (volume !== undefined) closed.push({ shell, volume, voids: [] });
  }
  if (closed.length < 2) return closed;
  closed.sort((a, b) => Math.abs(b.volume) - Math.abs(a.volume));
  const { meshes } = yield* meshOf(body);
  const shellMeshes = closed.map(
    ({ shell }) => new ShellMesh(facesOf([shell]).flatMap((face) => meshes.get(face) ?? [])),
  );
  const tree = new BoxTree(shellMeshes.map(({ box }) => box));
  const lumps = new Set<Lump>();
  for (const [i, each] of closed.entries()) {
    yield 1;
    const larger = tree.near(shellMeshes[i].box).filter((k) => k < i);
    const around = closed[larger.sort((a, b) => b - a).find((k) => shellMeshes[k].encloses(shellMeshes[i])) ?? -1];
    if (lumps.has(around)) around.voids.push(each);
    else lumps.add(each);
  }
  return [...lumps];
}
