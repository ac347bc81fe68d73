import type { ProblemKind, SyntaxProblem } from '../part21/problem';
import type { Check } from './check';
import { finding } from './finding';
import type { Code } from './finding';

const PROBLEMS: Record<ProblemKind, Omit<Code, 'code' | 'level'>> = {
  'malformed-instance': {
    severity: 'violation',
    title: 'Malformed instance',
    explanation:
      'The text of an instance breaks the grammar of Part 21. Its parameters from that place on are lost; reading resumes at the next instance.',
    cause: 'A fault in the exporter, an edit by hand, or damage in transfer.',
    remedy: 'Correct the text at the line given, or export the file again. What was lost cannot be guessed.',
  },
  'malformed-value': {
    severity: 'violation',
    title: 'Unreadable value',
    explanation:
      'A parameter is empty or is no Part 21 value, such as a number that overflowed in the exporter. Nothing is put in its place, so whatever depends on it is unusable.',
    cause: 'The exporter printed a number that is infinite or undefined, or used a decimal comma.',
    remedy: 'Correct the value at the line given, or mend the feature in the source system and export again.',
  },
  'loose-spelling': {
    severity: 'violation',
    title: 'Loose spelling',
    explanation:
      'A keyword is not in capitals, or a real lacks its point or capital E. Steplens reads it as meant; strict readers stop here.',
    cause: 'A script or a simple exporter printed keywords and numbers in the style of its own language.',
    remedy: '`fix-syntax` spells them as the standard asks.',
  },
  'malformed-string': {
    severity: 'violation',
    title: 'Malformed string',
    explanation:
      'An apostrophe or backslash in a string is not doubled, or an escape is incomplete. Steplens keeps the text as written; other readers may lose their place.',
    cause: 'A name or Windows path was copied into the file without being escaped.',
    remedy: '`fix-syntax` escapes the text.',
  },
  'raw-characters': {
    severity: 'warning',
    title: 'Characters outside ASCII',
    explanation:
      'A string holds characters that are not escaped. Only edition 3 of Part 21 allows that, and only as UTF-8; older readers may garble the name.',
    cause: 'The exporter wrote a name in UTF-8 or in the code page of its machine.',
    remedy: '`fix-syntax` escapes the characters, when it is named or the file also has faults.',
  },
  'missing-semicolon': {
    severity: 'violation',
    title: 'Missing semicolon',
    explanation: 'A statement runs into the next one. Steplens reads both; other readers may lose one or stop.',
    cause: 'An edit by hand, or a script that joins files.',
    remedy: '`fix-syntax` adds the semicolon.',
  },
  'duplicate-id': {
    severity: 'violation',
    title: 'Instance number used twice',
    explanation: 'Two instances have the same number, so references to it are ambiguous. Steplens uses the first.',
    cause: 'Two files were joined without renumbering, or lines were copied by hand.',
    remedy: '`fix-syntax` removes an exact copy. If the two differ, export the file again.',
  },
  'open-comment': {
    severity: 'violation',
    title: 'Comment never closed',
    explanation:
      'A comment has no end. Steplens goes on at the next instance; other readers take the whole rest of the file for the comment.',
    cause: 'An edit by hand.',
    remedy: 'Close the comment where it was meant to end.',
  },
  'stray-text': {
    severity: 'violation',
    title: 'Stray text',
    explanation: 'Text between instances is neither an instance nor a comment.',
    cause: 'A comment lost its delimiters, or a message of the exporter ended up in the file.',
    remedy: '`fix-syntax` removes it. If the text is the rest of an instance, export the file again.',
  },
  'outside-text': {
    severity: 'warning',
    title: 'Text outside the exchange structure',
    explanation: 'Something stands before the first keyword or after the last. Some readers refuse such a file.',
    cause: 'An editor, a mail program or a data management system added a mark, a heading or padding.',
    remedy: '`fix-syntax` removes it, when it is named or the file also has faults.',
  },
  'missing-keyword': {
    severity: 'violation',
    title: 'Missing section keyword',
    explanation: 'A keyword that opens or closes the file or one of its sections is missing.',
    cause: 'The file was put together by hand or by a script.',
    remedy: '`fix-syntax` completes the outline of the file.',
  },
  'skipped-section': {
    severity: 'limitation',
    title: 'Section not read',
    explanation: 'Steplens does not read the anchor, reference and signature sections of Part 21 edition 3.',
    cause: 'The file links to other files by address, or is signed.',
    remedy: 'If the model depends on those links, ask for a file that is complete in itself.',
  },
  truncated: {
    severity: 'violation',
    title: 'File cut short',
    explanation: 'The file ends before its closing keyword. Whatever followed is missing from the model.',
    cause: 'A download, copy or export was interrupted, or the disk was full.',
    remedy: 'Get the file again. What is missing cannot be repaired.',
  },
};

const CODES = new Map<string, Code>(
  Object.entries(PROBLEMS).map(([kind, words]) => [kind, { code: `syntax.${kind}`, level: 0, ...words }]),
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
