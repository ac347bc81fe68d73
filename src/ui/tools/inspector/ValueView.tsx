import { useState } from 'react';
import type { ListAddress } from '../../../protocol/tools/inspector';
import type { Shown } from '../../../session/views/inspect/values';
import { notifyError } from '../../state/notices';
import { count } from '../../words';
import { InstanceLink } from '../../workbench/links';
import { engine } from './engine';

interface Props<Value> {
  readonly value: Value;
  readonly place: ListAddress;
}

function ListView({ value, place }: Props<Extract<Shown, { kind: 'list' }>>) {
  const [fetched, setFetched] = useState({ of: value, items: value.items });
  const { items } = fetched.of === value ? fetched : value;
  const fetchMore = () =>
    engine.more(place, items.length).then(
      (more) => setFetched({ of: value, items: [...items, ...more] }),
      (error: unknown) => notifyError('The list could not be read', error),
    );
  return (
    <div className="value-list">
      {value.label}
      <ol>
        {items.map((item, index) => (
          <li key={index}>
            <ValueView value={item} place={{ ...place, path: [...place.path, index] }} />
          </li>
        ))}
      </ol>
      {items.length < value.size && (
        <button className="button small" onClick={() => void fetchMore()}>
          Show more ({count(value.size - items.length)} left)
        </button>
      )}
    </div>
  );
}

export function ValueView({ value, place }: Props<Shown>) {
  if (value.kind === 'text') return <code>{value.text}</code>;
  if (value.kind === 'list') return <ListView value={value} place={place} />;
  if (!value.entity) return <span className="tone-error">#{value.id} does not exist</span>;
  return (
    <span>
      <InstanceLink id={value.id} file={place.file} /> <span className="muted">{value.entity}</span> {value.name}
    </span>
  );
}
