import { CircleHelp } from 'lucide-react';
import { ManualLink, TOPICS } from './ManualLink';
import { Menu } from './Menu';
import { COMMANDS, HELP_ID } from './shortcuts';

const GESTURES = Object.entries({
  Orbit: 'Drag, one finger, or arrows',
  Pan: 'Right or Shift drag, or two fingers',
  Zoom: 'Wheel, pinch, or + and −',
  Highlight: 'Click, tap, or Enter',
  Mark: 'Shift click',
});

const KEY_NAMES: Readonly<Record<string, string>> = { Escape: 'Esc', ArrowLeft: '←', ArrowRight: '→' };

export function HelpMenu() {
  return (
    <Menu label="Help" icon={CircleHelp} id={HELP_ID}>
      <nav className="help-topics" aria-label="Manual">
        {Object.entries(TOPICS).map(([label, to]) => (
          <ManualLink key={to} to={to}>
            {label}
          </ManualLink>
        ))}
      </nav>
      <div className="help-columns" tabIndex={0} role="group" aria-label="Controls and shortcuts">
        <section>
          <h3>In the view</h3>
          <dl>
            {GESTURES.map(([action, how]) => (
              <div key={action}>
                <dt>{action}</dt>
                <dd>{how}</dd>
              </div>
            ))}
          </dl>
        </section>
        {Object.entries(COMMANDS).map(([heading, commands]) => (
          <section key={heading}>
            <h3>{heading}</h3>
            <dl>
              {commands.map(({ keys, label }) => (
                <div key={keys}>
                  <dt>{label}</dt>
                  <dd>
                    <kbd>{keys.replace(/\w+$/, (key) => KEY_NAMES[key] ?? key)}</kbd>
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Menu>
  );
}
