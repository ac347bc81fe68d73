import { MultiMap } from '../base/multi-map';
import { isA } from '../entities/entity';
import type { BodyMesh } from '../mesh/body/body-mesh';
import { distinctFaceUses } from '../mesh/body/orientation';
import type { SceneBody } from '../shape/assembly/scene';
import { edgesOf } from '../shape/brep';
import type { Edge, Face } from '../shape/brep';
import { compound, leaf, oneOrCompound } from './shape';
import type { Shape } from './shape';
import type { StepColours } from './step-colours';

/** Open CASCADE splits a shell into the sets of faces that hang together by their edges. These are their places. */
function lumpsOf(faces: readonly Face[]): { places: number[]; isClosed: boolean }[] {
  const users = new MultiMap<Edge, number>();
  for (const [place, { loops }] of faces.entries())
    for (const { uses } of loops) for (const { edge } of uses) users.add(edge, place);
  const taken = new Set<number>();
  const lumps = [];
  for (const start of faces.keys()) {
    if (taken.has(start)) continue;
    const lump = new Set([start]);
    let isClosed = true;
    for (const place of lump) {
      taken.add(place);
      for (const edge of edgesOf([faces[place]])) {
        isClosed &&= users.all(edge).length > 1;
        for (const other of users.all(edge)) lump.add(other);
      }
    }
    lumps.push({ places: [...lump].sort((a, b) => a - b), isClosed });
  }
  return lumps;
}

/** The same for all occurrences of the body. */
export function bodyShape(body: SceneBody, { kind, faces, id }: BodyMesh, colours: StepColours): Shape {
  const { model } = body.shapes;
  const colour = colours.of(id, body);
  const all = [...faces.keys()];
  if (faces.length === 0) return compound([]);
  if (isA(model, id, 'FACE')) return leaf('FACE', all);
  if (isA(model, id, 'GEOMETRIC_SET')) return compound([leaf('FACE', all)]);
  const { shells, patches } = body.shapes.body(body.item);
  const isSolid = kind === 'solid';
  if (patches.length > 0 || (isSolid && (shells.length > 1 || !shells[0].declared)))
    return leaf(isSolid ? 'SOLID' : 'SHELL', all, colour);

  let done = 0;
  const pieces = shells.map((shell) => {
    const own = distinctFaceUses(shell).map(({ face }) => face);
    const first = done;
    done += own.length;
    const lumps = lumpsOf(own);
    const paint = isSolid ? colour : (colours.of(shell.id, body) ?? (shells.length === 1 ? colour : undefined));
    const shapes = lumps.map(({ places, isClosed }) => {
      const run = places.map((place) => first + place);
      return leaf(isSolid && (isClosed || lumps.length === 1) ? 'SOLID' : 'SHELL', run, paint);
    });
    return oneOrCompound(shapes);
  });
  return oneOrCompound(pieces);
}
