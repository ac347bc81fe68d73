import { useEffect, useSyncExternalStore } from 'react';
import type { ReactNode } from 'react';
import type { Reading } from '../../../measure/feature';
import { clearHighlight } from '../../actions/select';
import { drawing } from '../../state/drawing';
import { setOverlay } from '../../state/overlays';
import { capturePicks } from '../../state/picking';
import { UNITS, chooseUnit, useUnit } from '../../state/unit';
import { Choice } from '../../workbench/Choice';
import { formatReading } from './format-reading';
import './measure.css';
import { chooseSnap, clearMeasuring, figuresOf, measureWhole, takeClick, useMeasuring } from './measuring';

const SNAPS = { elements: 'Elements', points: 'Points' };
const HINTS = {
  elements: 'Click a vertex, edge or face to measure it, and a second for what lies between them.',
  points: 'Click two points. They snap to vertices, centres of arcs, middles of lines, and onto edges and faces.',
};

function Readings({ name, readings, children }: { name: string; readings: readonly Reading[]; children?: ReactNode }) {
  const unit = useUnit();
  return (
    <section className="tool-section readings" aria-label={name}>
      <h3>{name}</h3>
      <dl>
        {readings.map((reading) => (
          <div className="tool-row" key={reading.label}>
            <dt>{reading.label}</dt>
            <dd>{formatReading(reading, unit)}</dd>
          </div>
        ))}
      </dl>
      {children}
    </section>
  );
}

export default function MeasurePane() {
  const { snap, targets, measurement, whole } = useMeasuring();
  const unit = useUnit();
  const explosion = useSyncExternalStore(drawing.subscribe, () => drawing.explosion);
  const placement = targets.at(-1)?.placement;

  useEffect(() => {
    clearHighlight();
    return capturePicks((hit) => void takeClick(hit));
  }, []);

  useEffect(() => {
    setOverlay('measure', measurement ? figuresOf(measurement, unit) : []);
    return () => setOverlay('measure', []);
  }, [measurement, unit, explosion]);

  return (
    <>
      <div className="tool-section">
        <div className="tool-row">
          <Choice label="Snap to" options={SNAPS} value={snap} onChange={chooseSnap} />
          <Choice label="Unit" options={UNITS} value={unit} onChange={chooseUnit} />
        </div>
        <p className="muted">{HINTS[snap]}</p>
        <div className="measure-actions">
          <button className="button small" onClick={() => void measureWhole()}>
            Whole model
          </button>
          <button
            className="button small"
            disabled={placement === undefined}
            onClick={() => void measureWhole(placement)}
          >
            Clicked body
          </button>
          <button className="button small" disabled={!measurement && !whole} onClick={clearMeasuring}>
            Clear
          </button>
        </div>
      </div>
      <div aria-live="polite">
        {measurement?.between && <Readings name="Between them" readings={measurement.between.readings} />}
        {measurement?.features.map(({ name, readings }, index) => (
          <Readings key={index} name={name} readings={readings} />
        ))}
        {whole && (
          <Readings name={whole.name} readings={whole.readings}>
            {!whole.complete && <p className="tone-incomplete">Some faces could not be measured and are left out.</p>}
          </Readings>
        )}
      </div>
    </>
  );
}
