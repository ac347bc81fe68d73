import { Palette } from 'lucide-react';
import { COLOUR_NAMES } from '../../pipeline/colours';
import { cssColour, resetColours, useColours } from '../state/colours';
import { Menu } from './Menu';

export function ColourMenu() {
  const { colours, own } = useColours();
  return (
    <Menu label="Colours" icon={Palette}>
      <dl>
        {COLOUR_NAMES.map((name) => (
          <div key={name}>
            <dt>
              <span className="swatch" style={{ background: cssColour(colours[name]) }} />
              {name}
            </dt>
            <dd>
              <code>{cssColour(colours[name])}</code>
            </dd>
          </div>
        ))}
      </dl>
      <p>
        To change them, edit{' '}
        <a href="lv_cfg.stp" download>
          lv_cfg.stp
        </a>{' '}
        and drop it on the page.
      </p>
      <button className="button" disabled={Object.keys(own).length === 0} onClick={resetColours}>
        Reset colours
      </button>
    </Menu>
  );
}
