import { ListChecks } from 'lucide-react';
import { useId, useState } from 'react';
import { MultiMap } from '../../base/multi-map';
import type { RepairFacts } from '../../protocol/model';
import { REPAIR_KINDS } from '../../report/repair-kinds';
import { usualRepairs } from '../actions/repair';
import { chooseRepairs, useSession } from '../state/session';

const LABEL = 'Choose what to mend';
/** A kind with more repairs than this is divided by area. */
const MOST_UNGROUPED = 5;

interface Props {
  readonly members: readonly RepairFacts[];
  readonly chosen: readonly string[];
  readonly tick: (names: readonly string[], on: boolean) => void;
}

function Ticks({ members, chosen, tick }: Props) {
  return members.map(({ name, title, explanation }) => (
    <label key={name} title={`${name}: ${explanation}`}>
      <input
        type="checkbox"
        value={name}
        checked={chosen.includes(name)}
        onChange={({ target }) => tick([name], target.checked)}
      />
      {title}
    </label>
  ));
}

function Area({ area, isOpen, ...props }: Props & { area: string; isOpen: boolean }) {
  const names = props.members.map(({ name }) => name);
  const ticked = names.filter((name) => props.chosen.includes(name)).length;
  return (
    <div className="repair-area">
      <input
        type="checkbox"
        aria-label={`All of: ${area}`}
        checked={ticked === names.length}
        ref={(box) => void (box && (box.indeterminate = ticked > 0 && ticked < names.length))}
        onChange={({ target }) => props.tick(names, target.checked)}
      />
      <details open={isOpen}>
        <summary>
          {area}{' '}
          <span className="muted">
            {ticked} of {names.length}
          </span>
        </summary>
        <Ticks {...props} />
      </details>
    </div>
  );
}

function Areas({ isOpen, ...props }: Props & { isOpen: boolean }) {
  if (props.members.length <= MOST_UNGROUPED) return <Ticks {...props} />;
  const areas = new MultiMap<string, RepairFacts>();
  for (const repair of props.members) areas.add(repair.area, repair);
  return [...areas.values()].map((members) => (
    <Area key={members[0].area} {...props} area={members[0].area} members={members} isOpen={isOpen} />
  ));
}

function Choices() {
  const repairs = useSession((state) => state.result?.repairs) ?? [];
  const own = useSession((state) => state.chosenRepairs);
  const safe = usualRepairs(false);
  const chosen = own ?? safe;

  function tick(names: readonly string[], on: boolean): void {
    const next = [...chosen.filter((name) => !names.includes(name)), ...(on ? names : [])];
    // Naming a repair makes it more thorough, so the usual choice must not count as naming.
    chooseRepairs(next.length === safe.length && safe.every((name) => next.includes(name)) ? undefined : next);
  }

  return (
    <>
      <h2>{LABEL}</h2>
      <div className="sheet-heading">
        <button className="button small" disabled={!own} onClick={() => chooseRepairs(undefined)}>
          Safe only
        </button>
        <button className="button small" onClick={() => chooseRepairs(usualRepairs(true))}>
          Safe and unsafe
        </button>
        <button className="button small" disabled={chosen.length === 0} onClick={() => tick(chosen, false)}>
          None
        </button>
      </div>
      {(['safe', 'unsafe', 'named'] as const).map((kind) => (
        <fieldset key={kind}>
          <legend>
            <b className={kind === 'unsafe' ? 'tone-warning' : undefined}>{REPAIR_KINDS[kind].label}</b>{' '}
            <span className="muted">{REPAIR_KINDS[kind].meaning}</span>
          </legend>
          <Areas
            members={repairs.filter((repair) => repair.kind === kind)}
            chosen={chosen}
            tick={tick}
            isOpen={kind === 'unsafe'}
          />
        </fieldset>
      ))}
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
