/** The text of a schema or script, with a name for messages. */
export interface Source {
  /** Usually the file's name. It is only shown. */
  readonly name: string;
  readonly text: string;
}

/** An error or a warning in the text of a schema or script, with its place. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The source line, or the part of a long one around the column. */
  readonly excerpt: string;
  /** The column at which the excerpt begins, if that is not the first. */
  readonly excerptColumn?: number;
}

/** Reports a fault at an offset into the source being read. */
export type Complain = (at: number, message: string) => void;

const MAX_EXCERPT = 200;

/** Collects diagnostics. Tokens and nodes carry only an offset: lines are counted when the first fault asks for one. */
export class Diagnostics {
  readonly all: Diagnostic[] = [];
  private readonly places: { source: Source; at: number }[] = [];
  private readonly known = new Map<Source, Set<string>>();
  private readonly lineStarts = new Map<Source, number[]>();

  errorsIn(source: Source): Complain {
    return (at, message) => this.add('error', source, at, message);
  }

  /** Those that lie in any of these stretches of text. */
  within(parts: readonly { source: Source; span: readonly [number, number] }[]): Diagnostic[] {
    return this.all.filter((_, i) => {
      const { source, at } = this.places[i];
      return parts.some((part) => part.source === source && part.span[0] <= at && at < part.span[1]);
    });
  }

  add(severity: Diagnostic['severity'], source: Source, at: number, message: string): void {
    // A schema that several editions interface is resolved for each.
    const known = this.known.get(source) ?? new Set<string>();
    const key = `${at} ${message}`;
    if (known.has(key)) return;
    this.known.set(source, known.add(key));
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
    const column = at - starts[low] + 1;
    const skipped = column < MAX_EXCERPT ? 0 : column - MAX_EXCERPT / 2;
    const start = starts[low] + skipped;
    const excerpt = source.text.slice(start, Math.min(starts[low + 1] ?? Infinity, start + MAX_EXCERPT)).trimEnd();
    const shift = skipped > 0 && { excerptColumn: skipped + 1 };
    this.all.push({ severity, message, file: source.name, line: low + 1, column, excerpt, ...shift });
    this.places.push({ source, at });
  }
}
