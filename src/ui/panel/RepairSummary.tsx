import { GitCompareArrows } from 'lucide-react';
import { isGrave } from '../../check/finding';
import { showReview } from '../actions/repair';
import type { RepairReport } from '../engine/protocol';
import { useSession } from '../state/session';
import { plural } from '../words';
import { RepairList } from './RepairList';

export function RepairSummary({ report }: { report: RepairReport }) {
  const result = useSession((state) => state.result);
  const left = result?.findings.filter(isGrave).length ?? 0;
  const made = report.repairs.length;
  return (
    <section className="repairs" aria-label="Changes">
      <div className="check-heading">
        <h3>{made > 0 ? `${plural(made, 'repair')} made` : 'Nothing was changed'}</h3>
        {(made > 0 || left > 0) && (
          <button className="button small" disabled={!result} onClick={() => showReview(true)}>
            <GitCompareArrows /> Review changes
          </button>
        )}
      </div>
      {left > 0 && <p className="tone-error">{plural(left, 'fault')} not repaired, listed below.</p>}
      <RepairList report={report} />
      {result && left === 0 && made === 0 && <p className="muted">The model is as it was opened.</p>}
    </section>
  );
}
