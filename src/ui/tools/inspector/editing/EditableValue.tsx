import { Pencil } from 'lucide-react';
import { useRef, useState } from 'react';
import type { ReactNode } from 'react';
import type { Draft } from '../../../../edit/form';
import type { Slot } from '../../../../protocol/tools/edit';
import { DraftInput } from './DraftInput';
import { EditForm, Refusal } from './EditForm';
import { editing, useChange } from './engine';
import { useOpening } from './use-opening';

interface FormProps {
  readonly id: number;
  readonly start: { readonly slot: Slot; readonly draft: Draft; readonly text: string };
  onClose(): void;
}

function AttributeForm({ id, start, onClose }: FormProps) {
  const { slot } = start;
  const [draft, setDraft] = useState(start.draft);
  const [text, setText] = useState<Draft>({ text: start.text });
  const [isText, setIsText] = useState(false);
  const { attempt, refusal, isBusy } = useChange();
  const save = (value: Draft) => void attempt((onProgress) => editing.set(id, slot.key, value, onProgress), onClose);
  const extras = (
    <>
      {slot.isOptional && (
        <button type="button" className="button small" onClick={() => save(null)}>
          Unset
        </button>
      )}
      <button type="button" className="button small" onClick={() => setIsText(!isText)}>
        {isText ? 'As fields' : 'As text'}
      </button>
    </>
  );
  return (
    <EditForm
      label={`Edit ${slot.name}`}
      action="Apply"
      {...{ isBusy, extras }}
      onSubmit={() => save(isText ? text : draft)}
      onCancel={onClose}
    >
      <p className="muted">{slot.type}</p>
      <DraftInput
        form={slot.form}
        draft={isText ? text : draft}
        label={slot.name}
        onChange={isText ? setText : setDraft}
      />
      <Refusal message={refusal?.message} />
    </EditForm>
  );
}

function Opened({ id, attribute, onClose }: Pick<FormProps, 'id' | 'onClose'> & { readonly attribute: string }) {
  const { answer, problem } = useOpening(() => editing.attribute(id, attribute));
  return answer ? <AttributeForm id={id} start={answer} onClose={onClose} /> : <Refusal message={problem} />;
}

interface Props {
  readonly id: number;
  readonly owner: string;
  readonly name: string;
  /** The value as it is shown. */
  readonly children: ReactNode;
}

export function EditableValue({ id, owner, name, children }: Props) {
  const [isOpen, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  function close(): void {
    setOpen(false);
    button.current?.focus();
  }
  return (
    <>
      <button
        ref={button}
        className="icon-button edit-pencil"
        aria-label={`Edit ${name}`}
        title={`Edit ${name}`}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <Pencil />
      </button>
      {isOpen ? <Opened id={id} attribute={`${owner}.${name}`} onClose={close} /> : children}
    </>
  );
}
