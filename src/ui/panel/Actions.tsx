import { Download, Wrench } from 'lucide-react';
import { baseName, modifiedName as copyName } from '../../archive/loose-files';
import { isGrave } from '../../check/finding';
import { download, repair } from '../actions/repair';
import { ReportMenu } from '../report/ReportMenu';
import { pageState, useSession } from '../state/session';
import { RepairMenu } from './RepairMenu';

export function Actions() {
  const isIdle = useSession((state) => pageState(state) === 'idle');
  const result = useSession((state) => state.result);
  const summary = useSession((state) => state.summary);
  const changedName = useSession((state) => state.modifiedName);
  // A translation is worth saving as it is.
  const modifiedName = summary?.translatedFrom ? copyName(baseName(summary.name)) : changedName;
  const isNoneChosen = useSession((state) => state.chosenRepairs?.length === 0);
  const isNextStep = !changedName && result?.findings.some(isGrave);
  return (
    <div className="actions">
      {summary?.translatedFrom && !changedName && (
        <p className="muted">Translated from {summary.translatedFrom} to STEP. Repair sews any loose faces.</p>
      )}
      <button
        className={`button main-action${isNextStep ? ' primary' : ''}`}
        disabled={!isIdle || isNoneChosen}
        onClick={() => void repair()}
      >
        <Wrench /> Repair
      </button>
      <RepairMenu disabled={!isIdle || !result} />
      <ReportMenu disabled={!isIdle || !result} />
      {modifiedName && (
        <button
          className="button primary download"
          disabled={!isIdle}
          title={modifiedName}
          onClick={() => void download()}
        >
          <Download /> <span>Download {modifiedName}</span>
        </button>
      )}
    </div>
  );
}
