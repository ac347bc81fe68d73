import { Download, Wrench } from 'lucide-react';
import { baseName, modifiedName as copyName } from '../../archive/loose-files';
import { isGrave } from '../../check/finding';
import { download, repair } from '../actions/repair';
import { ReportMenu } from '../report/ReportMenu';
import { pageState, useSession } from '../state/session';
import { listed, plural } from '../words';
import { RepairMenu } from './RepairMenu';

export function Actions() {
  const isIdle = useSession((state) => pageState(state) === 'idle');
  const result = useSession((state) => state.result);
  const summary = useSession((state) => state.summary);
  const changedName = useSession((state) => state.modifiedName);
  // A translation is worth saving as it is.
  const modifiedName = summary?.translatedFrom ? copyName(baseName(summary.name)) : changedName;
  const name = useSession((state) => state.name);
  const isNoneChosen = useSession((state) => state.chosenRepairs?.length === 0);
  const faults = result?.findings.filter(isGrave) ?? [];
  const elsewhere = faults.flatMap(({ file }) => file ?? []);
  const isNextStep = !changedName && faults.length > elsewhere.length;
  return (
    <div className="actions">
      {summary?.translatedFrom && !changedName && (
        <p className="muted">Translated from {summary.translatedFrom} to STEP. Repair sews any loose faces.</p>
      )}
      {elsewhere.length > 0 && (
        <p className="muted" title={listed([...new Set(elsewhere)].map(baseName))}>
          Repair changes only {name}. For the {plural(elsewhere.length, 'fault')} in part files, open each file on its
          own.
        </p>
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
