import type { Work } from '../../base/work';
import type { Body } from '../../shape/brep';
import { identityOf } from '../../shape/shapes';
import type { BodyRecord } from '../../shape/shapes';
import { DEFAULT_QUALITY } from '../quality';
import type { Quality } from '../quality';
import { meshBody } from './body-mesher';
import type { MeshedBody } from './body-mesher';
import type { DrawnBody } from './pack';
import { packFacts, unpackFacts } from './packed-facts';
import type { BodyFacts, PackedFacts } from './packed-facts';

export type { BodyFacts };

/** Degrees; half a radian. The checks allow for the error of the chord, so a wider turn than the default does no harm. */
const CHECKABLE_ANGLE = 28.65;

/** Facts are small, so they outlive the B-rep and no body is meshed twice for them. */
const kept = new WeakMap<object, PackedFacts>();
const unpacked = new WeakMap<Body, { readonly from: PackedFacts; readonly facts: BodyFacts }>();
const atHand = new WeakMap<Body, { meshed?: MeshedBody }>();

export const keptFacts = (record: BodyRecord): PackedFacts | undefined => kept.get(record);

/** Takes over what another thread has learnt. */
export function keepFacts(record: BodyRecord, facts: PackedFacts): void {
  kept.set(record, facts);
}

export function rememberFacts({ body, boundaries, meshes }: DrawnBody, quality: Quality): PackedFacts {
  const packed = packFacts(body, { quality, chord: boundaries.tolerance.chord, faces: meshes });
  kept.set(identityOf(body), packed);
  return packed;
}

function suffices({ chord, angle }: Quality, asked: Quality | null): boolean {
  return !asked || (chord <= asked.chord && angle <= (asked === DEFAULT_QUALITY ? CHECKABLE_ANGLE : asked.angle));
}

/** From a mesh at least as fine as asked; from the last one made, however coarse, if `quality` is null. */
export function* factsOf(body: Body, quality: Quality | null = DEFAULT_QUALITY): Work<BodyFacts> {
  let packed = kept.get(identityOf(body));
  if (!packed || !suffices(packed.quality, quality)) {
    quality ??= DEFAULT_QUALITY;
    packed = rememberFacts(yield* quality === DEFAULT_QUALITY ? meshOf(body) : meshBody(body, quality), quality);
  }
  let known = unpacked.get(body);
  if (known?.from !== packed) unpacked.set(body, (known = { from: packed, facts: unpackFacts(body, packed) }));
  return known.facts;
}

/** The mesh at the default quality. Within `sharingMesh` it is made once. */
export function* meshOf(body: Body): Work<MeshedBody> {
  const shared = atHand.get(body) ?? {};
  return (shared.meshed ??= yield* meshBody(body, DEFAULT_QUALITY));
}

/** Runs work in which several checks may need the body's triangles, and lets go of them afterwards. */
export function* sharingMesh<Result>(body: Body, work: Work<Result>): Work<Result> {
  atHand.set(body, {});
  try {
    return yield* work;
  } finally {
    atHand.delete(body);
  }
}
