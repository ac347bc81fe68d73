import { Download } from 'lucide-react';
import type { BillLayout } from '../../../report/bill-of-materials';
import { saveFile } from '../../actions/files/save-file';
import { notifyError } from '../../state/notices';
import { useSession } from '../../state/session';
import { engine } from './use-assembly';

const LAYOUTS: [BillLayout, string, string][] = [
  ['indented', 'Indented CSV', 'The components of each assembly, level by level'],
  ['flat', 'Flat CSV', 'Each part once, with its total quantity'],
];

const save = (layout: BillLayout) =>
  engine.bill(layout).then(saveFile, (error) => notifyError('The bill of materials could not be written', error));

export function BillButtons() {
  const meshed = useSession((state) => state.meshed);
  return LAYOUTS.map(([layout, label, note]) => (
    <div key={layout} className="tool-row">
      <span className="muted">{note}</span>
      <button className="button small" style={{ flex: 'none' }} disabled={!meshed} onClick={() => void save(layout)}>
        <Download /> {label}
      </button>
    </div>
  ));
}
