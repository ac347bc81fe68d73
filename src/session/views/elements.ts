import { DerivedKey } from '../../base/derived';
import { isA } from '../../entities/entity';
import type { Model } from '../../model/model';
import { forEachReference } from '../../part21/value';
import type { Scene } from '../../shape/assembly/scene';
import type { Shapes } from '../../shape/shapes';
import type { Elements } from '../view-data';

type Kind = 'bodies' | 'faces' | 'edges' | 'vertices';

/** A shared direction or point can lead to half the file; this many instances are enough to look at. */
const MAX_VISITS = 5000;

/** Instances that stand for what they are made of. Any other stands for what is made of it. */
const WHOLES = ['FACE_BOUND', 'EDGE_LOOP', 'VERTEX_LOOP', 'ORIENTED_EDGE', 'ORIENTED_FACE', 'CONNECTED_FACE_SET'];

/** The keys of the bodies of each file, by their item and by their representation. */
type BodyKeys = Map<Shapes, Map<number, number[]>>;

const BODY_KEYS = new DerivedKey<BodyKeys>('body keys');

function listBodyKeys(scene: Scene): BodyKeys {
  const byFile: BodyKeys = new Map();
  for (const { key, item, shapes } of scene.bodies) {
    const keys = byFile.get(shapes) ?? new Map<number, number[]>();
    byFile.set(shapes, keys);
    for (const id of [item.id, item.representation ?? item.id]) if (!keys.get(id)?.push(key)) keys.set(id, [key]);
  }
  return byFile;
}

/** The drawn elements that stand for the first instance that has any, and those of the same kind for the others. */
export function findElements(scene: Scene, shapes: Shapes, instances: readonly number[]): Elements {
  const { model } = shapes;
  const keysOf = scene.derived.obtain(BODY_KEYS, () => listBodyKeys(scene)).get(shapes) ?? new Map<number, number[]>();
  const kindOf = (id: number): Kind | undefined => {
    if (keysOf.has(id)) return 'bodies';
    if (WHOLES.some((name) => isA(model, id, name))) return undefined;
    if (['FACE', 'TESSELLATED_FACE', 'TESSELLATED_SURFACE_SET'].some((name) => isA(model, id, name))) return 'faces';
    if (isA(model, id, 'EDGE') || isA(model, id, 'POLY_LOOP')) return 'edges';
    return isA(model, id, 'VERTEX_POINT') ? 'vertices' : undefined;
  };
  const search = (start: number): [Kind, number][] => {
    const down = WHOLES.some((name) => isA(model, start, name));
    const found: [Kind, number][] = [];
    const seen = new Set([start]);
    for (const id of seen) {
      const kind = kindOf(id);
      if (kind) found.push([kind, id]);
      else if (down) model.get(id)?.records.forEach(({ values }) => forEachReference(values, (next) => seen.add(next)));
      else if (seen.size < MAX_VISITS) {
        const users = model.referrers(id);
        // A member of a geometric set is drawn under its own number.
        if (users.some((user) => isA(model, user, 'GEOMETRIC_SET'))) found.push([looseKind(model, id), id]);
        else for (const user of users) seen.add(user);
      }
    }
    return found;
  };

  const elements = {
    bodies: new Set<number>(),
    faces: new Set<number>(),
    edges: new Set<number>(),
    vertices: new Set<number>(),
  };
  const lead = instances.findIndex((id) => search(id).length > 0);
  const first = lead < 0 ? [] : search(instances[lead]);
  const peers = instances.slice(lead + 1).flatMap((id): [Kind, number][] => {
    const kind = kindOf(id);
    return kind && kind === kindOf(instances[lead]) ? [[kind, id]] : [];
  });
  for (const [kind, id] of [...first, ...peers]) {
    for (const element of kind === 'bodies' ? (keysOf.get(id) ?? []) : [id]) elements[kind].add(element);
  }
  return {
    bodies: [...elements.bodies],
    faces: [...elements.faces],
    edges: [...elements.edges],
    vertices: [...elements.vertices],
  };
}

function looseKind(model: Model, id: number): Kind {
  return isA(model, id, 'SURFACE') ? 'faces' : isA(model, id, 'CURVE') ? 'edges' : 'vertices';
}
