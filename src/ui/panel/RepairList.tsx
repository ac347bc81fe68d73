import { Ban, Check } from 'lucide-react';
import type { RepairReport } from '../../protocol/model';
import { undoRepair } from '../actions/repair';
import { select } from '../actions/select';
import { pageState, useSession } from '../state/session';
import { plural } from '../words';

export function changesMade(records: RepairReport['repairs']): string {
  const edits = records.filter(({ isEdit }) => isEdit).length;
  const counts = Object.entries({ repair: records.length - edits, edit: edits }).filter(([, number]) => number > 0);
  if (counts.length === 0) return 'Nothing was changed';
  return `${counts.map(([noun, number]) => plural(number, noun)).join(' and ')} made`;
}

/** The repairs and edits in force, each to be shown or undone, and those that were rolled back. */
export function RepairList({ report: { repairs, rolledBack } }: { report: RepairReport }) {
  const isIdle = useSession((state) => pageState(state) === 'idle');
  return (
    <ul className="repair-list">
      {repairs.map(({ name, title, summary, instances }, index) => (
        <li key={`${name} ${index}`}>
          <Check className="tone-passed" />
          <div>
            <b>{title}</b>
            <p className="muted">{summary}</p>
          </div>
          {instances.length > 0 && (
            <button className="button small" aria-label={`Show: ${title}`} onClick={() => void select(instances)}>
              Show
            </button>
          )}
          <button
            className="button small"
            aria-label={`Undo: ${title}`}
            disabled={!isIdle}
            onClick={() => void undoRepair(name)}
          >
            Undo
          </button>
        </li>
      ))}
      {rolledBack.map(({ name, title, summary }, index) => (
        <li key={`rolled back ${name} ${index}`}>
          <Ban className="tone-warning" />
          <div>
            <b>Rolled back: {title}</b>
            <p className="muted">{summary}</p>
          </div>
        </li>
      ))}
    </ul>
  );
}
