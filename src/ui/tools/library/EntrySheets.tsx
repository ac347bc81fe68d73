import { useState } from 'react';
import type { Entry } from '../../../protocol/tools/library';
import { listed, plural } from '../../words';
import { Sheet } from './Sheet';
import { deleteEntry, renameEntry } from './actions';
import { NameFields, TextField } from './fields';
import { pathOf, useLibrary } from './state';

export function RenameSheet({ entry }: { entry: Entry }) {
  const [{ repository, model }, setName] = useState(entry);
  const run = () => renameEntry(entry, { repository: repository.trim(), model: model?.trim() });
  return (
    <Sheet title={`Rename ${pathOf(entry)}`} action={{ label: 'Rename', run }}>
      {model === undefined ? (
        <TextField label="Repository" value={repository} isFirst onChange={(repository) => setName({ repository })} />
      ) : (
        <NameFields name={{ repository, model }} onChange={setName} />
      )}
    </Sheet>
  );
}

export function DeleteSheet({ entry }: { entry: Entry }) {
  const repository = useLibrary(({ repositories }) => repositories?.find(({ name }) => name === entry.repository));
  const models = repository?.models.filter(({ model }) => model === (entry.model ?? model)) ?? [];
  const versions = plural(models.flatMap((model) => model.versions).length, 'version');
  return (
    <Sheet title={`Delete ${pathOf(entry)}?`} action={{ label: 'Delete', run: () => deleteEntry(entry) }}>
      <p>
        {models.length === 0
          ? 'It holds nothing.'
          : `This deletes ${versions} of ${listed(models.map(({ model }) => model))}, and cannot be undone. Export first what you want to keep.`}
      </p>
    </Sheet>
  );
}
