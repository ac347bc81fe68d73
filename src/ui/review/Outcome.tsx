import { useMemo } from 'react';
import type { Code } from '../../check/finding';
import { groupFindings, groupTitle } from '../../report/finding-groups';
import type { Group } from '../../report/finding-groups';
import type { Review } from '../../session/view-data';
import { RepairList, changesMade } from '../panel/RepairList';
import { SeverityIcon } from '../panel/SeverityIcon';
import { notify } from '../state/notices';
import { useSession } from '../state/session';
import { count } from '../words';
import { NotRepaired } from './NotRepaired';
import { PropertyTable } from './PropertyTable';
import { compare } from './comparing';

interface Props {
  readonly review: Review;
  readonly codes: ReadonlyMap<string, Code>;
}

function FindingTable({ review: { before, after }, codes }: Props) {
  const rows = useMemo(() => {
    const sides = [before, after].map((findings) => groupFindings(findings));
    const sizeOf = (side: readonly Group[], key: string) => side.find((g) => g.key === key)?.findings.length ?? 0;
    return groupFindings([...before, ...after]).map((group) => ({
      group,
      sizes: sides.map((side) => sizeOf(side, group.key)),
    }));
  }, [before, after]);
  if (rows.length === 0) return <p className="muted">There are no findings, before or after.</p>;
  return (
    <>
      <table aria-label="Findings before and after">
        <thead>
          <tr>
            <th>Findings</th>
            <th>Before</th>
            <th>After</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ group, sizes: [was, is] }) => (
            <tr key={group.key}>
              <th scope="row">
                <SeverityIcon severity={group.severity} /> {groupTitle(group, codes)}
              </th>
              <td>{count(was)}</td>
              <td className={is === 0 ? 'tone-passed' : is > was ? 'tone-error' : undefined}>{count(is)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {rows.some(({ sizes: [was, is] }) => is > was) && (
        <p className="muted">A finding can be new because a mended fault had kept it from being checked.</p>
      )}
    </>
  );
}

const unmoved = () =>
  notify({
    tone: 'info',
    title: 'The geometry is as it was',
    message: 'No face, edge or vertex was added, moved or removed.',
  });

/** What the repairs achieved, with what they did not at the top. */
export function Outcome(props: Props) {
  const report = useSession((state) => state.repair);
  const result = useSession((state) => state.result);
  const { repairs } = props.review;
  const guessed = repairs.some((record) => record.guessed);
  return (
    <div className="review-body review-outcome" tabIndex={0}>
      {result && report && <NotRepaired result={result} report={report} />}
      <section aria-label="Changes">
        <div className="check-heading">
          <h3>{changesMade(repairs)}</h3>
          {repairs.length > 0 && (
            <button
              className="button small"
              onClick={() => void compare({}, { title: 'All changes', guessed }, unmoved)}
            >
              Show changed geometry
            </button>
          )}
        </div>
        {report && <RepairList report={report} />}
      </section>
      <section>
        <FindingTable {...props} />
      </section>
      <section>
        <PropertyTable properties={props.review.properties} />
      </section>
    </div>
  );
}
