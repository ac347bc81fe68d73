import type { ReactNode } from 'react';
import type { ShownField } from '../../../protocol/tools/inspector';
import { ValueView } from './ValueView';
import { EditableValue } from './editing/EditableValue';

export function Section({ title, children }: { readonly title: string; readonly children: ReactNode }) {
  return (
    <section className="tool-section" aria-label={title}>
      <h3>{title}</h3>
      {children}
    </section>
  );
}

export function Waiting({ problem }: { readonly problem: string | undefined }) {
  return (
    <p className="tool-note" role={problem ? 'alert' : undefined}>
      {problem ? `This could not be looked up: ${problem}` : 'Looking it up…'}
    </p>
  );
}

interface FieldsProps {
  readonly title: string;
  readonly fields: readonly ShownField[];
  /** Absent for the header. */
  readonly id?: number;
  readonly file: string | undefined;
  readonly isEditable?: boolean;
}

export function Fields({ title, fields, id, file, isEditable }: FieldsProps) {
  if (fields.length === 0) return null;
  const view = (value: ShownField['value'], field: number) => (
    <ValueView value={value} place={{ file, id, field, path: [] }} />
  );
  return (
    <Section title={title}>
      <dl className="fields">
        {fields.map(({ index, name, owner, type, value }) => (
          <div key={index}>
            <dt title={owner && `${owner}.${name} : ${type}`}>{name}</dt>
            <dd>
              {isEditable && id !== undefined && owner ? (
                <EditableValue {...{ id, owner, name }}>{view(value, index)}</EditableValue>
              ) : (
                view(value, index)
              )}
            </dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}
