import { Evaluator, HEADER_SCHEMA } from '../../express';
import type { Check } from '../check';
import { finding } from '../finding';
import type { Code } from '../finding';
import { compileRecord, faultMessage } from './records';
import type { OnFault } from './records';
import { ValueChecks } from './values';
import { listed } from './wording';

const REQUIRED = ['FILE_DESCRIPTION', 'FILE_NAME', 'FILE_SCHEMA'];

const OUTLINE: Code = {
  code: 'header.entities',
  level: 0,
  severity: 'violation',
  title: 'Header entity missing or out of place',
  explanation:
    'A header begins with FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA, once each and in that order. After them only the entities of Part 21 and user-defined ones, marked "!", may follow.',
  cause: 'The header was written by a script or edited by hand.',
  remedy: '`fix-header` completes the header and puts it in order.',
};

const INVALID: Code = {
  code: 'header.invalid-value',
  level: 0,
  severity: 'violation',
  title: 'Invalid header value',
  explanation:
    'A header entity has the wrong number of parameters, or one that is missing, too long or of the wrong type. The shape is not affected, but strict readers refuse the file.',
  cause: 'The exporter wrote "$" or a single string where Part 21 wants a string or a list.',
  remedy: '`fix-header` gives each entity the parameters that it needs, and leaves blank what is missing.',
};

const EMPTY_LIST: Code = {
  code: 'header.empty-list',
  level: 0,
  severity: 'warning',
  title: 'Empty list in the header',
  explanation:
    "Each list in the header needs an element, if only an empty string: ('') and not (). Many exporters leave it out, and nearly all readers accept that.",
  cause: 'No author, organisation or description was set in the exporter.',
  remedy: '`fix-header` adds an empty string, if it is chosen on its own or the file also has faults.',
};

function outlineFaults(names: readonly string[], cutShort: boolean): string[] {
  const present = REQUIRED.filter((name) => names.includes(name));
  const missing = REQUIRED.filter((name) => !names.includes(name));
  const repeated = REQUIRED.filter((name) => names.indexOf(name) !== names.lastIndexOf(name));
  const faults = [];
  if (missing.length > 0 && !cutShort) faults.push(`The header lacks ${listed(missing, 'and')}.`);
  if (repeated.length > 0) faults.push(`The header has ${listed(repeated, 'and')} more than once.`);
  else if (present.some((name, i) => names[i] !== name)) {
    faults.push(
      `The header begins with ${listed(names.slice(0, present.length), 'and')}, but expected ${listed(present, 'and')}.`,
    );
  }
  return faults;
}

export const HEADER_CHECK: Check = {
  task: 'Checking the header',
  level: 0,
  codes: [OUTLINE, INVALID, EMPTY_LIST],
  *run({ model, report }) {
    yield 0;
    const { header, lines, problems, table } = model.file;
    // The syntax check speaks of a header that is not there at all, or in which the file ends.
    if (header.length === 0 && problems.some(({ kind }) => kind === 'missing-keyword')) return;
    const cutShort = table.count === 0 && problems.some(({ kind }) => kind === 'truncated');
    const start = lines.position(header[0]?.offset ?? 0);
    const names = header.map((record) => record.name);
    for (const message of outlineFaults(names, cutShort)) report(finding(OUTLINE, message, [], start));

    const schema = HEADER_SCHEMA;
    const checks = new ValueChecks(schema, model, new Evaluator(schema, model));
    for (const { name, values, offset, damaged } of header) {
      if (damaged || name.startsWith('!')) continue;
      const tell = (code: Code, message: string) => report(finding(code, message, [], lines.position(offset)));
      const onFault: OnFault = (_id, record, attribute, fault) =>
        tell(fault.isEmptyAggregate ? EMPTY_LIST : INVALID, faultMessage(record, attribute, fault));
      const layout = schema.layoutOf({ names: [name], complex: false });
      if (layout.unknown.length > 0) tell(OUTLINE, `${name} is not an entity of the header.`);
      compileRecord(layout.records[0], layout, schema, checks, onFault)(values, 0);
    }
  },
};
