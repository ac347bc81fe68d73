import { count } from '../../base/wording';
import { piecesOf } from '../../check/topology/connection';
import { Entity, isA } from '../../entities/entity';
import type { Model } from '../../model/model';
import type { Body, Shell } from '../../shape/brep';
import { deleteUnusedTrees, setReferences } from '../edits';
import type { Repair, Tools } from '../repair';
import { enclosure, lumpsOf, shellsOf, solidOf } from '../sewing/closed-shells';
import type { ClosedShell, Lump } from '../sewing/closed-shells';
import { copyStyles, enrol } from '../sewing/items';
import { partedFaces } from '../sewing/parting';
import { isPolygonSide } from '../sewing/rewire';
import { SEWN_FAULTS, isOpen } from '../sewing/sewing';

/** The connected pieces of a shell, each as a shell with its number and as if no oriented shell turned it. */
function shellPieces(shell: Shell): Shell[] {
  // Polygons share a side by having the same corners, so only separate shells can part those that touch.
  const { faces } = partedFaces(shell, isPolygonSide);
  const reversed = new Set(shell.faces.flatMap((use) => (use.reversed ? use.face.id : [])));
  const using = (some: typeof faces): Shell => ({
    ...shell,
    orientedId: undefined,
    reversed: false,
    faces: some.map((face) => ({ face, reversed: reversed.has(face.id) })),
  });
  return piecesOf(using(faces)).map(using);
}

/** What the shells list for each face: itself, or an oriented face. */
function entriesOf(model: Model, { shells }: Body): Map<number, number> {
  return new Map(
    shells.flatMap(({ id, faces }) => {
      const listed = Entity.read(model, id, 'CONNECTED_FACE_SET').someRefs('cfsFaces');
      return faces.map(({ face }, i) => [face.id, listed[i]] as const);
    }),
  );
}

/** The first lump keeps the number of the solid, and the first piece of each shell that of the shell. */
function writeLumps(tools: Tools, body: Body, lumps: readonly Lump[]): number {
  const { model, out } = tools;
  const entries = entriesOf(model, body);
  const taken = new Set<number>();
  const idOf = ({ id, faces }: Shell) => {
    const listed = faces.map(({ face }) => entries.get(face.id) as number);
    if (taken.has(id)) {
      const shell = out.topology.shell(listed, true);
      copyStyles(model, id, [shell]);
      return shell;
    }
    taken.add(id);
    setReferences(model, id, 'CONNECTED_FACE_SET', 'cfsFaces', listed);
    return id;
  };
  const name = Entity.read(model, body.id, 'MANIFOLD_SOLID_BREP').value('name') ?? '';
  const [first, ...rest] = lumps.map((lump) => solidOf(tools, lump, name, idOf, isA(model, body.id, 'FACETED_BREP')));
  model.replace({ ...first, id: body.id });
  const newcomers = rest.map((solid) => model.insert({ ...solid, id: model.nextId }));
  enrol(model, body.id, newcomers);
  const wrappers = body.shells.flatMap(({ orientedId }) => orientedId ?? []);
  deleteUnusedTrees(model, wrappers);
  return lumps.flatMap(shellsOf).length;
}

/** The file may say that a piece is material or hollow, by its place in the solid or by the way it faces, and be right. */
function doubtAbout(lumps: readonly Lump[]): string | undefined {
  const faceOf = ({ shell }: ClosedShell) => shell.faces[0].face.id;
  const outside = lumps.find(({ shell }) => shell.isVoid);
  if (outside && lumps.length > 1)
    return `The void with face #${faceOf(outside)} lies outside its solid and is made a solid, but it may only be in the wrong place.`;
  const [inside] = lumps.flatMap((lump) =>
    lump.voids.filter(({ shell, volume }) => !shell.isVoid && volume * lump.volume > 0),
  );
  return (
    inside && `The piece with face #${faceOf(inside)} is made a void, though it faces outwards like a second solid.`
  );
}

export const SPLIT_SHELLS: Repair = {
  name: 'split-shells',
  kind: 'safe',
  title: 'Split shells into lumps and voids',
  explanation:
    'Each closed piece of a solid becomes a shell of its own. One that lies in the material of another is its void; every other is a solid, with the name and colour of the first.',
  treats: [
    'topology.disconnected-shell',
    'topology.over-used-edge',
    'geometry.undeclared-void',
    'geometry.misplaced-void',
  ],
  uncovers: SEWN_FAULTS,
  summarise: (mended) => `Sorted ${count(mended, 'closed piece')} into solids and voids.`,
  *plan(body, { model, findings, decline }) {
    if (!isA(model, body.id, 'MANIFOLD_SOLID_BREP') || body.shells.some(isOpen)) return [];
    const pieces = body.shells.flatMap(shellPieces);
    const isMisplaced = findings.some(({ code }) => code === 'geometry.misplaced-void');
    if (pieces.length === body.shells.length && !isMisplaced) return [];
    const closed: ClosedShell[] = [];
    for (const piece of pieces) {
      const found = yield* enclosure(body, piece);
      if (found?.contrary.length === 0) closed.push(found);
      else
        return (
          decline('a piece of the shell encloses no volume, or its faces disagree on their outside', piece.id),
          []
        );
    }
    const lumps = yield* lumpsOf(body, closed);
    // Made a solid, a void that breaks through its wall would add the volume that it was to take away.
    const stray = lumps.find(
      ({ shell, volume, overlapped }) => overlapped && (shell.isVoid || volume * lumps[0].volume < 0),
    );
    if (stray) return (decline('a void lies only partly within its solid', stray.shell.faces[0].face.id), []);
    return [{ apply: (tools) => writeLumps(tools, body, lumps), guess: doubtAbout(lumps) }];
  },
};
