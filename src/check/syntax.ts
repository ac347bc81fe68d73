import type { ProblemKind, SyntaxProblem } from '../part21/problem';
import type { Check } from './check';
import { finding } from './finding';
import type { Code, Severity } from './finding';

const PROBLEMS: Record<ProblemKind, [Severity, string, string]> = {
  'malformed-instance': [
    'violation',
    'Malformed instance',
    'The text of an instance breaks the grammar of Part 21. Its parameters from that place on are lost; reading resumes at the next instance.',
  ],
  'malformed-value': [
    'violation',
    'Unreadable value',
    'A parameter is empty or is no Part 21 value, such as a number that overflowed in the exporter. Nothing is put in its place, so whatever depends on it is unusable.',
  ],
  'loose-spelling': [
    'violation',
    'Loose spelling',
    'A keyword is not in capitals, or a real lacks its point or capital E. Steplens reads it as meant; strict readers stop here.',
  ],
  'malformed-string': [
    'violation',
    'Malformed string',
    'An apostrophe or backslash in a string is not doubled, or an escape is incomplete. Steplens keeps the text as written; other readers may lose their place.',
  ],
  'raw-characters': [
    'warning',
    'Characters outside ASCII',
    'A string holds characters that are not escaped. Only edition 3 of Part 21 allows that, and only as UTF-8; older readers may garble the name.',
  ],
  'missing-semicolon': [
    'violation',
    'Missing semicolon',
    'A statement runs into the next one. Steplens reads both; other readers may lose one or stop.',
  ],
  'duplicate-id': [
    'violation',
    'Instance number used twice',
    'Two instances have the same number, so references to it are ambiguous. Steplens uses the first.',
  ],
  'stray-text': ['violation', 'Stray text', 'Text between instances is neither an instance nor a comment.'],
  'outside-text': [
    'warning',
    'Text outside the exchange structure',
    'Something stands before the first keyword or after the last. Some readers refuse such a file.',
  ],
  'missing-keyword': [
    'violation',
    'Missing section keyword',
    'A keyword that opens or closes the file or one of its sections is missing.',
  ],
  'skipped-section': [
    'limitation',
    'Section not read',
    'Steplens does not read the anchor, reference and signature sections of Part 21 edition 3.',
  ],
  truncated: [
    'violation',
    'File cut short',
    'The file ends before its closing keyword, usually because a download, copy or export was interrupted. What is missing cannot be repaired: get the file again.',
  ],
};

const CODES = new Map<string, Code>(
  Object.entries(PROBLEMS).map(([kind, [severity, title, explanation]]) => [
    kind,
    { code: `syntax.${kind}`, level: 0, severity, title, explanation },
  ]),
);

const ROWS_PER_STEP = 4096;

export const SYNTAX_CHECK: Check = {
  task: 'Checking syntax',
  level: 0,
  codes: [...CODES.values()],
  *run({ model, report }) {
    const { file, changes } = model;
    const { table } = file;
    const tell = ({ kind, message, offset, id }: SyntaxProblem) => {
      const code = CODES.get(kind) as Code;
      report(finding(code, message, id === undefined ? [] : [id], file.lines.position(offset)));
    };
    file.problems.forEach(tell);

    let id = 0;
    const told = new Set<ProblemKind>();
    const complain = (kind: ProblemKind, message: string, offset: number) => {
      if (!told.has(kind)) tell({ kind, message: `#${id}: ${message}`, offset, id });
      told.add(kind);
    };
    for (let row = 0; row < table.count; row++) {
      if (row % ROWS_PER_STEP === 0) yield row / table.count;
      id = table.ids[row];
      if (told.size > 0) told.clear();
      // An edited instance is written anew, and the one in which the file breaks off has its finding already.
      if (!changes.has(id) && table.starts[row] !== file.brokenOffAt) file.decode(row, complain);
    }
  },
};
