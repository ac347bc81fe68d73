import { count } from '../../base/wording';
import { facesAtEdges, freeEdges } from '../../check/topology/edge-uses';
import { linkedGroups } from '../../check/topology/groups';
import { Entity, isA } from '../../entities/entity';
import type { Model } from '../../model/model';
import { Ref } from '../../part21/value';
import { edgesOf, facesOf } from '../../shape/brep';
import type { Body, Edge, Shell } from '../../shape/brep';
import { setAttribute, setReferences } from '../edits';
import type { Inverter } from '../edits';
import { twinEdges } from './twin-edges';
import type { Twins } from './twin-edges';
import type { Weld } from './weld';

/** The open shells of a surface model that may become one: nothing else refers to them, not even a colour. */
function looseShells({ id, shells }: Body, model: Model): Shell[] {
  if (shells.length < 2 || !isA(model, id, 'SHELL_BASED_SURFACE_MODEL')) return [];
  return shells.filter(
    (shell) =>
      shell.orientedId === undefined &&
      model.typeOf(shell.id)?.names.join() === 'OPEN_SHELL' &&
      model.referrers(shell.id).length === 1 &&
      shell.faces.every(({ face }) => !face.incomplete),
  );
}

/** Shells that now share an edge become the first of them. */
function joinShells(body: Body, shells: readonly Shell[], sewn: ReadonlyMap<Edge, Twins>, model: Model): void {
  const edgesNow = (shell: Shell) => edgesOf(facesOf([shell])).map((edge) => sewn.get(edge)?.kept ?? edge);
  const gone = new Set<number>();
  for (const group of linkedGroups(shells, edgesNow).filter(({ length }) => length > 1)) {
    const faces = group.flatMap(({ id }) => Entity.read(model, id, 'CONNECTED_FACE_SET').someRefs('cfsFaces'));
    setReferences(model, group[0].id, 'CONNECTED_FACE_SET', 'cfsFaces', [...new Set(faces)]);
    for (const { id } of group.slice(1)) gone.add(id);
  }
  if (gone.size === 0) return;
  const listed = Entity.read(model, body.id, 'SHELL_BASED_SURFACE_MODEL').someRefs('sbsmBoundary');
  const left = listed.filter((id) => !gone.has(id));
  setReferences(model, body.id, 'SHELL_BASED_SURFACE_MODEL', 'sbsmBoundary', left);
  for (const id of gone) model.delete(id);
}

/**
 * Gives both faces at each pair of free edges within `reach` the same edge, and returns the edges left over.
 * Free edges are no fault in an open shell, so those are sewn only if `sheets` is set; then also from shell to shell.
 */
export function sew(body: Body, weld: Weld, invert: Inverter, reach: number, sheets: boolean): number[] {
  const sewn = new Map<Edge, Twins>();
  const { model } = invert;
  const uses = facesOf(body.shells).flatMap((face) => face.loops.flatMap((loop) => loop.uses));
  const bare = new Set(uses.filter((use) => use.id === use.edge.id).map((use) => use.edge));
  const loose = new Set(sheets ? looseShells(body, model) : []);
  const apart = body.shells.filter((shell) => shell.declared && (shell.closed || sheets) && !loose.has(shell));
  const pooled = [...loose].slice(0, 1).map((shell) => ({ ...shell, faces: [...loose].flatMap(({ faces }) => faces) }));
  for (const shell of [...apart, ...pooled]) {
    const users = facesAtEdges(shell);
    for (const twins of twinEdges(freeEdges(users), reach)) {
      const { kept, spare, opposed } = twins;
      const [[face], [other]] = [users.get(kept) ?? [], users.get(spare) ?? []];
      // A face meets itself only at a seam; otherwise it is a sliver.
      if (face === other && !face.surface?.ranges.some((range) => range.period)) continue;
      if (bare.has(spare) || !model.typeOf(kept.id)) continue;
      const [start, end] = opposed ? [spare.end, spare.start] : [spare.start, spare.end];
      if (weld.join(kept.start, start) && weld.join(kept.end, end)) sewn.set(spare, twins);
    }
  }
  for (const { id, edge } of uses) {
    const twins = sewn.get(edge);
    if (!twins) continue;
    setAttribute(model, id, 'ORIENTED_EDGE', 'edgeElement', new Ref(twins.kept.id));
    if (twins.opposed) invert.flag(id, 'ORIENTED_EDGE', 'orientation');
  }
  if (sewn.size > 0) joinShells(body, [...loose], sewn, model);
  return [...sewn.keys()].map((edge) => edge.id);
}

export const hasFreeEdges = ({ shells }: Body): boolean =>
  shells.some((shell) => freeEdges(facesAtEdges(shell)).length > 0);

/** An open sheet is legal, so only the summary of sewing tells whoever hoped for a solid why there is none. */
export function openSheetsNote(bodies: readonly Body[], advice: string): string | undefined {
  const free = bodies
    .flatMap((body) => body.shells.filter((shell) => shell.declared && !shell.closed))
    .map((shell) => freeEdges(facesAtEdges(shell)).length)
    .filter((edges) => edges > 0);
  if (free.length === 0) return undefined;
  const edges = free.reduce((sum, each) => sum + each);
  return `That left ${count(free.length, 'sheet')} open, along ${count(edges, 'free edge')}. ${advice}`;
}
