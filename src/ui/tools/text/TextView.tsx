import { useEffect, useRef, useState } from 'react';
import type { KeyboardEvent, PointerEvent, WheelEvent } from 'react';
import type { TextSource } from '../../../protocol/tools/text';
import { TextRow } from './TextRow';
import type { TextLocation } from './navigation';
import { Scroller } from './scroller';
import type { Screen } from './scroller';

const LEAST_COLUMNS = 16;
/** In CSS pixels. */
const LEAST_THUMB = 28;

interface Props {
  readonly label: string;
  readonly source: TextSource;
  readonly place: TextLocation;
}

/** Browsers cap the height of an element, so the bar stands for a position in bytes. The keys do the same. */
function ScrollBar({ screen: { rows, length }, onMove }: { readonly screen: Screen; onMove(at: number): void }) {
  const grip = useRef(0);
  const top = rows.at(0)?.start ?? 0;
  const hidden = length - ((rows.at(-1)?.end ?? 0) - top);
  if (hidden <= 0) return <div className="text-scroll" />;
  const height = `max(${LEAST_THUMB}px, ${100 * (1 - hidden / length)}%)`;

  function drag({ currentTarget, pointerId, clientY, type }: PointerEvent): void {
    const track = currentTarget.getBoundingClientRect();
    const thumb = currentTarget.children[0].getBoundingClientRect();
    if (type === 'pointerdown') {
      currentTarget.setPointerCapture(pointerId);
      grip.current = clientY >= thumb.top && clientY <= thumb.bottom ? clientY - thumb.top : thumb.height / 2;
    } else if (!currentTarget.hasPointerCapture(pointerId)) return;
    const share = (clientY - grip.current - track.top) / Math.max(1, track.height - thumb.height);
    onMove(share >= 1 ? length : Math.round(Math.max(0, share) * hidden));
  }

  return (
    <div className="text-scroll" onPointerDown={drag} onPointerMove={drag}>
      <div style={{ height, top: `calc((100% - ${height}) * ${top / hidden})` }} />
    </div>
  );
}

export function TextView({ label, source, place }: Props) {
  const [screen, setScreen] = useState<Screen>({ rows: [], length: 0 });
  const [scroller] = useState(() => new Scroller(setScreen));
  const [size, setSize] = useState({ count: 0, columns: 0, rowHeight: 1 });
  const area = useRef<HTMLDivElement>(null);
  const gauge = useRef<HTMLDivElement>(null);
  const touchedAt = useRef(0);
  const { count, columns, rowHeight } = size;

  useEffect(() => {
    const [box, row] = [area.current, gauge.current];
    if (!box || !row) return;
    const observer = new ResizeObserver(() => {
      const [gutter, letter] = Array.from(row.children, (child) => child.getBoundingClientRect());
      if (letter.width === 0) return;
      setSize({
        count: Math.max(1, Math.floor(box.clientHeight / letter.height)),
        columns: Math.max(LEAST_COLUMNS, Math.floor((box.clientWidth - gutter.width) / letter.width) - 1),
        rowHeight: letter.height,
      });
    });
    observer.observe(box);
    return () => observer.disconnect();
  }, []);

  useEffect(() => {
    if (count > 0) scroller.show({ source, place, count, columns });
  }, [scroller, source, place, count, columns]);

  /** A link that has the focus is about to scroll away. */
  const keepFocus = () => area.current?.focus({ preventScroll: true });

  function press(event: KeyboardEvent): void {
    const page = Math.max(1, count - 1);
    const rows = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page }[event.key];
    const at = { Home: 0, End: screen.length }[event.key];
    if (rows !== undefined) scroller.scroll(rows);
    else if (at !== undefined) scroller.jump(at);
    else return;
    event.preventDefault();
    keepFocus();
  }

  function turn({ deltaY, deltaMode, ctrlKey }: WheelEvent): void {
    if (!ctrlKey) scroller.scroll(deltaY * [1 / rowHeight, 1, count][deltaMode]);
  }

  function swipe({ pointerType, isPrimary, type, clientY }: PointerEvent): void {
    if (pointerType !== 'touch' || !isPrimary) return;
    if (type === 'pointermove') scroller.scroll((touchedAt.current - clientY) / rowHeight);
    touchedAt.current = clientY;
  }

  return (
    <div className="text-view" onWheel={turn}>
      <div
        ref={area}
        className="text-rows"
        role="group"
        aria-label={label}
        tabIndex={0}
        onKeyDown={press}
        onClick={keepFocus}
        onPointerDown={swipe}
        onPointerMove={swipe}
      >
        <div ref={gauge} className="text-gauge" aria-hidden>
          <span className="text-line" />
          <code>0</code>
        </div>
        {screen.problem && (
          <p className="tool-note" role="alert">
            The text could not be read: {screen.problem}
          </p>
        )}
        {screen.rows.map((row, index) => (
          <TextRow key={row.start} row={row} isFirst={index === 0} />
        ))}
      </div>
      <ScrollBar screen={screen} onMove={(at) => scroller.jump(at)} />
    </div>
  );
}
