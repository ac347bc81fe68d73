import { count } from '../../base/wording';
import { Entity } from '../../entities/entity';
import { HEADER_SCHEMA } from '../../express';
import type { Model } from '../../model/model';
import { formatRecord, formatValue } from '../../part21/format';
import { DERIVED } from '../../part21/value';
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
const LINE_LENGTH = 256;
const LINE = new RegExp(`[^]{1,${LINE_LENGTH}}`, 'gu');

function linesOf(value: Value | undefined): string[] {
  if (value === undefined || value === null || value === DERIVED) return [];
  if (Array.isArray(value)) return value.flatMap(linesOf);
  return [typeof value === 'string' ? value : formatValue(value)];
}

function wellFormed({ name, values }: EntityRecord, thorough: boolean): EntityRecord {
  const blanks = BLANKS[name];
  const own = blanks.map((blank, i): Value => {
    const value = values[i];
    const isLast = i === blanks.length - 1 && name !== 'FILE_DESCRIPTION';
    const lines = [...linesOf(value), ...(isLast ? linesOf(values.slice(i + 1)).filter(Boolean) : [])];
    // The end of a path says more than its start.
    if (!Array.isArray(blank))
      return lines.length > 0 ? shortened(lines.join(', '), name === 'FILE_NAME' && i === 0) : blank;
    if (lines.length === 0) return Array.isArray(value) && !thorough ? value : blank;
    return name === 'FILE_SCHEMA' ? [...new Set(lines)] : lines.flatMap((line) => line.match(LINE) ?? '');
  });
  const surplus = name === 'FILE_DESCRIPTION' ? values.slice(blanks.length) : [];
  return { name, values: linesOf(surplus).join('') === '' ? own : [...own, ...surplus] };
}

function shortened(text: string, fromStart: boolean): string {
  const characters = [...text];
  return (fromStart ? characters.slice(-LINE_LENGTH) : characters.slice(0, LINE_LENGTH)).join('');
}

/** Part 21 lets anything stand in the header that is marked as user-defined. */
function marked(record: EntityRecord): EntityRecord {
  return record.name.startsWith('!') || HEADER_SCHEMA.entity(record.name)
    ? record
    : { ...record, name: `!${record.name}` };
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
    'The three entities of the header are put in order, each with the parameters that Part 21 asks for. What is missing is left blank; a missing schema name is taken from the data. A text is cut to the 256 characters allowed, and an unknown entity is marked as user-defined.',
  // A file that names no schema is not checked against one.
  uncovers: ['schema.', 'rule.'],
  summarise: (mended) => `Corrected ${count(mended, 'entity', 'entities')} of the header.`,
  mendFile({ model, thorough }) {
    const { header, headerEnd } = model.file;
    if (headerEnd < 0 || header.some(({ damaged }) => damaged)) return 0;
    const records = [...new Map(header.map((record) => [formatRecord(record), record])).values()];
    const required = Object.keys(BLANKS).flatMap((name) => {
      const given = records.filter((record) => record.name === name);
      if (name === 'FILE_SCHEMA' && model.file.schemaNames.length === 0) {
        const named = schemaRecord(model);
        return named.length > 0 ? named : given;
      }
      return (given.length > 0 ? given : [{ name, values: [] }]).map((record) => wellFormed(record, thorough));
    });
    return setHeader(model, [...required, ...records.filter(({ name }) => !Object.hasOwn(BLANKS, name)).map(marked)]);
  },
};
