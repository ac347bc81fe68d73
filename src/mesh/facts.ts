import type { Body, Face } from '../shape/brep';
import { meshBody } from './body-mesher';
import type { MeshedBody } from './body-mesher';
import type { FaceFacts } from './face-mesher';
import { DEFAULT_QUALITY } from './quality';
import type { Quality } from './quality';

/** What checks and repairs learn from a body's mesh. It is small, so it is kept and no body is meshed twice. */
export interface BodyFacts {
  readonly quality: Quality;
  /** In millimetres. */
  readonly chord: number;
  readonly faces: ReadonlyMap<Face, FaceFacts>;
}

const known = new WeakMap<Body, BodyFacts>();

export function rememberFacts({ body, boundaries, meshes }: MeshedBody, quality: Quality): BodyFacts {
  const faces = new Map<Face, FaceFacts>();
  for (const [
    face,
    { area, volume, uses, backwards, areaDoubt, doubtfulSense, placement, coarse, patchedArea, failure },
  ] of meshes) {
    faces.set(face, {
      face,
      area,
      volume,
      uses,
      backwards,
      areaDoubt,
      doubtfulSense,
      placement,
      coarse,
      patchedArea,
      failure,
    });
  }
  const facts = { quality, chord: boundaries.tolerance.chord, faces };
  known.set(body, facts);
  return facts;
}

/** From a mesh at least as fine as asked; from the last one made, however coarse, if `quality` is null. */
export function* factsOf(body: Body, quality: Quality | null = DEFAULT_QUALITY): Generator<number, BodyFacts, void> {
  const facts = known.get(body);
  if (facts && (!quality || (facts.quality.chord <= quality.chord && facts.quality.angle <= quality.angle)))
    return facts;
  quality ??= DEFAULT_QUALITY;
  return rememberFacts(yield* meshBody(body, quality), quality);
}
