import { Download, GitCompareArrows, Lock, Pencil, Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { Entry } from '../../../protocol/tools/library';
import type { ModelInfo, RepositoryInfo, VersionInfo } from '../../../store/types';
import { titleOf } from '../../state/schemas';
import { useSession } from '../../state/session';
import { fileSize, plural } from '../../words';
import { HeaderFacts } from './HeaderFacts';
import { exportVersion, openForEditing, openVersion } from './actions';
import { dateOf, isSameModel, pathOf, showSheet, useLibrary } from './state';

function EntryButtons({ entry }: { entry: Entry }) {
  const disabled = useLibrary((state) => state.problem !== undefined);
  const buttons = [
    ['rename', 'Rename', Pencil],
    ['delete', 'Delete', Trash2],
  ] as const;
  return buttons.map(([kind, label, Icon]) => (
    <button
      key={kind}
      className="icon-button"
      aria-label={`${label} ${pathOf(entry)}`}
      title={label}
      disabled={disabled}
      onClick={() => showSheet({ kind, entry })}
    >
      <Icon />
    </button>
  ));
}

function Version({ model, info }: { model: ModelInfo; info: VersionInfo }) {
  const { version, saved, bytes, instances, schema, comment, header } = info;
  const name = { repository: model.repository, model: model.model, version };
  const isOpen = useSession(({ stored }) => isSameModel(stored, model) && stored?.saved === saved);
  return (
    <li className="library-version" aria-current={isOpen}>
      <div className="library-buttons">
        <b>Version {version}</b>
        <button className="button small" aria-label={`Open version ${version}`} onClick={() => void openVersion(name)}>
          Open
        </button>
        <button
          className="icon-button"
          aria-label={`Export version ${version}`}
          title="Export as a STEP file"
          onClick={() => void exportVersion(name)}
        >
          <Download />
        </button>
      </div>
      {comment && <p>{comment}</p>}
      <p className="muted">
        <time dateTime={saved}>{dateOf(saved)}</time> · {fileSize(bytes)}
      </p>
      <details>
        <summary className="muted">
          {header.schemas.map((name) => titleOf({ name: name.replace(/\s*\{.*/s, '') })).join(', ') || 'No schema'} ·{' '}
          {plural(instances, 'instance')}
        </summary>
        <HeaderFacts header={header} schema={schema.id === undefined ? 'The core schema' : titleOf(schema)} />
      </details>
    </li>
  );
}

function StoredModel({ model }: { model: ModelInfo }) {
  const entry = { repository: model.repository, model: model.model };
  const stored = useSession(({ stored }) => (isSameModel(stored, model) ? stored : undefined));
  const canWrite = useLibrary((state) => state.problem === undefined);
  const [choice, setChoice] = useState<boolean>();
  const isExpanded = choice ?? stored !== undefined;
  return (
    <details
      className="library-model"
      aria-label={model.model}
      open={isExpanded}
      onToggle={({ target, currentTarget }) => target === currentTarget && setChoice(currentTarget.open)}
    >
      <summary>
        <span className="muted">{plural(model.versions.length, 'version')}</span>
        <b>{model.model}</b>
      </summary>
      {isExpanded && (
        <>
          <div className="library-buttons">
            <button
              className="button small"
              title="Open the newest version, and lock it until you commit or abort"
              disabled={!canWrite || stored?.lock !== undefined}
              onClick={() => void openForEditing(entry)}
            >
              <Lock /> Edit
            </button>
            <button
              className="button small"
              disabled={model.versions.length < 2}
              onClick={() => showSheet({ kind: 'compare', model })}
            >
              <GitCompareArrows /> Compare…
            </button>
            <EntryButtons entry={entry} />
          </div>
          <ul>
            {model.versions.toReversed().map((info) => (
              <Version key={info.version} model={model} info={info} />
            ))}
          </ul>
        </>
      )}
    </details>
  );
}

export function Repository({ repository: { name, models } }: { repository: RepositoryInfo }) {
  return (
    <div className="library-repository" role="group" aria-label={`Repository ${name}`}>
      <div className="library-buttons">
        <h3>{name}</h3>
        <EntryButtons entry={{ repository: name }} />
      </div>
      {models.length === 0 && <p className="tool-note">No models</p>}
      {models.map((model) => (
        <StoredModel key={model.model} model={model} />
      ))}
    </div>
  );
}
