import { useMemo } from 'react';
import { isGrave } from '../../check/finding';
import type { Code } from '../../check/finding';
import { groupFindings } from '../../report/finding-groups';
import type { Group } from '../../report/finding-groups';
import type { Review } from '../../session/view-data';
import { select } from '../actions/select';
import { Remedy } from '../panel/Remedy';
import { RepairList, changesMade } from '../panel/RepairList';
import { SeverityIcon } from '../panel/SeverityIcon';
import { groupTitle } from '../panel/finding-rows';
import { useSession } from '../state/session';
import { count, plural } from '../words';
import { PropertyTable } from './PropertyTable';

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

function NotRepaired({ review: { after }, codes }: Props) {
  const faults = useMemo(() => after.filter(isGrave), [after]);
  const groups = useMemo(() => groupFindings(faults), [faults]);
  if (faults.length === 0) return null;
  return (
    <section aria-label="Not repaired">
      <h3 className="tone-error">Not repaired: {plural(faults.length, 'fault')}</h3>
      <ul className="repair-list">
        {groups.map((group) => {
          const [finding] = group.findings;
          const title = groupTitle(group, codes);
          return (
            <li key={group.key}>
              <SeverityIcon severity={group.severity} />
              <div>
                <b>
                  {title} ({count(group.findings.length)})
                </b>
                <p className="muted">
                  <Remedy text={codes.get(group.code)?.remedy ?? finding.message} />
                </p>
              </div>
              <button
                className="button small"
                aria-label={`Show: ${title}`}
                onClick={() => void select(finding.instances, { finding })}
              >
                Show
              </button>
            </li>
          );
        })}
      </ul>
    </section>
  );
}

/** What the repairs achieved, with what they did not at the top. */
export function Outcome(props: Props) {
  const report = useSession((state) => state.repair);
  return (
    <div className="review-body review-outcome" tabIndex={0}>
      <NotRepaired {...props} />
      <section>
        <FindingTable {...props} />
      </section>
      <section>
        <PropertyTable properties={props.review.properties} />
      </section>
      <section aria-label="Changes">
        <h3>{changesMade(props.review.repairs)}</h3>
        {report && <RepairList report={report} />}
      </section>
    </div>
  );
}
