import { useSession } from '../state/session';
import { count } from '../words';

/** How the schema's rules came out, each counted once for every instance that it applies to. */
export function RuleTally() {
  const totals = useSession((state) => state.result?.ruleTotals);
  if (!totals || Object.values(totals).every((total) => total === 0)) return null;
  const { passed, failed, unknown, notEvaluated } = totals;
  return (
    <p
      className="check-note muted"
      title="A rule counts once for each instance. Unknown, as on an omitted value, is no violation."
    >
      Rules: {count(passed)} passed,{' '}
      <span className={failed > 0 ? 'tone-error' : undefined}>{count(failed)} failed</span>, {count(unknown)} unknown,{' '}
      <span className={notEvaluated > 0 ? 'tone-incomplete' : undefined}>{count(notEvaluated)} not evaluated</span>
    </p>
  );
}
