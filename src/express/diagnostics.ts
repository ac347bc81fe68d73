export interface Source {
  /** Usually the file's name. It is only shown. */
  readonly name: string;
  readonly text: string;
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The source line. */
  readonly excerpt: string;
}

/** Reports a fault at an offset into the source being read. */
export type Complain = (at: number, message: string) => void;

const MAX_EXCERPT = 200;

/** Collects diagnostics. Tokens and nodes carry only an offset: lines are counted when the first fault asks for one. */
export class Diagnostics {
  readonly all: Diagnostic[] = [];
  private readonly lineStarts = new Map<Source, number[]>();

  errorsIn(source: Source): Complain {
    return (at, message) => this.add('error', source, at, message);
  }

  add(severity: Diagnostic['severity'], source: Source, at: number, message: string): void {
    let starts = this.lineStarts.get(source);
    if (!starts) {
      starts = [0, ...Array.from(source.text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
      this.lineStarts.set(source, starts);
    }
    let low = 0;
    for (let high = starts.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= at) low = middle;
      else high = middle;
    }
    const end = Math.min(starts[low + 1] ?? Infinity, starts[low] + MAX_EXCERPT);
    const excerpt = source.text.slice(starts[low], end).trimEnd();
    this.all.push({ severity, message, file: source.name, line: low + 1, column: at - starts[low] + 1, excerpt });
  }
}
