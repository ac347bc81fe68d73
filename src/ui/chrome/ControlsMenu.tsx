import { CircleHelp } from 'lucide-react';
import { Menu } from './Menu';

const CONTROLS = Object.entries({
  Orbit: 'Drag, or arrow keys',
  Pan: 'Right, middle or Shift drag',
  Zoom: 'Wheel, pinch, or + and −',
  Fit: 'F',
  Highlight: 'Click a face, edge or vertex',
  Mark: 'M, or Shift click',
  'Clear the highlight': 'Esc',
  'Open a file': 'O',
});

export function ControlsMenu() {
  return (
    <Menu label="Controls" icon={CircleHelp}>
      <dl>
        {CONTROLS.map(([action, how]) => (
          <div key={action}>
            <dt>{action}</dt>
            <dd>{how}</dd>
          </div>
        ))}
      </dl>
    </Menu>
  );
}
