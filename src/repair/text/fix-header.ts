import { count } from '../../base/wording';
import { Entity } from '../../entities/entity';
import type { Model } from '../../model/model';
import { formatRecord, formatValue } from '../../part21/format';
import { DERIVED, isIntact } from '../../part21/value';
import type { EntityRecord, Value } from '../../part21/value';
import type { Repair } from '../repair';
import { setHeader } from './header';

/** The entities that every header begins with, and what stands for each parameter that says nothing. */
const BLANKS: Readonly<Record<string, readonly (string | string[])[]>> = {
  FILE_DESCRIPTION: [[''], '2;1'],
  FILE_NAME: ['', '', [''], [''], '', '', ''],
  FILE_SCHEMA: [['']],
};
/** Part 21 allows 256 characters in a line of the header. */
const LINE = /[^]{1,256}/gu;

function linesOf(value: Value | undefined): string[] {
  if (value === undefined || value === null || value === DERIVED) return [];
  if (Array.isArray(value)) return value.flatMap(linesOf);
  return [typeof value === 'string' ? value : formatValue(value)];
}

function wellFormed({ name, values }: EntityRecord, thorough: boolean): EntityRecord {
  const blanks = BLANKS[name];
  const own = blanks.map((blank, i): Value => {
    const value = values[i];
    const lines = linesOf(value);
    if (!Array.isArray(blank)) return lines.length > 0 ? lines.join(', ') : blank;
    if (lines.length === 0) return Array.isArray(value) && !thorough ? value : blank;
    return name === 'FILE_SCHEMA' ? [...new Set(lines)] : lines.flatMap((line) => line.match(LINE) ?? '');
  });
  const surplus = values.slice(blanks.length);
  return { name, values: linesOf(surplus).join('') === '' ? own : [...own, ...surplus] };
}

/** The data may name its schema; otherwise it is not guessed. */
function schemaRecord(model: Model): EntityRecord[] {
  const protocol = 'APPLICATION_PROTOCOL_DEFINITION';
  const name = model
    .idsNamed(protocol)
    .map((id) => Entity.read(model, id, protocol).text('applicationInterpretedModelSchemaName'))
    .find(Boolean);
  return name ? [{ name: 'FILE_SCHEMA', values: [[name.toUpperCase()]] }] : [];
}

export const FIX_HEADER: Repair = {
  name: 'fix-header',
  kind: 'safe',
  title: 'Fix the header',
  explanation:
    'The three entities of the header are put in order, each with the parameters that Part 21 asks for. What is missing is left blank; a missing schema name is taken from the data.',
  // A file that names no schema is not checked against one.
  uncovers: ['schema.', 'rule.'],
  summarise: (mended) => `Corrected ${count(mended, 'entity', 'entities')} of the header.`,
  mendFile({ model, thorough }) {
    const { header, headerEnd } = model.file;
    if (headerEnd < 0 || header.some((record) => !isIntact({ records: [record], damaged: record.damaged }))) return 0;
    const records = [...new Map(header.map((record) => [formatRecord(record), record])).values()];
    const required = Object.keys(BLANKS).flatMap((name) => {
      const given = records.filter((record) => record.name === name);
      if (name === 'FILE_SCHEMA' && model.file.schemaNames.length === 0) {
        const named = schemaRecord(model);
        return named.length > 0 ? named : given;
      }
      return (given.length > 0 ? given : [{ name, values: [] }]).map((record) => wellFormed(record, thorough));
    });
    return setHeader(model, [...required, ...records.filter(({ name }) => !Object.hasOwn(BLANKS, name))]);
  },
};
