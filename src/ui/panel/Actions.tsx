import { Download, Wrench } from 'lucide-react';
import { isGrave } from '../../check/finding';
import { download, repair } from '../actions/repair';
import { pageState, useSession } from '../state/session';

export function Actions() {
  const isIdle = useSession((state) => pageState(state) === 'idle');
  const result = useSession((state) => state.result);
  const modifiedName = useSession((state) => state.modifiedName);
  const isNextStep = !modifiedName && result?.findings.some(isGrave);
  return (
    <div className="actions">
      <button className={isNextStep ? 'button primary' : 'button'} disabled={!isIdle} onClick={() => void repair()}>
        <Wrench /> Repair
      </button>
      {modifiedName && (
        <button className="button primary" disabled={!isIdle} title={modifiedName} onClick={() => void download()}>
          <Download /> <span>Download {modifiedName}</span>
        </button>
      )}
    </div>
  );
}
