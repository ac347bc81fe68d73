import { count } from '../../base/wording';
import { formatValue } from '../../part21/format';
import type { Repair } from '../repair';
import { correctAttributes } from './attribute-types';
import type { Correction } from './attribute-types';

const EACH_ONCE: Correction = {
  suits: (type) => type.kind === 'set',
  apply(value) {
    if (!Array.isArray(value) || value.length < 2) return value;
    const members = new Map(value.map((member) => [formatValue(member), member]));
    return members.size < value.length ? [...members.values()] : value;
  },
};

export const REMOVE_REPEATED_MEMBERS: Repair = {
  name: 'remove-repeated-members',
  kind: 'safe',
  title: 'List each member of a set once',
  explanation:
    'Wherever the schema asks for a SET, a member that is listed again keeps its first entry. Lists, in which a repeat has a meaning, are left alone.',
  // Rules are not evaluated on an instance that is malformed.
  uncovers: ['rule.where', 'geometry.inside-out'],
  treats: ['schema.', 'topology.repeated-'],
  summarise: (mended) => `Removed repeated members from ${count(mended, 'instance')}.`,
  mendFile: (context) => correctAttributes(context, EACH_ONCE),
};
