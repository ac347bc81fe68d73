import type { Work } from '../../base/work';
import { ShellMesh } from '../../check/geometry/shell-mesh';
import { piecesOf } from '../../check/topology/connection';
import { facesAtEdges, freeEdges } from '../../check/topology/edge-uses';
import { partialRecord, record, ref, refs } from '../../entities/records';
import { BoxTree } from '../../geometry/box-tree';
import { factsOf, meshOf } from '../../mesh/body/facts';
import { orientShell } from '../../mesh/body/orientation';
import type { EntityRecord, Instance, Value } from '../../part21/value';
import { facesOf } from '../../shape/brep';
import type { Body, Face, Shell } from '../../shape/brep';
import type { Tools } from '../repair';
import { shellOf } from './rewire';

export interface ClosedShell {
  readonly shell: Shell;
  /** Negative if it faces inwards. */
  readonly volume: number;
  /** Faces that are turned against the rest. The volume is that with these put right. */
  readonly contrary: readonly Face[];
}

export interface Lump extends ClosedShell {
  readonly voids: ClosedShell[];
  /** Some of it lies inside a larger shell, or on it. */
  overlapped?: boolean;
}

/** Nothing unless the shell is closed, in one piece and thicker than the mesh's error. */
export function* enclosure(body: Body, shell: Shell): Work<ClosedShell | undefined> {
  const users = facesAtEdges(shell);
  if (freeEdges(users).length > 0 || [...users.values()].some((faces) => faces.length > 2)) return undefined;
  if (piecesOf(shell).length > 1) return undefined;
  // The error of a mesh goes by the size of its body, which may be far more than that of one of its shells.
  const facts = yield* factsOf(
    body.shells.length === 1 && body.shells[0] === shell ? body : body.with({ shells: [shell] }),
  );
  const { faces, volume } = orientShell(shell, facts.faces);
  if (faces.some(({ mesh }) => mesh.failure || mesh.face.problem)) return undefined;
  const area = faces.reduce((sum, { mesh }) => sum + mesh.area, 0);
  const contrary = faces.filter(({ disagrees }) => disagrees).map(({ mesh }) => mesh.face);
  return Math.abs(volume) > area * facts.chord ? { shell, volume, contrary } : undefined;
}

/** The solids that closed shells bound. A shell that lies in the material of another is its void. */
export function* lumpsOf(body: Body, shells: readonly ClosedShell[]): Work<Lump[]> {
  const closed = shells.map((each): Lump => ({ ...each, voids: [] }));
  if (closed.length < 2) return closed;
  closed.sort((a, b) => Math.abs(b.volume) - Math.abs(a.volume));
  const { meshes } = yield* meshOf(body.with({ shells: shells.map(({ shell }) => shell) }));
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
    each.overlapped = !around && larger.some((k) => shellMeshes[k].shareOf(shellMeshes[i]) > 0);
  }
  return [...lumps];
}

export const shellsOf = (lump: Lump): ClosedShell[] => [lump, ...lump.voids];

/**
 * The records of the solid for a lump. `idOf` gives the closed shell that holds the faces of each of its shells, which
 * are turned to face away from what they enclose.
 */
export function solidOf(
  { out, invert }: Tools,
  lump: Lump,
  name: Value,
  idOf: (shell: Shell) => number,
  faceted = false,
): Omit<Instance, 'id'> {
  const close = ({ shell, volume, contrary }: ClosedShell) => {
    const turned = facesOf([shell]).filter((face) => volume < 0 !== contrary.includes(face));
    invert.shell(shellOf(turned));
    return idOf(shell);
  };
  const outer = ref(close(lump));
  const voids = refs(lump.voids.map((each) => out.topology.voidShell(close(each))));
  const simple = (only: EntityRecord) => ({ complex: false, records: [only] });
  if (voids.length === 0) return simple(record(faceted ? 'FACETED_BREP' : 'MANIFOLD_SOLID_BREP', { name, outer }));
  if (!faceted) return simple(record('BREP_WITH_VOIDS', { name, outer, voids }));
  const records = [
    partialRecord('BREP_WITH_VOIDS', { voids }),
    partialRecord('FACETED_BREP', {}),
    { name: 'GEOMETRIC_REPRESENTATION_ITEM', values: [] },
    partialRecord('MANIFOLD_SOLID_BREP', { outer }),
    partialRecord('REPRESENTATION_ITEM', { name }),
    partialRecord('SOLID_MODEL', {}),
  ];
  return { complex: true, records };
}
