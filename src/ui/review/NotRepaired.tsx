import { useMemo } from 'react';
import { isGrave } from '../../check/finding';
import type { CheckResult, RepairReport } from '../../protocol/model';
import { groupFindings, groupTitle } from '../../report/finding-groups';
import { explainRemaining } from '../../report/remaining';
import { repairUnsafely } from '../actions/repair';
import { select } from '../actions/select';
import { Remedy } from '../panel/Remedy';
import { SeverityIcon } from '../panel/SeverityIcon';
import { pageState, useSession } from '../state/session';
import { count, plural } from '../words';

/** Each kind of fault that is left, with the reason; what to do about it is folded away. */
export function NotRepaired({ result, report }: { result: CheckResult; report: RepairReport }) {
  const isIdle = useSession((state) => pageState(state) === 'idle');
  const { faults, groups, remaining, exporterAdvice } = useMemo(() => {
    const faults = result.findings.filter(isGrave);
    const explained = explainRemaining({ ...report, findings: faults }, result.report.exporter ?? '', result);
    return { faults, groups: groupFindings(faults), ...explained };
  }, [result, report]);
  if (faults.length === 0) return null;
  return (
    <section aria-label="Not repaired">
      <div className="check-heading">
        <h3 className={result.report.verdict === 'sound' ? undefined : 'tone-error'}>
          Not repaired: {plural(faults.length, 'fault')}
        </h3>
        {remaining.some(({ reason }) => reason === 'unsafe') && (
          <button
            className="button small"
            title="They can move or delete geometry. Each can be looked at and undone."
            disabled={!isIdle}
            onClick={() => void repairUnsafely()}
          >
            Run unsafe repairs
          </button>
        )}
      </div>
      <ul className="repair-list">
        {groups.map((group) => {
          const [finding] = group.findings;
          const title = groupTitle(group, result.codes);
          const fault = remaining.find(({ code, rule }) => code === group.code && rule === group.rule);
          return (
            <li key={group.key}>
              <SeverityIcon severity={group.severity} />
              <div>
                <b>
                  {title} ({count(group.findings.length)})
                </b>
                <p className="muted">
                  <span>
                    <Remedy text={fault?.why ?? finding.message} />
                  </span>
                </p>
                {fault && (
                  <details open={fault.reason !== 'unsafe' && groups.length <= 2}>
                    <summary>At the source</summary>
                    <p className="muted">{[fault.advice, fault.cause && `Likely cause: ${fault.cause}`].join(' ')}</p>
                  </details>
                )}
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
      {exporterAdvice && <p className="exporter-advice">{exporterAdvice}</p>}
    </section>
  );
}
