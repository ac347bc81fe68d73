import { useEffect, useState, useSyncExternalStore } from 'react';
import type { Vec3 } from '../../../geometry/vec3';
import { drawing } from '../../state/drawing';
import { notifyError } from '../../state/notices';
import { explosionShifts } from './exploding';

/** At the slider's end, parts lie three times as far from the middle. */
const MOST = 2;

export function Explode() {
  const amount = useSyncExternalStore(drawing.subscribe, () => drawing.explosion);
  const scene = useSyncExternalStore(drawing.subscribe, () => (drawing.complete ? drawing.placements : undefined));
  const [ready, setReady] = useState<{ readonly scene: unknown; readonly shifts: readonly Vec3[] }>();
  const isSingle = scene !== undefined && scene.length < 2;

  useEffect(() => {
    if (!scene || scene.length < 2) return;
    explosionShifts().then(
      (shifts) => setReady({ scene, shifts }),
      (error: unknown) => drawing.placements === scene && notifyError('The assembly cannot be exploded', error),
    );
  }, [scene]);

  const percent = Math.round((100 * amount) / MOST);
  return (
    <div className="tool-section">
      <div className="tool-row">
        <h3>Explode</h3>
        <span className="muted">{isSingle ? 'There is only one body' : `${percent}%`}</span>
      </div>
      <input
        type="range"
        aria-label="Explode"
        value={percent}
        disabled={!scene || ready?.scene !== scene}
        onChange={({ target }) => drawing.explode((MOST * target.valueAsNumber) / 100, ready?.shifts)}
      />
    </div>
  );
}
