import { SLASH, isBreak, keywordEnd, skipBlanks } from '../bytes';
import type { SyntaxProblem } from '../problem';
import type { Splice } from '../writer';

/**
 * The first two editions let an instance own others: `#1=&SCOPE #2=A(); ENDSCOPE /#2/ B(#2);`. That splits the owner's
 * text in two, while every reader and writer here takes an instance for one range of bytes. Numbers hold for the whole
 * file even so, and the text means the same as `#2=A(); #1=B(#2);`. These are the splices that make it that.
 */
export class Scopes {
  readonly splices: Splice[] = [];
  /** Innermost last. */
  readonly open: { id: number; start: number; end: number }[] = [];

  constructor(private readonly bytes: Uint8Array) {}

  /** For the instance at `start` whose text goes on at `at`: the position after `&SCOPE`, or -1 if that is not there. */
  begin(id: number, start: number, at: number): number {
    const end = keywordEnd(this.bytes, at, '&SCOPE');
    if (end >= 0) this.open.push({ id, start, end });
    return end;
  }

  /** If `ENDSCOPE` stands here, closes the innermost scope and returns true. */
  end(start: number): boolean {
    const { bytes } = this;
    let end = keywordEnd(bytes, start, 'ENDSCOPE');
    const scope = end < 0 ? undefined : this.open.pop();
    if (!scope) return false;
    const exports = skipBlanks(bytes, end, bytes.length);
    if (bytes[exports] === SLASH) {
      let at = skipBlanks(bytes, exports + 1, bytes.length);
      while (/[#\d,]/.test(String.fromCharCode(bytes[at]))) at = skipBlanks(bytes, at + 1, bytes.length);
      if (bytes[at] === SLASH) end = at + 1;
    }
    this.replace(scope.start, scope.end, `/* scope of #${scope.id} */`);
    this.replace(start, end, `#${scope.id}=`);
    return true;
  }

  /** For the file that the splices make. */
  get remark(): SyntaxProblem {
    const count = this.splices.length / 2;
    const offset = this.splices.reduce((least, { start }) => Math.min(least, start), Infinity);
    const scopes = count === 1 ? 'One &SCOPE is' : `${count} &SCOPE structures are`;
    return { kind: 'scope', message: `${scopes} read, shown and written as plain instances.`, offset };
  }

  /** Lines keep their numbers. */
  private replace(start: number, end: number, text: string): void {
    for (const byte of this.bytes.subarray(start, end)) if (isBreak(byte)) text += String.fromCharCode(byte);
    this.splices.push({ start, end, text });
  }
}
