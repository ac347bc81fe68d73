import { ChevronRight } from 'lucide-react';
import { baseName } from '../../archive/loose-files';
import type { Code } from '../../check/finding';
import { groupTitle } from '../../report/finding-groups';
import { partsText } from '../../report/headline';
import { useSession } from '../state/session';
import { useUnit } from '../state/unit';
import { count } from '../words';
import { HarmIcon } from './HarmIcon';
import { leftOutOf } from './finding-rows';
import type { Row } from './finding-rows';
import { messageIn } from './lengths';

/** What one line of the list of findings says. */
export function FindingRow({ row, codes }: { row: Row; codes: ReadonlyMap<string, Code> }) {
  const unit = useUnit();
  const isAssembly = useSession(({ outlook }) => (outlook.contents?.parts ?? 0) > 1);
  const { kind, problem, group, finding } = row;
  if (finding) {
    return (
      <span>
        {finding.file && <b>{baseName(finding.file)}: </b>}
        {messageIn(finding, unit)}
      </span>
    );
  }
  if (kind === 'rest') return `Show ${count(leftOutOf(group))} more`;
  const isCause = group === problem;
  const title = groupTitle(group, codes);
  const parts = isCause && isAssembly && problem.parts.length > 0 ? ` in ${partsText(problem.parts)}` : '';
  return (
    <>
      <ChevronRight className="chevron" />
      {isCause && <HarmIcon harm={problem.verdict ?? (problem.impact === 'data' ? 'data' : 'none')} />}
      <span title={`${title}${parts} (${group.code})`}>
        {isCause ? <b>{title}</b> : <span className="muted">Leads to: </span>}
        {isCause ? <span className="muted">{parts}</span> : title}
      </span>
      <b className="badge">{count(group.findings.length)}</b>
    </>
  );
}
