import { Layers } from 'lucide-react';
import { layerName, switchLayer } from '../actions/show';
import { useSession } from '../state/session';
import { useVisibility } from '../state/visibility';
import { Menu } from './Menu';

export function LayerMenu() {
  const layers = useSession((state) => state.layers);
  const { showHidden, choices } = useVisibility();
  if (layers.length === 0) return null;
  const names = [...new Set(layers.map(layerName))].sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  const visible = new Set(layers.filter(({ hidden }) => !hidden).map(layerName));
  return (
    <Menu label="Layers" icon={Layers}>
      <div className="layers">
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
    </Menu>
  );
}
