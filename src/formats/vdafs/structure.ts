import { LIMITS, spelled } from '../../base/limits';
import type { Work } from '../../base/work';
import { IRREGULAR_RECORD, MALFORMED_RECORD, NOT_TRANSLATED } from '../../check/translation';
import type { Mat4 } from '../../geometry/transform';
import type { Instances } from '../foreign/instances';
import type { Provenance } from '../foreign/step-writer';
import { isCommand } from './elements';
import type { Elements } from './elements';
import type { Statement } from './statements';

/** The labels of the header are free text; these are the usual ones, in English and German. */
export function provenanceOf(headerLines: readonly string[], fileName: string): Provenance {
  const entries = headerLines.map((line) => [line.split(':', 1)[0], line.slice(line.indexOf(':') + 1).trim()]);
  const entry = (label: RegExp) => entries.find(([name, value]) => label.test(name) && value !== name.trim())?.[1];
  const version = /^\d\.\d/.exec(entry(/VERSION/i) ?? '')?.[0];
  return {
    format: version ? `VDA-FS ${version}` : 'VDA-FS',
    fileName,
    system: entry(/SENDING SYSTEM|ERZEUGENDES SYSTEM/i),
    author: entry(/CONTACT|ANSPRECHPARTNER/i),
    organisation: entry(/SENDER COMPANY|SENDERFIRMA|ABSENDERFIRMA/i),
    description: entry(/PROJE[CK]T/i),
  };
}

function checkFrame(statements: readonly Statement[], out: Instances): void {
  const [first, last] = [statements[0], statements.at(-1)];
  if (first?.command !== 'HEADER') out.note(IRREGULAR_RECORD, 'The file has no HEADER.', { label: '', line: 1 });
  if (last?.command !== 'END') {
    const message = 'The file does not end with END, so it may have been cut short.';
    out.note(IRREGULAR_RECORD, message, { label: '', line: last?.lastLine ?? 1 });
  } else if (first.command === 'HEADER' && first.name !== last.name)
    out.note(IRREGULAR_RECORD, `its name is not that of ${first.label}.`, last);
}

/** What the statements that are no geometry say about those that are. */
export class Structure {
  /** The names of the sets and groups that hold each element. */
  readonly layers = new Map<Statement, string[]>();
  readonly placements = new Map<Statement, Mat4[]>();
  private readonly sets = new Map<Statement, Statement[]>();
  private memberships = 0;

  constructor(private readonly elements: Elements) {}

  *read(statements: readonly Statement[]): Work {
    const { elements } = this;
    const { out } = elements;
    checkFrame(statements, out);
    this.readSets(statements);
    for (const statement of statements) {
      const group = statement.command === 'GROUP' && elements.get(statement, 'GROUP');
      const list = statement.command === 'TLIST' && elements.get(statement, 'TLIST');
      if (group) this.enter(this.layers, statement, group, statement.name);
      if (list) {
        const message =
          'its elements are shown only where the matrix, read row by row, puts them. No real file has confirmed that reading.';
        if (this.placements.size === 0) out.note(IRREGULAR_RECORD, message, statement);
        this.enter(this.placements, statement, list.members, list.matrix);
      }
      if (group || list) yield 0;
    }
  }

  private readSets(statements: readonly Statement[]): void {
    const { elements } = this;
    const { out } = elements;
    let set: Statement | undefined;
    const unclosed = () => set && out.note(IRREGULAR_RECORD, 'it has no ENDSET. Sets do not nest.', set);
    for (const statement of statements) {
      const { command, name } = statement;
      if (command === 'BEGINSET') {
        unclosed();
        elements.define((set = statement));
        this.sets.set(set, []);
      } else if (command === 'ENDSET') {
        if (set?.name !== name) out.note(IRREGULAR_RECORD, 'no set of this name is open.', statement);
        set = undefined;
      } else if (isCommand(command)) {
        elements.define(statement);
        if (set) this.sets.get(set)?.push(statement);
        if (set) this.layers.set(statement, [set.name]);
      } else if (command !== 'HEADER' && command !== 'END')
        out.note(MALFORMED_RECORD, 'VDA-FS 2.0 has no such command.', statement);
    }
    unclosed();
  }

  /** Gives the value to the members, and to theirs if they are sets or groups. */
  private enter<Value>(lists: Map<Statement, Value[]>, by: Statement, members: Statement[], value: Value): void {
    const all = new Set(members);
    for (const member of all) {
      const inner = member.command === 'GROUP' ? this.elements.get(member, 'GROUP') : this.sets.get(member);
      this.memberships += 1 + (inner?.length ?? 0);
      if (this.memberships > LIMITS.occurrences) {
        const message = `groups and lists have more than ${spelled(LIMITS.occurrences)} members in all. The rest is passed over.`;
        return this.elements.out.note(NOT_TRANSLATED, message, by);
      }
      for (const each of inner ?? []) all.add(each);
      if (!lists.get(member)?.push(value)) lists.set(member, [value]);
    }
  }
}
