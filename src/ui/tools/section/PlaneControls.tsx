import { ArrowLeftRight, ScanEye, Trash2 } from 'lucide-react';
import { useState, useSyncExternalStore } from 'react';
import { Y_AXIS, Z_AXIS, dot, scale } from '../../../geometry/vec3';
import { UP_VECTORS } from '../../../view/drawing/upright';
import { ALONG_UP_COSINE } from '../../../view/tolerances';
import { useDisplay } from '../../state/display';
import { drawing } from '../../state/drawing';
import { changeSection, removeSection } from '../../state/section';
import type { Section } from '../../state/section';
import { SCALES, useUnit } from '../../state/unit';
import { lookFrom } from '../../state/view';
import { openSideOf, rangeAlong } from './sectioning';

const SLIDER_STEPS = 200;

function faceTheCut(section: Section): void {
  const [side, axis] = [openSideOf(section), useDisplay.getState().up];
  const height = dot(side, UP_VECTORS[axis]);
  const fromAbove = axis === 'z' ? Y_AXIS : scale(Z_AXIS, -1);
  lookFrom(side, Math.abs(height) > ALONG_UP_COSINE ? scale(fromAbove, height) : UP_VECTORS[axis]);
}

export function PlaneControls({ section, onRemove }: { readonly section: Section; readonly onRemove: () => void }) {
  const { name, normal, position, flipped } = section;
  const least = useSyncExternalStore(drawing.subscribe, () => rangeAlong(normal)[0]);
  const most = useSyncExternalStore(drawing.subscribe, () => rangeAlong(normal)[1]);
  /** What is being typed, which need not be a number yet. */
  const [draft, setDraft] = useState<string>();
  const step = (most - least) / SLIDER_STEPS || 1;
  const unit = useUnit();
  const { millimetres, name: unitName } = SCALES[unit];
  const decimals = Math.max(0, Math.min(9, 2 - Math.floor(Math.log10(step / millimetres))));
  const shown = String(Number((position / millimetres).toFixed(decimals)));
  const moveTo = (position: number) => Number.isFinite(position) && changeSection(name, { position });

  return (
    <div className="tool-section section-plane" role="group" aria-label={`Plane ${name}`}>
      <div className="tool-row">
        <h3>{name}</h3>
        <input
          className="field"
          type="number"
          step="any"
          aria-label={`Position in ${unitName}`}
          value={draft ?? shown}
          onChange={({ target }) => {
            setDraft(target.value);
            moveTo(target.valueAsNumber * millimetres);
          }}
          onBlur={() => setDraft(undefined)}
        />
        <span className="muted">{unit}</span>
        <button
          className="icon-button"
          aria-label="Flip"
          title="Keep the other side"
          aria-pressed={flipped}
          onClick={() => changeSection(name, { flipped: !flipped })}
        >
          <ArrowLeftRight />
        </button>
        <button
          className="icon-button"
          aria-label="Face the cut"
          title="Face the cut"
          onClick={() => faceTheCut(section)}
        >
          <ScanEye />
        </button>
        <button
          className="icon-button"
          aria-label="Remove"
          title="Remove"
          onClick={() => {
            removeSection(name);
            onRemove();
          }}
        >
          <Trash2 />
        </button>
      </div>
      <input
        type="range"
        aria-label="Position"
        aria-valuetext={`${shown} ${unit}`}
        max={SLIDER_STEPS}
        value={Math.round((position - least) / step)}
        onChange={({ target }) => {
          setDraft(undefined);
          moveTo(least + step * target.valueAsNumber);
        }}
      />
    </div>
  );
}
