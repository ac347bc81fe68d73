import { ScanEye } from 'lucide-react';
import { useState } from 'react';
import type { KeyboardEvent } from 'react';
import { count } from '../../words';
import { WithSymbols } from './Symbols';
import { frame, orientationFor } from './pmi-figures';
import { choose, usePmi } from './pmi-state';
import type { Row } from './pmi-state';

const PAGE = 200;

function Entry({ row, isStop }: { readonly row: Row; readonly isStop: boolean }) {
  const isChosen = usePmi(({ chosen }) => chosen === row);
  const { cells, framed, title, remarks, file, drawn, geometry } = row;
  const flat = drawn.find(({ facing }) => facing);
  const unseen = geometry.length + drawn.length === 0 && 'not linked to the model';
  return (
    <li>
      <button className="pmi-entry" aria-pressed={isChosen} tabIndex={isStop ? 0 : -1} onClick={() => void choose(row)}>
        <span className={framed ? 'pmi-cells framed' : 'pmi-cells'}>
          {cells.map((cell, index) => (
            <span key={index}>
              <WithSymbols text={cell} />{' '}
            </span>
          ))}
        </span>
        <span className="muted">{[title, ...remarks, file, unseen].filter(Boolean).join(' · ')}</span>
      </button>
      {isChosen && flat && (
        <button
          className="icon-button"
          aria-label="Face the annotation"
          title="Face the annotation"
          onClick={() => frame(drawn, flat.facing && orientationFor(flat.facing, flat.bodies))}
        >
          <ScanEye />
        </button>
      )}
    </li>
  );
}

/** A list is one stop for Tab; the arrows move within it. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const entries = [...event.currentTarget.querySelectorAll<HTMLElement>('.pmi-entry')];
  const at = entries.findIndex((entry) => entry.parentElement?.contains(document.activeElement));
  const goals: Partial<Record<string, number>> = {
    ArrowDown: at + 1,
    ArrowUp: at - 1,
    Home: 0,
    End: entries.length - 1,
  };
  const goal = goals[event.key];
  if (goal === undefined) return;
  event.preventDefault();
  if (goal >= 0) entries.at(goal)?.focus();
}

export function PmiList({ name, rows }: { readonly name: string; readonly rows: readonly Row[] }) {
  const [length, setLength] = useState(PAGE);
  const stop = usePmi(({ chosen }) => (chosen && rows.includes(chosen) ? chosen : rows.at(0)));
  if (rows.length === 0) return null;
  return (
    <details className="pmi-group" open>
      <summary>
        {name} <span className="muted">{count(rows.length)}</span>
      </summary>
      <ul aria-label={name} onKeyDown={moveFocus}>
        {rows.slice(0, length).map((row) => (
          <Entry key={row.key} row={row} isStop={row === stop} />
        ))}
      </ul>
      {rows.length > length && (
        <button className="button small" onClick={() => setLength(length + PAGE)}>
          Show more
        </button>
      )}
    </details>
  );
}
