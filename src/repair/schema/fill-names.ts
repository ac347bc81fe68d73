import { count } from '../../base/wording';
import type { Repair } from '../repair';
import { correctAttributes } from './attribute-types';
import type { Correction } from './attribute-types';

const EMPTY_TEXT: Correction = {
  requiredOnly: true,
  suits: (type) => type.kind === 'type' && /^(label|text)$/i.test(type.name),
  apply: (value) => value ?? '',
};

export const FILL_NAMES: Repair = {
  name: 'fill-names',
  kind: 'safe',
  title: 'Write missing names as empty ones',
  explanation: 'A name or description that the schema requires and the file omits becomes an empty text.',
  // Rules are not evaluated on an instance that is malformed.
  uncovers: ['rule.where'],
  treats: ['schema.missing-value'],
  summarise: (mended) => `Gave ${count(mended, 'instance')} an empty name or description in place of none.`,
  mendFile: (context) => correctAttributes(context, EMPTY_TEXT),
};
