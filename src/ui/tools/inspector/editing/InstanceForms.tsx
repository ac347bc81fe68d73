import { useState } from 'react';
import type { Consequence } from '../../../../edit/deletion';
import { count, plural } from '../../../words';
import { Choice } from '../../../workbench/Choice';
import { InstanceLink } from '../../../workbench/links';
import { TextInput } from './DraftInput';
import { EditForm, Refusal } from './EditForm';
import { editing, useChange } from './engine';
import { useOpening } from './use-opening';

interface Props {
  readonly id: number;
  onClose(): void;
}

export function InstanceText({ id, onClose }: Props) {
  const { answer, problem } = useOpening(() => editing.text(id));
  const [typed, setTyped] = useState<string>();
  const { attempt, refusal, isBusy } = useChange();
  if (answer === undefined) return <Refusal message={problem} />;
  const text = typed ?? answer;
  const save = () => void attempt((onProgress) => editing.setText(id, text, onProgress), onClose);
  return (
    <EditForm label={`Rewrite #${id}`} action="Apply" isBusy={isBusy} onSubmit={save} onCancel={onClose}>
      <h3>#{id} =</h3>
      <TextInput text={text} label={`#${id}`} onChange={setTyped} />
      <Refusal message={refusal?.message} />
    </EditForm>
  );
}

const MODES = { detach: 'Take it out of them', dangle: 'Leave them' };

function consequenceText({ effect, attribute }: Consequence, id: number): string {
  if (effect === 'kept') return `${attribute} will point to nothing`;
  return effect === 'unset' ? `${attribute} will be unset` : `#${id} will be removed from ${attribute}`;
}

export function Deletion({ id, onClose }: Props) {
  const { answer, problem } = useOpening(() => editing.previewDelete(id));
  const [mode, setMode] = useState<keyof typeof MODES>('detach');
  const { attempt, refusal, isBusy } = useChange();
  if (!answer) return <Refusal message={problem} />;
  const { listed, count: total } = answer;
  const faults = mode === 'detach' ? answer.faults : total;
  // What has come to use it since the preview must not be changed unseen.
  const chosen = total === 0 ? 'refuse' : mode;
  const remove = () => void attempt((onProgress) => editing.remove(id, chosen, onProgress), onClose);
  return (
    <EditForm label={`Delete #${id}`} action={`Delete #${id}`} isBusy={isBusy} onSubmit={remove} onCancel={onClose}>
      <h3>{total === 0 ? `Nothing uses #${id}` : `#${id} is used in ${plural(total, 'attribute')}`}</h3>
      {total > 0 && (
        <>
          <Choice<keyof typeof MODES>
            label="What happens to its referrers"
            options={MODES}
            value={mode}
            onChange={setMode}
          />
          <ul className="edit-consequences">
            {listed.map((each, index) => (
              <li key={index}>
                <InstanceLink id={each.id} file={undefined} />{' '}
                <span className="muted">{each.entity.toLowerCase()}</span>:{' '}
                {consequenceText(mode === 'detach' ? each : { ...each, effect: 'kept' }, id)}.
                {mode === 'detach' && each.fault && <span className="tone-error"> It then {each.fault}.</span>}
              </li>
            ))}
            {total > listed.length && <li className="muted">and {count(total - listed.length)} more</li>}
          </ul>
        </>
      )}
      {faults > 0 && <p className="tone-error">This leaves {plural(faults, 'violation')} of the schema.</p>}
      <p className="muted">The instances that it uses stay.</p>
      <Refusal message={refusal?.message} />
    </EditForm>
  );
}
