import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronRight } from 'lucide-react';
import { useCallback, useEffect, useMemo, useRef, useState } from 'react';
import type { KeyboardEvent } from 'react';
import { baseName } from '../../archive/loose-files';
import type { CheckResult } from '../../protocol/model';
import { groupFindings } from '../../report/finding-groups';
import { select } from '../actions/select';
import { useSelection } from '../state/selection';
import { count } from '../words';
import { SeverityIcon } from './SeverityIcon';
import { groupTitle, initiallyOpen, rowsOf } from './finding-rows';

/** Fixed heights spare the list from measuring its rows. */
const HEIGHTS = { group: 34, finding: 46 };
const PAGE = 10;

/** A tree of findings by code and rule. Only the rows in sight exist in the page. */
export function FindingList({ result: { findings, codes } }: { result: CheckResult }) {
  const groups = useMemo(() => groupFindings(findings), [findings]);
  const [open, setOpen] = useState(() => initiallyOpen(groups));
  const [cursor, setCursor] = useState(0);
  const rows = useMemo(() => rowsOf(groups, open), [groups, open]);
  const selected = useSelection((state) => state.finding);
  const highlight = useSelection((state) => state.highlight);
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- The warning is for the React compiler, which is not used.
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => (rows[index].finding ? HEIGHTS.finding : HEIGHTS.group),
    // The list takes a new key function as the sign that the heights have changed.
    getItemKey: useCallback((index: number) => `${rows[index].group.key} ${index}`, [rows]),
    overscan: 8,
  });

  // The details that open below take room from the list, and may cover the row that was chosen.
  useEffect(() => {
    if (!highlight?.finding) return;
    scroller.current?.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest' });
  }, [highlight]);

  function toggle(key: string): void {
    const next = new Set(open);
    if (!next.delete(key)) next.add(key);
    setOpen(next);
  }

  function moveTo(wanted: number): void {
    const index = Math.max(0, Math.min(rows.length - 1, wanted));
    const { finding } = rows[index];
    setCursor(index);
    list.scrollToIndex(index);
    if (finding) void select(finding.instances, { finding });
  }

  function activate(index: number): void {
    moveTo(index);
    if (!rows[index].finding) toggle(rows[index].group.key);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { group, finding, position } = rows[cursor];
    const isOpen = open.has(group.key);
    const actions: Record<string, (() => void) | undefined> = {
      ArrowDown: () => moveTo(cursor + 1),
      ArrowUp: () => moveTo(cursor - 1),
      PageDown: () => moveTo(cursor + PAGE),
      PageUp: () => moveTo(cursor - PAGE),
      Home: () => moveTo(0),
      End: () => moveTo(Infinity),
      ArrowRight: () => !finding && (isOpen ? moveTo(cursor + 1) : toggle(group.key)),
      ArrowLeft: () => (finding ? moveTo(cursor - position) : isOpen && toggle(group.key)),
      Enter: () => activate(cursor),
      ' ': () => activate(cursor),
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  return (
    <div
      ref={scroller}
      className="findings"
      role="tree"
      aria-label="Findings"
      aria-activedescendant={`finding-row-${cursor}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, key, start, size }) => {
          const { group, finding, position } = rows[index];
          return (
            <div
              key={key}
              id={`finding-row-${index}`}
              className={finding ? 'finding-row' : 'group-row'}
              role="treeitem"
              aria-level={finding ? 2 : 1}
              aria-posinset={position}
              aria-setsize={finding ? group.findings.length : groups.length}
              aria-expanded={finding ? undefined : open.has(group.key)}
              aria-selected={finding !== undefined && finding === selected}
              data-code={group.code}
              data-cursor={index === cursor}
              style={{ top: start, height: size }}
              onClick={() => activate(index)}
            >
              {finding ? (
                <>
                  {finding.severity !== group.severity && <SeverityIcon severity={finding.severity} />}
                  <span>
                    {finding.file && <b>{baseName(finding.file)}: </b>}
                    {finding.message}
                  </span>
                </>
              ) : (
                <>
                  <ChevronRight className="chevron" />
                  <SeverityIcon severity={group.severity} />
                  <span title={group.key}>{groupTitle(group, codes)}</span>
                  <b className="badge">{count(group.findings.length)}</b>
                </>
              )}
            </div>
          );
        })}
      </div>
    </div>
  );
}
