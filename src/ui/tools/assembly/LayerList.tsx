import { layerName, switchLayer } from '../../actions/layers';
import { useSession } from '../../state/session';
import { useVisibility } from '../../state/visibility';

export function LayerList() {
  const layers = useSession((state) => state.layers);
  const { showHidden, choices } = useVisibility();
  if (layers.length === 0) return <p className="tool-note">This model has no layers.</p>;
  const names = [...new Set(layers.map(layerName))].sort(new Intl.Collator('en', { numeric: true }).compare);
  const visible = new Set(layers.filter(({ hidden }) => !hidden).map(layerName));
  return (
    <div className="layers" role="group" aria-label="Layers">
      {names.map((name) => (
        <label key={name}>
          <input
            type="checkbox"
            checked={choices.get(name)?.on ?? (showHidden || visible.has(name))}
            onChange={({ target }) => void switchLayer(name, target.checked)}
          />
          <span>{name}</span>
          {!visible.has(name) && <small className="muted">hidden by the file</small>}
        </label>
      ))}
    </div>
  );
}
