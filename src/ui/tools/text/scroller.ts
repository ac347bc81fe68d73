import type { TextSource } from '../../../protocol/tools/text';
import type { Row } from '../../../session/views/text/rows';
import { messageOf } from '../../state/notices';
import { engine } from './engine';
import type { TextLocation } from './navigation';

export interface Screen {
  readonly rows: readonly Row[];
  /** Of the whole text, in bytes. */
  readonly length: number;
  readonly problem?: string;
}

export interface Subject {
  readonly source: TextSource;
  readonly place: TextLocation;
  readonly count: number;
  readonly columns: number;
}

/** Fetches the rows in sight. One request is under way at a time; what is asked meanwhile adds up into the next. */
export class Scroller {
  #subject: Subject | undefined;
  #rows: readonly Row[] = [];
  #wanted: { at?: number; shift: number } | undefined;
  #isFetching = false;
  /** Rows that have been scrolled but do not yet make a whole one. */
  #remainder = 0;

  constructor(private readonly draw: (screen: Screen) => void) {}

  show(subject: Subject): void {
    const before = this.#subject?.place;
    const { place, count } = subject;
    this.#subject = subject;
    if (place.top !== undefined) return this.jump(place.top);
    const at = place.mark?.start ?? 0;
    const isSameText = before?.tab === place.tab && before.file === place.file;
    if (isSameText && this.#rows.some(({ start, end }) => start <= at && at < end)) this.jump(this.#rows[0].start);
    else this.jump(at, -Math.floor(count / 3));
  }

  jump(at: number, shift = 0): void {
    this.#wanted = { at, shift };
    void this.#fetch();
  }

  scroll(rows: number): void {
    const whole = Math.trunc(rows + this.#remainder);
    this.#remainder += rows - whole;
    if (whole === 0) return;
    this.#wanted = { at: this.#wanted?.at, shift: (this.#wanted?.shift ?? 0) + whole };
    void this.#fetch();
  }

  async #fetch(): Promise<void> {
    if (this.#isFetching) return;
    this.#isFetching = true;
    while (this.#wanted && this.#subject) {
      const subject = this.#subject;
      const { source, place, count, columns } = subject;
      const { at = place.top ?? 0, shift } = this.#wanted;
      this.#wanted = undefined;
      const screen = await engine
        .rows(source, { at, shift, count, columns, mark: place.mark })
        .catch((error: unknown): Screen => ({ rows: [], length: 0, problem: messageOf(error) }));
      if (subject !== this.#subject) continue;
      this.#rows = screen.rows;
      place.top = screen.rows.at(0)?.start ?? 0;
      this.draw(screen);
    }
    this.#isFetching = false;
  }
}
