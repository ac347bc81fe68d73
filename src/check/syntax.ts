import type { Model } from '../model/model';
import type { ProblemKind, SyntaxProblem } from '../part21/problem';
import { tokenize } from '../part21/tokens';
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
      'A string holds characters that are not escaped. Only edition 3 of Part 21 allows that, and only as UTF-8; older readers may garble the name. A file does not state its code page, so Steplens guesses one.',
    cause: 'The exporter wrote a name in UTF-8 or in the code page of its machine.',
    remedy:
      'If the names look wrong, choose the encoding under Characters or with `--encoding`. Then `fix-syntax` escapes them, if it is chosen on its own or the file also has faults.',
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
    remedy: '`fix-syntax` removes it, if it is chosen on its own or the file also has faults.',
  },
  'missing-keyword': {
    severity: 'violation',
    title: 'Missing section keyword',
    explanation: 'A keyword that opens or closes the file or one of its sections is missing.',
    cause: 'The file was put together by hand or by a script.',
    remedy: '`fix-syntax` completes the outline of the file.',
  },
  'data-section': {
    severity: 'violation',
    title: 'Faulty DATA keyword',
    explanation:
      "Where a file has several data sections, each must give a name of its own and one of the schemas in FILE_SCHEMA, as in DATA('a',('AP242')). Steplens reads them all as one.",
    cause: 'Files were joined by hand or by a script.',
    remedy: '`fix-syntax` names a section that gives nothing, if the file has one schema. Otherwise correct the line.',
  },
  'second-model': {
    severity: 'limitation',
    title: 'Second model in the file',
    explanation: 'Another exchange structure follows the end of the first. Steplens reads only the first.',
    cause: 'Two files were joined, or an export was appended to an earlier one.',
    remedy: 'Cut the file in two at the line given, and open each half.',
  },
  'skipped-section': {
    severity: 'limitation',
    title: 'Reference not followed or signature not verified',
    explanation:
      'Steplens fetches nothing from the addresses in a REFERENCE section, and does not verify a signature. Both belong to edition 3 of Part 21.',
    cause: 'The file links to other files by address, or is signed.',
    remedy: 'If the model depends on those links, ask for a file that is complete in itself.',
  },
  'external-value': {
    severity: 'limitation',
    title: 'Value from outside the file',
    explanation:
      'In edition 3 a parameter may name a value in another file, or a constant of the schema. Steplens does not look it up, so whatever depends on it is unusable.',
    cause: 'The model is spread over files that link to each other by address.',
    remedy: 'Ask for a file that is complete in itself.',
  },
  'broken-anchor': {
    severity: 'violation',
    title: 'Anchor without an instance',
    explanation: 'The ANCHOR section offers other files an instance that this one does not have.',
    cause: 'The instance was deleted or renumbered, and its anchor was not.',
    remedy: 'Bring the instance back, or take the anchor out of the text.',
  },
  'void-signature': {
    severity: 'warning',
    title: 'Signature no longer holds',
    explanation:
      'A signature vouches for the exact text of a file. The changed copy still carries it, and will fail verification.',
    cause: 'A repair, an edit or a script changed a signed file.',
    remedy: 'Keep the original as the signed record, and have the copy signed anew.',
  },
  'wide-text': {
    severity: 'violation',
    title: 'File in UTF-16',
    explanation:
      'Part 21 is written in ASCII or UTF-8. Steplens reads UTF-16 as meant; nearly all other readers refuse it.',
    cause: 'An editor saved the file as "Unicode", or Windows PowerShell redirected it.',
    remedy: '`fix-syntax` writes the file as Part 21 asks, as does any other change.',
  },
  'zero-id': {
    severity: 'violation',
    title: 'Instance number 0',
    explanation: 'Part 21 numbers instances from 1. Steplens reads #0 like any other; some readers take it for "none".',
    cause: 'The exporter counts from 0.',
    remedy: 'Give the instance an unused number, wherever it is named.',
  },
  scope: {
    severity: 'remark',
    title: 'Scope structure',
    explanation:
      'The first two editions of Part 21 let an instance enclose others between &SCOPE and ENDSCOPE. Steplens reads them as plain instances with the same numbers and lines, and does not check who may refer to them.',
    cause: 'An early exporter.',
    remedy: 'None is needed. A changed copy is written without scopes, which more readers accept.',
  },
  'beyond-limit': {
    severity: 'limitation',
    title: 'Instance beyond a limit',
    explanation:
      'An instance number is too large, or lists are nested too deeply, for Steplens. Part 21 allows both. What depends on the instance is neither drawn nor checked.',
    cause: 'A program uses hashes or addresses as instance numbers, or the text is damaged.',
    remedy: 'Have the file written with smaller numbers, or export it again.',
  },
  truncated: {
    severity: 'violation',
    title: 'File cut short',
    explanation: 'The file ends before its closing keyword. Whatever followed is missing from the model.',
    cause: 'A download, copy or export was interrupted, or the disk was full.',
    remedy: 'Get the file again. `close-cut-file` ends it if nothing shows a loss of shape.',
  },
};

const CODES = new Map<string, Code>(
  Object.entries(PROBLEMS).map(([kind, words]) => [kind, { code: `syntax.${kind}`, level: 0, ...words }]),
);

const ROWS_PER_STEP = 4096;

/** Those that depend on what has become of the file since it was read. */
function formProblems(model: Model): SyntaxProblem[] {
  const { anchors, externals, signedAt: offset, reading } = model.file;
  const problems = model.isModified ? [] : [...(reading.formerly ?? [])];
  for (const { name, ids, offset } of anchors) {
    const lost = ids.find((id) => !model.typeOf(id) && !externals.has(id));
    if (lost !== undefined)
      problems.push({
        kind: 'broken-anchor',
        message: `The anchor <${name}> names #${lost}, which does not exist.`,
        offset,
      });
  }
  if (offset < 0) return problems;
  if (model.isModified) problems.push({ kind: 'void-signature', message: 'The changes void the signature.', offset });
  else problems.push({ kind: 'skipped-section', message: 'The signature is not verified.', offset });
  return problems;
}

export const SYNTAX_CHECK: Check = {
  task: 'Checking syntax',
  level: 0,
  codes: [...CODES.values()],
  *run({ model, report }) {
    const { file, changes } = model;
    const { table, bareBytes } = file;
    const tell = ({ kind, message, offset, id }: SyntaxProblem) => {
      const code = CODES.get(kind) as Code;
      report(finding(code, message, id === undefined ? [] : [id], file.lines.position(offset)));
    };
    file.problems.forEach(tell);
    formProblems(model).forEach(tell);

    let id = 0;
    const told = new Set<ProblemKind>();
    const complain = (kind: ProblemKind, message: string, offset: number) => {
      if (!told.has(kind)) tell({ kind, message: `#${id}: ${message}`, offset, id });
      told.add(kind);
    };
    for (let row = 0; row < table.count; row++) {
      if (row % ROWS_PER_STEP === 0) yield row / table.count;
      if (tokenize(bareBytes, table.starts[row], table.ends[row]) > 0) continue;
      id = table.ids[row];
      if (told.size > 0) told.clear();
      // An edited instance is written anew, and the one in which the file breaks off has its finding already.
      if (!changes.has(id) && table.starts[row] !== file.brokenOffAt) file.decode(row, complain);
    }
  },
};
