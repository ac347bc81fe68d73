import { ListChecks } from 'lucide-react';
import { useId, useState } from 'react';
import { REPAIR_KINDS } from '../../report/repair-kinds';
import { chooseRepairs, useSession } from '../state/session';

const LABEL = 'Choose what to mend';

function Choices() {
  const repairs = useSession((state) => state.result?.repairs) ?? [];
  const own = useSession((state) => state.chosenRepairs);
  const safe = repairs.filter(({ kind }) => kind === 'safe').map(({ name }) => name);
  const chosen = own ?? safe;

  function tick(names: readonly string[], on: boolean): void {
    const next = [...chosen.filter((name) => !names.includes(name)), ...(on ? names : [])];
    // Naming a repair makes it more thorough, so the usual choice must not count as naming.
    chooseRepairs(next.length === safe.length && safe.every((name) => next.includes(name)) ? undefined : next);
  }

  return (
    <>
      <div className="sheet-heading">
        <h2>{LABEL}</h2>
        <button className="button small" disabled={chosen.length === 0} onClick={() => tick(chosen, false)}>
          None
        </button>
        <button className="button small" disabled={!own} onClick={() => chooseRepairs(undefined)}>
          Safe only
        </button>
      </div>
      {Object.entries(REPAIR_KINDS).map(([kind, { label, meaning }]) => {
        const members = repairs.filter((repair) => repair.kind === kind);
        if (members.length === 0) return null;
        return (
          <fieldset key={kind}>
            <legend>
              <b className={kind === 'unsafe' ? 'tone-warning' : undefined}>{label}</b>{' '}
              <span className="muted">{meaning}</span>
            </legend>
            {members.map(({ name, title, explanation }) => (
              <label key={name} title={`${name}: ${explanation}`}>
                <input
                  type="checkbox"
                  value={name}
                  checked={chosen.includes(name)}
                  onChange={({ target }) => tick([name], target.checked)}
                />
                {title}
              </label>
            ))}
          </fieldset>
        );
      })}
    </>
  );
}

/** Which repairs the Repair button runs on this file. */
export function RepairMenu({ disabled }: { disabled: boolean }) {
  const id = useId();
  const [isOpen, setOpen] = useState(false);
  const number = useSession((state) => state.chosenRepairs?.length);
  return (
    <>
      <button className="button" popoverTarget={id} aria-label={LABEL} title={LABEL} disabled={disabled}>
        <ListChecks /> {number}
      </button>
      <div
        id={id}
        className="menu sheet repair-menu"
        popover="auto"
        role="dialog"
        aria-label={LABEL}
        onBeforeToggle={({ newState }) => setOpen(newState === 'open')}
      >
        {isOpen && <Choices />}
      </div>
    </>
  );
}
