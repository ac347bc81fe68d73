import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef, useState } from 'react';
import type { KeyboardEvent } from 'react';
import type { Change, Review } from '../../session/view-data';
import { clearHighlight, select } from '../actions/select';
import { useSelection } from '../state/selection';
import { TextDiff } from './TextDiff';
import { compare, endComparison } from './comparing';

const USUAL_HEIGHT = 84;
const PAGE = 5;

/** What is deleted is no longer drawn, so what it referred to stands for its place. */
function placeOf({ id, before = '', after }: Change): number[] {
  if (id !== undefined && after !== undefined) return [id];
  return [...before.replace(/'[^']*'/g, '').matchAll(/#(\d+)/g)].map((match) => Number(match[1]));
}

const verbOf = ({ before, after }: Change) => (before === undefined ? 'added' : after === undefined ? 'deleted' : '');

/** Each change as a diff; choosing one shows it in the view. Only the rows in sight exist in the page. */
export function ChangeList({ review: { changes, repairs } }: { review: Review }) {
  const [cursor, setCursor] = useState(-1);
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- The warning is for the React compiler, which is not used.
  const list = useVirtualizer({
    count: changes.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => USUAL_HEIGHT,
    overscan: 4,
  });

  // The link works both ways: a click on the model finds the change to that element.
  useEffect(
    () =>
      useSelection.subscribe(({ highlight }, earlier) => {
        if (highlight === earlier.highlight || highlight?.placement === undefined) return;
        const picked = highlight.descriptions.at(0)?.id;
        const index = changes.findIndex(
          ({ id, file }) => id !== undefined && id === picked && file === highlight.elements.file,
        );
        setCursor(index);
        if (index >= 0) list.scrollToIndex(index, { align: 'start' });
      }),
    [changes, list],
  );

  function choose(wanted: number): void {
    const index = Math.max(0, Math.min(changes.length - 1, wanted));
    const { id, repair, file } = changes[index];
    setCursor(index);
    list.scrollToIndex(index);
    if (id === undefined) {
      endComparison();
      return clearHighlight();
    }
    const { guessed } = repairs.find((record) => record.name === repair && record.file === file) ?? {};
    const light = () => void select(placeOf(changes[index]), { file });
    void compare({ repair, file, id }, { title: `Change to #${id}`, guessed }, light);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: PAGE, PageUp: -PAGE, Home: -Infinity, End: Infinity };
    if (!Object.hasOwn(steps, event.key)) return;
    event.preventDefault();
    choose(cursor + steps[event.key as keyof typeof steps]);
  }

  return (
    <div
      ref={scroller}
      className="review-body"
      role="listbox"
      aria-label="Changed instances"
      aria-activedescendant={cursor < 0 ? undefined : `change-${cursor}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: list.getTotalSize(), position: 'relative' }}>
        {list.getVirtualItems().map(({ index, start }) => {
          const change = changes[index];
          return (
            <div
              key={index}
              ref={list.measureElement}
              id={`change-${index}`}
              className="change"
              role="option"
              aria-selected={index === cursor}
              aria-posinset={index + 1}
              aria-setsize={changes.length}
              data-index={index}
              style={{ top: start }}
              onClick={() => choose(index)}
            >
              <p>
                <b>
                  {change.id === undefined ? 'File text' : `#${change.id}`} {verbOf(change)}
                  {change.file && ` in ${change.file}`}
                </b>
                <span className="muted">{repairs.find(({ name }) => name === change.repair)?.title}</span>
              </p>
              <TextDiff before={change.before} after={change.after} />
            </div>
          );
        })}
      </div>
    </div>
  );
}
