import { ImageDown } from 'lucide-react';
import { FAULT_COLOURS } from '../../../view/drawing/fault-colours';
import { STANDARD_VIEWS } from '../../../view/drawing/upright';
import { savePicture } from '../../actions/files/save-picture';
import { resume } from '../../actions/model';
import { cssColour } from '../../state/colours';
import { MODES, PROJECTIONS, UP_AXES, useDisplay } from '../../state/display';
import { setPreference } from '../../state/preferences';
import { QUALITIES } from '../../state/quality';
import { setQuality, useSession } from '../../state/session';
import { viewFrom } from '../../state/view';
import { Choice } from '../../workbench/Choice';
import { Explode } from './Explode';
import './display.css';

const QUALITY_NAMES = { coarse: 'Coarse', normal: 'Normal', fine: 'Fine', finest: 'Finest' };
type QualityName = keyof typeof QUALITY_NAMES;

const LEGEND = [
  ['reversed', 'Face that the file turns the wrong way'],
  ['back', 'Back of a face: the inside of a shell'],
  ['free', 'Free edge, with only one face'],
] as const;

function chooseQuality(name: QualityName): void {
  setPreference('quality', name);
  setQuality(QUALITIES[name]);
  resume();
}

function MeshQuality() {
  const { chord, angle } = useSession((state) => state.quality);
  // Meshing anew would cut a repair or an export short.
  const isHeld = useSession(({ activity }) => activity && activity.step !== 'mesh' && activity.step !== 'check');
  const chosen = Object.entries(QUALITIES).find(([, each]) => each.chord === chord && each.angle === angle)?.[0];
  return (
    <div className="tool-section">
      <h3>Mesh quality</h3>
      <fieldset disabled={isHeld}>
        <Choice label="Mesh quality" options={QUALITY_NAMES} value={chosen as QualityName} onChange={chooseQuality} />
      </fieldset>
      <p className="muted">
        Within {Number((100 * chord).toPrecision(3))}% of each body’s size, in steps of up to {angle}°.
      </p>
    </div>
  );
}

export default function DisplayPane() {
  const { mode, projection, up } = useDisplay();
  return (
    <div className="display-pane">
      <div className="tool-section display-modes">
        <Choice label="Display mode" options={MODES} value={mode} onChange={(value) => setPreference('mode', value)} />
        {mode === 'faults' &&
          LEGEND.map(([name, meaning]) => (
            <p key={name} className="display-key">
              <span style={{ background: cssColour(FAULT_COLOURS[name]) }} /> {meaning}
            </p>
          ))}
      </div>
      <div className="tool-section">
        <h3>Camera</h3>
        <Choice
          label="Projection"
          options={PROJECTIONS}
          value={projection}
          onChange={(value) => setPreference('projection', value)}
        />
        <Choice label="Up axis" options={UP_AXES} value={up} onChange={(value) => setPreference('up', value)} />
        <div className="display-views" role="group" aria-label="Standard views">
          {Object.entries(STANDARD_VIEWS).map(([name, side], index) => (
            <button
              key={name}
              className="button small"
              title={`${name} view (${index + 1})`}
              aria-keyshortcuts={String(index + 1)}
              onClick={() => viewFrom(side)}
            >
              {name}
            </button>
          ))}
        </div>
      </div>
      <Explode />
      <MeshQuality />
      <div className="tool-section">
        <button className="button" onClick={() => void savePicture()}>
          <ImageDown /> Save picture
        </button>
      </div>
    </div>
  );
}
