import { Eraser, Eye, Scan, Shrink, SquareSlash } from 'lucide-react';
import { useSyncExternalStore } from 'react';
import { STANDARD_VIEWS } from '../../view/drawing/upright';
import { toggleHidden } from '../actions/layers';
import { onDemand } from '../chrome/on-demand';
import { drawing } from '../state/drawing';
import { hasFaults } from '../state/faults';
import { clearSections, useSections } from '../state/section';
import { clearMarks, useSelection } from '../state/selection';
import { useSession } from '../state/session';
import { fitView, viewFrom } from '../state/view';
import { useVisibility } from '../state/visibility';
import { plural } from '../words';

const FaultBar = onDemand('The controls for faults', async () => (await import('../faults/FaultBar')).FaultBar);

const QUICK_VIEWS = ['Iso', 'Front', 'Top', 'Right'] as const;

export function ViewTools() {
  const marks = useSelection((state) => state.marks.length);
  const hasHidden = useSyncExternalStore(drawing.subscribe, () => drawing.hasHidden);
  const showHidden = useVisibility((state) => state.showHidden);
  const isCut = useSections((state) => state.sections.length > 0);
  const isExploded = useSyncExternalStore(drawing.subscribe, () => drawing.explosion > 0);
  const isFaulty = useSession(hasFaults);
  return (
    <div className="view-tools">
      {marks > 0 && (
        <div className="tool-group">
          <button onClick={clearMarks}>
            <Eraser /> Clear {plural(marks, 'mark')}
          </button>
        </div>
      )}
      {(isCut || isExploded) && (
        <div className="tool-group">
          {isCut && (
            <button onClick={clearSections}>
              <SquareSlash /> End section
            </button>
          )}
          {isExploded && (
            <button onClick={() => drawing.explode(0)}>
              <Shrink /> Reassemble
            </button>
          )}
        </div>
      )}
      {hasHidden && (
        <div className="tool-group">
          <button aria-pressed={showHidden} title="Show what the file marks invisible" onClick={toggleHidden}>
            <Eye /> Show hidden
          </button>
        </div>
      )}
      {isFaulty && <FaultBar />}
      <div className="tool-group" role="group" aria-label="View">
        <button onClick={() => fitView()} title="Fit the model into the view (F)" aria-keyshortcuts="F">
          <Scan /> Fit
        </button>
        {QUICK_VIEWS.map((name) => (
          <button key={name} onClick={() => viewFrom(STANDARD_VIEWS[name])}>
            {name}
          </button>
        ))}
      </div>
    </div>
  );
}
