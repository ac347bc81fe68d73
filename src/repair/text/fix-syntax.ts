import { count } from '../../base/wording';
import type { Work } from '../../base/work';
import { baseOf } from '../../express/dictionary/declarations';
import type { Type } from '../../express/dictionary/declarations';
import { choicesOf } from '../../express/dictionary/selects';
import type { Model } from '../../model/model';
import { formatInstance, formatRecord } from '../../part21/format';
import type { ProblemKind } from '../../part21/problem';
import { Int, Typed, isIntact } from '../../part21/value';
import { newlineOf, wholeLines } from '../../part21/writer';
import type { Splice } from '../../part21/writer';
import type { Repair, RepairContext } from '../repair';
import { correctAttributes } from '../schema/attribute-types';
import type { Correction } from '../schema/attribute-types';
import { suspects } from '../schema/conformance';

const MISSPELLINGS: readonly ProblemKind[] = ['loose-spelling', 'malformed-string', 'raw-characters'];
const HARMLESS: readonly ProblemKind[] = ['raw-characters', 'outside-text'];
const ROWS_PER_STEP = 4096;
/** One keyword put in can show that another is missing; the outline has few enough for this many rounds. */
const ROUNDS = 4;

/** The name that a number must have in a select, if just one of its choices is a number, and that a real. */
function onlyRealChoice(type: Type): string | undefined {
  if (type.kind !== 'select') return undefined;
  const { types, extensible, incomplete } = choicesOf(type);
  const numeric = [...types].filter((each) => ['real', 'integer', 'number'].includes(baseOf(each).kind));
  if (incomplete || numeric.length !== 1 || extensible.some((each) => !each.entitiesOnly)) return undefined;
  return baseOf(numeric[0]).kind === 'real' ? numeric[0].name.toUpperCase() : undefined;
}

const PROPER_REALS: Correction = {
  suits: (type) => type.kind === 'real' || onlyRealChoice(type) !== undefined,
  apply(value, type) {
    const real = value instanceof Int ? value.value : value;
    const name = typeof real === 'number' ? onlyRealChoice(type) : undefined;
    return name ? new Typed(name, real) : real;
  },
};

type Wanted = (kind: ProblemKind) => boolean;

function outlineCures({ file }: Model, wanted: Wanted): Splice[] {
  const newline = newlineOf(file.bytes);
  return file.problems.flatMap(({ kind, offset, id, cure }) => {
    if (!cure || !wanted(kind)) return [];
    if (cure.text === '') return wholeLines(file.bytes, offset, cure.end);
    return { start: offset, end: cure.end, text: cure.text.replaceAll('\n', newline), id };
  });
}

function* respellings(context: RepairContext, wanted: Wanted): Work<Splice[]> {
  const { file, changes } = context.model;
  const { table, header, problems } = file;
  const counts = (kind: ProblemKind) => MISSPELLINGS.includes(kind) && wanted(kind);
  const splices: Splice[] = header
    .filter((record) => isIntact({ records: [record], damaged: record.damaged }))
    .filter(({ offset, end }) =>
      problems.some((each) => counts(each.kind) && each.offset >= offset && each.offset < end),
    )
    .map((record) => ({ start: record.offset, end: record.end, text: `${formatRecord(record)};` }));
  const kinds: ProblemKind[] = [];
  const complain = (kind: ProblemKind) => kinds.push(kind);
  const rows = suspects(context, ['syntax.'])
    .map((id) => table.rowOf(id))
    .filter((row) => row >= 0);
  for (const [done, row] of rows.entries()) {
    if (done % ROWS_PER_STEP === 0) yield done / rows.length;
    kinds.length = 0;
    const instance = file.decode(row, complain);
    if (!kinds.some(counts) || !isIntact(instance) || changes.has(instance.id)) continue;
    splices.push({ start: table.starts[row], end: table.ends[row], text: formatInstance(instance), id: instance.id });
  }
  return splices;
}

export const FIX_SYNTAX: Repair = {
  name: 'fix-syntax',
  kind: 'safe',
  title: 'Fix syntax and encoding',
  explanation:
    'The text is written as Steplens read it: UTF-16 as ASCII, keywords in capitals, reals with their point and, in a select that allows just one, their type name, strings escaped, missing semicolons and section keywords put in, stray text and exact copies of an instance taken out. What could not be read is not guessed.',
  tidies: ['syntax.', 'input.', 'schema.integer-for-real', 'schema.wrong-type'],
  uncovers: ['header.', 'syntax.data-section', 'rule.where'],
  summarise: (mended) => `Corrected the text in ${count(mended, 'place')}.`,
  *mendFile(context) {
    const { model, thorough } = context;
    const wanted: Wanted = (kind) => thorough || !HARMLESS.includes(kind);
    const before = model.textEdits.length;
    // Any copy is written in bytes; this sees to it that there is one.
    if (!model.isModified && model.file.reading.formerly?.some(({ kind }) => kind === 'wide-text'))
      model.rewrite([{ start: 0, end: 0, text: '' }]);
    for (let round = 0; round < ROUNDS; round++) model.rewrite(outlineCures(model, wanted));
    model.rewrite(yield* respellings(context, wanted));
    return model.textEdits.length - before + (thorough ? yield* correctAttributes(context, PROPER_REALS) : 0);
  },
};
