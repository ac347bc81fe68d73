import { count } from '../../base/wording';
import { Entity, isA, optional } from '../../entities/entity';
import type { Model } from '../../model/model';
import { isIntact } from '../../part21/value';
import type { Repair } from '../repair';
import { mendEach, suspects } from '../schema/conformance';
import { contextOf, setContext } from './contexts';

const PLACING = 'REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION';

function sidesOf(model: Model, id: number): number[] {
  const link = optional(() => Entity.read(model, id, 'REPRESENTATION_RELATIONSHIP'));
  return [link?.optionalRef('rep1'), link?.optionalRef('rep2')].filter((side) => side !== undefined);
}

function separate(model: Model, id: number): boolean {
  const [placed, holder] = sidesOf(model, id);
  const shared = holder === undefined || placed === holder ? undefined : contextOf(model, holder);
  const original = shared === undefined ? undefined : model.get(shared);
  if (!original || !isIntact(original) || contextOf(model, placed) !== shared) return false;
  const copy = model.insert({ ...original, id: model.nextId });
  // Those that are joined with no transformation are in one space, and stay so.
  const together = new Set([placed]);
  for (const representation of together) {
    setContext(model, representation, copy);
    for (const link of model.referrers(representation).filter((user) => !isA(model, user, PLACING)))
      for (const side of sidesOf(model, link))
        if (side !== holder && contextOf(model, side) === shared) together.add(side);
  }
  return true;
}

export const SEPARATE_CONTEXTS: Repair = {
  name: 'separate-contexts',
  kind: 'safe',
  title: 'Give each placed part a context of its own',
  explanation:
    'A context is a coordinate space, so a part and the assembly that places it may not share one. The part gets a copy, with the same units and uncertainty.',
  treats: ['rule.where'],
  summarise: (mended) => `Gave ${count(mended, 'part')} a context apart from that of its assembly.`,
  mendFile(context) {
    const { model } = context;
    const links = suspects(context, ['rule.where']).filter((id) => isA(model, id, PLACING));
    return mendEach(links, (id) => separate(model, id));
  },
};
