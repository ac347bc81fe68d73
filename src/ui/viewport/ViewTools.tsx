import { Eraser, Eye, Scan } from 'lucide-react';
import { useSyncExternalStore } from 'react';
import { clearMarks } from '../actions/select';
import { toggleHidden } from '../actions/show';
import { ISOMETRIC } from '../drawing/camera';
import { drawing } from '../drawing/drawing';
import { useSelection } from '../state/selection';
import { fitView } from '../state/view';
import { useVisibility } from '../state/visibility';
import { plural } from '../words';

const STANDARD_VIEWS = Object.entries({
  Iso: ISOMETRIC,
  Front: { azimuth: -Math.PI / 2, elevation: 0 },
  Top: { azimuth: -Math.PI / 2, elevation: Math.PI / 2 },
  Right: { azimuth: 0, elevation: 0 },
});

export function ViewTools() {
  const marks = useSelection((state) => state.marks.length);
  const hasHidden = useSyncExternalStore(drawing.subscribe, () => drawing.hasHidden);
  const showHidden = useVisibility((state) => state.showHidden);
  return (
    <div className="view-tools">
      {marks > 0 && (
        <div className="tool-group">
          <button onClick={clearMarks}>
            <Eraser /> Clear {plural(marks, 'mark')}
          </button>
        </div>
      )}
      {hasHidden && (
        <div className="tool-group">
          <button aria-pressed={showHidden} title="Show what the file marks invisible" onClick={toggleHidden}>
            <Eye /> Show hidden
          </button>
        </div>
      )}
      <div className="tool-group" role="group" aria-label="View">
        <button onClick={() => fitView()} title="Fit the model into the view (F)" aria-keyshortcuts="F">
          <Scan /> Fit
        </button>
        {STANDARD_VIEWS.map(([name, bearing]) => (
          <button key={name} onClick={() => fitView(bearing)}>
            {name}
          </button>
        ))}
      </div>
    </div>
  );
}
