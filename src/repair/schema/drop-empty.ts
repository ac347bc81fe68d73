import { count } from '../../base/wording';
import { STRUCTURE_CODES as CODES } from '../../check/schema/codes';
import type { Repair } from '../repair';
import { Conformance, mendEach, suspects } from './conformance';
import { Pruning } from './pruning';
import { SHAPE_ITEM } from './roles';

const TREATS = [
  ...[CODES.dangling, CODES.wrongReference, CODES.size, CODES.missingValue].map(({ code }) => code),
  'syntax.malformed-value',
];

export const DROP_EMPTY: Repair = {
  name: 'drop-empty',
  kind: 'safe',
  title: 'Drop what is empty or refers to nothing',
  explanation:
    'A member of a set that names nothing is taken out. A layer, style, property or the like that is empty, has lost what it is about or has no number for its value, is deleted along with what only points to it. Whatever a shape, an assembly or a tolerance needs stays, and stays reported.',
  treats: TREATS,
  uncovers: ['rule.'],
  summarise: (mended) => `Dropped what was empty or referred to nothing in ${count(mended, 'place')}.`,
  *mendFile(context) {
    const { model, decline } = context;
    // What is missing may be in the text that could not be read, and the references are the only sign of it.
    const isUnread = model.file.problems.some(
      ({ kind, cure }) => !cure && ['truncated', 'stray-text', 'open-comment'].includes(kind),
    );
    if (isUnread || model.file.anchors.length > 0) return 0;
    const conformance = new Conformance(context);
    const pruning = new Pruning(conformance);
    const left: number[] = [];
    const mended = yield* mendEach(suspects(context, TREATS), (id) => {
      const outcome = pruning.prune(id);
      // Broken geometry is for the repairs of the shape to speak of.
      if (typeof outcome === 'object' && !conformance.is(id, SHAPE_ITEM)) left.push(id);
      return outcome === true;
    });
    if (left.length > 0)
      decline(
        'a shape, an assembly or a tolerance needs what is missing, and it cannot be made up',
        ...left.slice(0, 20),
      );
    return mended;
  },
};
