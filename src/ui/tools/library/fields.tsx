import { useId } from 'react';
import type { ModelName } from '../../../store/types';
import { useLibrary } from './state';

interface TextProps {
  readonly label: string;
  readonly value: string;
  readonly suggestions?: readonly string[];
  readonly isOptional?: boolean;
  /** Takes the focus when its dialog opens. */
  readonly isFirst?: boolean;
  onChange(value: string): void;
}

export function TextField({ label, value, suggestions = [], isOptional, isFirst, onChange }: TextProps) {
  const listId = useId();
  return (
    <>
      <label className="library-field">
        <span>{label}</span>
        <input
          className="field"
          value={value}
          list={suggestions.length > 0 ? listId : undefined}
          required={!isOptional}
          placeholder={isOptional ? 'Optional' : undefined}
          autoComplete="off"
          spellCheck={false}
          data-first={isFirst || undefined}
          onChange={({ target }) => onChange(target.value)}
        />
      </label>
      <datalist id={listId}>
        {suggestions.map((each) => (
          <option key={each} value={each} />
        ))}
      </datalist>
    </>
  );
}

interface SelectProps<Value extends string> {
  readonly label: string;
  /** Each value with its caption. */
  readonly options: Readonly<Record<Value, string>>;
  readonly value: Value;
  onChange(value: Value): void;
}

export function SelectField<Value extends string>({ label, options, value, onChange }: SelectProps<Value>) {
  const id = useId();
  return (
    <div className="library-field">
      <label htmlFor={id}>{label}</label>
      <select id={id} className="field" value={value} onChange={({ target }) => onChange(target.value as Value)}>
        {(Object.keys(options) as Value[]).map((option) => (
          <option key={option} value={option}>
            {options[option]}
          </option>
        ))}
      </select>
    </div>
  );
}

export function CheckField(props: { label: string; value: boolean; onChange(value: boolean): void }) {
  return (
    <label className="library-check">
      <input type="checkbox" checked={props.value} onChange={({ target }) => props.onChange(target.checked)} />
      {props.label}
    </label>
  );
}

/** A repository and a model in it. Either may be new. */
export function NameFields({ name, onChange }: { name: ModelName; onChange(name: ModelName): void }) {
  const repositories = useLibrary((state) => state.repositories) ?? [];
  const models = repositories.find((each) => each.name === name.repository)?.models ?? [];
  return (
    <>
      <TextField
        label="Repository"
        value={name.repository}
        suggestions={repositories.map((each) => each.name)}
        onChange={(repository) => onChange({ repository, model: name.model })}
      />
      <TextField
        label="Model"
        value={name.model}
        suggestions={models.map(({ model }) => model)}
        isFirst
        onChange={(model) => onChange({ repository: name.repository, model })}
      />
    </>
  );
}
