import { MultiMap } from '../../base/multi-map';
import { Entity } from '../../entities/entity';
import type { Model } from '../../model/model';
import { facesOf } from '../../shape/brep';
import type { Face, Shell } from '../../shape/brep';
import type { Units } from '../../shape/units';
import { deleteUnusedTrees, setAttribute } from '../edits';
import type { Tools } from '../repair';
import { isBare, writeBareFaces } from './bare-faces';
import { shellsOf, solidOf } from './closed-shells';
import type { ClosedShell, Lump } from './closed-shells';
import { copyStyles, listBeside, removeMembers, retire, retype, stylesOf } from './items';
import { shellOf } from './rewire';
import { changedFaces, writeBack } from './write-back';

/** A face as it was read, and what lists it. Where the sheet lists it itself, that is also its `shell`. */
export interface Source {
  readonly face: Face;
  readonly shell: number;
  readonly sheet: number;
}

const nameOf = (model: Model, id: number) => Entity.readAny(model, id, 'REPRESENTATION_ITEM').text('name');

/** A face that has no colour or name of its own gets that of the nearest holder which the solid will not stand for. */
function handDown(model: Model, face: number, holders: readonly number[]): void {
  const styled = [face, ...holders].find((id) => stylesOf(model, id).length > 0);
  if (styled !== undefined && styled !== face) copyStyles(model, styled, [face]);
  const name = [face, ...holders].map((id) => nameOf(model, id)).find(Boolean);
  if (name && !nameOf(model, face)) setAttribute(model, face, 'FACE', 'name', name);
}

/** Writes a lump of faces that were sewn in memory as a solid, and takes them out of their sheets. */
export function gather(tools: Tools, lump: Lump, origins: ReadonlyMap<Face, Source>, units: Units): void {
  const { model, out } = tools;
  const faces = facesOf(shellsOf(lump).map(({ shell }) => shell));
  const sources = faces.map((face) => origins.get(face) as Source);
  const made = isBare(model, faces[0]) ? writeBareFaces(out, faces, units) : undefined;
  if (!made)
    writeBack(
      out,
      changedFaces(
        sources.map(({ face }) => face),
        faces,
      ),
    );
  const written = (face: Face) => made?.get(face) ?? face;
  const asWritten = (each: ClosedShell) => ({
    ...each,
    shell: shellOf(facesOf([each.shell]).map(written)),
    contrary: each.contrary.map(written),
  });
  const sheets = [...new Set(sources.map(({ sheet }) => sheet))];
  const idOf = (shell: Shell) =>
    out.topology.shell(
      facesOf([shell]).map(({ id }) => id),
      true,
    );
  const name = sheets.map((sheet) => nameOf(model, sheet)).find(Boolean) ?? '';
  const records = solidOf(tools, { ...asWritten(lump), voids: lump.voids.map(asWritten) }, name, idOf);
  const solid = model.insert({ ...records, id: model.nextId });
  listBeside(model, sheets[0], [solid]);
  if (sheets.length === 1) copyStyles(model, sheets[0], [solid]);
  const members = new MultiMap<number, number>();
  sources.forEach(({ face, shell, sheet }, i) => {
    const holders = [face.id, shell, sheet].filter((id) => id !== sheet || sheets.length > 1);
    handDown(model, written(faces[i]).id, holders);
    members.add(shell, face.id);
  });
  const holders = sheets.flatMap((sheet) => model.referrers(sheet));
  const sheetOf = new Map(sources.map(({ shell, sheet }) => [shell, sheet]));
  const emptied: number[] = [];
  // A sheet is added when the first of its shells is found empty, and so comes after them all.
  for (const [id, gone] of members) {
    if (!removeMembers(model, id, new Set(gone))) continue;
    emptied.push(id);
    const sheet = sheetOf.get(id) ?? id;
    if (sheet !== id) members.add(sheet, id);
  }
  for (const id of emptied.reverse()) retire(out, id, solid);
  for (const face of made?.keys() ?? []) for (const style of stylesOf(model, face.id)) retire(out, style, solid);
  deleteUnusedTrees(
    model,
    faces.map(({ id }) => id),
  );
  retype(model, holders);
}
