import { Check, Undo2 } from 'lucide-react';
import { isGrave } from '../../check/finding';
import { select } from '../actions/select';
import type { RepairReport } from '../engine/protocol';
import { useSession } from '../state/session';
import { plural } from '../words';

export function RepairSummary({ report: { repairs, rolledBack } }: { report: RepairReport }) {
  const result = useSession((state) => state.result);
  const left = result?.findings.filter(isGrave).length ?? 0;
  return (
    <section className="repairs" aria-label="Changes">
      <h3>{repairs.length > 0 ? `${plural(repairs.length, 'repair')} made` : 'Nothing was changed'}</h3>
      <ul>
        {repairs.map(({ name, title, summary, instances }, index) => (
          <li key={`${name} ${index}`}>
            <Check className="tone-passed" />
            <div>
              <b>{title}</b>
              <p className="muted">{summary}</p>
            </div>
            <button className="button small" aria-label={`Show: ${title}`} onClick={() => void select(instances)}>
              Show
            </button>
          </li>
        ))}
        {rolledBack.map(({ name, title, summary }, index) => (
          <li key={`undone ${name} ${index}`}>
            <Undo2 className="tone-warning" />
            <div>
              <b>Undone: {title}</b>
              <p className="muted">{summary}</p>
            </div>
          </li>
        ))}
      </ul>
      {left > 0 && <p>{plural(left, 'fault')} left, listed below.</p>}
      {result && left === 0 && repairs.length === 0 && <p className="muted">No safe repair applies to this model.</p>}
    </section>
  );
}
