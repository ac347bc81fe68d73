import { useId, useRef, useState } from 'react';
import type { Draft } from '../../../../edit/form';
import type { Slot } from '../../../../protocol/tools/edit';
import { showInstance } from '../../../actions/select';
import { messageOf } from '../../../state/notices';
import { DraftInput, blankOf } from './DraftInput';
import { EditForm, Refusal } from './EditForm';
import { editing, useChange } from './engine';
import { useOpening } from './use-opening';

const namesIn = (typed: string) => typed.toLowerCase().match(/[^\s+,]+/g) ?? [];

interface Filling {
  readonly slots: readonly Slot[];
  readonly drafts: readonly Draft[];
}

export function NewInstance({ onClose }: { onClose(): void }) {
  const list = useId();
  const { answer: entities = [] } = useOpening(() => editing.entities());
  const [typed, setTyped] = useState('');
  const latest = useRef('');
  const [filling, setFilling] = useState<Filling>();
  const [problem, setProblem] = useState<string>();
  const { attempt, refusal, isBusy } = useChange();

  async function lookUp(text: string): Promise<void> {
    try {
      const slots = await editing.slots(namesIn(text));
      const drafts = slots.map(({ form, isOptional }) => (isOptional ? null : blankOf(form)));
      if (latest.current === text) setFilling({ slots, drafts });
    } catch (error) {
      if (latest.current === text) setProblem(messageOf(error));
    }
  }

  function type(text: string): void {
    setTyped((latest.current = text));
    setFilling(undefined);
    setProblem(undefined);
    if (text.trim() && namesIn(text).every((name) => entities.includes(name))) void lookUp(text);
  }

  function submit(): void {
    if (!filling) return void lookUp(typed);
    void attempt(
      (onProgress) => editing.create(namesIn(typed), filling.drafts, onProgress),
      (id) => {
        onClose();
        void showInstance(id);
      },
    );
  }

  const blamed = filling?.slots.find(({ name }) => name === refusal?.attribute);
  return (
    <EditForm label="New instance" action="Create" isBusy={isBusy} onSubmit={submit} onCancel={onClose}>
      <h3>New instance</h3>
      <input
        className="field"
        aria-label="Entity"
        placeholder="Entity, or several joined by +"
        autoComplete="off"
        spellCheck={false}
        list={list}
        value={typed}
        onChange={({ target }) => type(target.value)}
      />
      <datalist id={list}>
        {entities.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      {filling?.slots.map((slot, index) => (
        <div className="edit-stack" key={slot.key}>
          <p>
            {slot.name} <span className="muted">{`${slot.isOptional ? 'OPTIONAL ' : ''}${slot.type}`}</span>
          </p>
          <DraftInput
            form={slot.form}
            draft={filling.drafts[index]}
            label={slot.name}
            onChange={(draft) => setFilling({ ...filling, drafts: filling.drafts.with(index, draft) })}
          />
          {slot === blamed && <Refusal message={refusal?.message} />}
        </div>
      ))}
      <Refusal message={problem ?? (filling && !blamed ? refusal?.message : undefined)} />
    </EditForm>
  );
}
