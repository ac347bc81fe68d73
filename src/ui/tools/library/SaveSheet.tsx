import { useState } from 'react';
import { baseName } from '../../../archive/loose-files';
import { useSession } from '../../state/session';
import { listed, plural } from '../../words';
import { Sheet } from './Sheet';
import { saveModel } from './actions';
import { NameFields, TextField } from './fields';
import { isSameModel, pathOf, proposedName, trimmed, useModel } from './state';

export function SaveSheet() {
  const stored = useSession((state) => state.stored);
  const fileName = useSession((state) => state.name) ?? '';
  const partFiles = useSession((state) => state.partFiles);
  const [typed, setTyped] = useState(() => stored ?? proposedName(fileName));
  const [comment, setComment] = useState('');
  const name = trimmed(typed);
  const versions = useModel(name)?.versions ?? [];
  const newest = versions.length;
  const isOrigin = isSameModel(stored, name) && versions.some(({ saved }) => saved === stored?.saved);
  const skips = newest > 0 && !(isOrigin && stored?.version === newest);
  const verb = stored?.lock ? 'Commit' : 'Save';
  const label = newest === 0 ? 'Save as a new model' : `${verb} version ${newest + 1}${skips ? ' anyway' : ''}`;
  const run = () => saveModel(name, comment.trim(), versions.at(-1)?.saved);
  return (
    <Sheet title={stored?.lock ? `Commit ${pathOf(stored)}` : 'Save to the library'} action={{ label, run }}>
      {!stored?.lock && <NameFields name={typed} onChange={setTyped} />}
      <TextField label="Comment" value={comment} isOptional isFirst onChange={setComment} />
      <p className="muted">Edits, repairs and names are saved with it.</p>
      {skips && (
        <p className="tone-warning" role="status">
          {isOrigin
            ? `You began from version ${stored?.version}, and the newest is ${newest}. Version ${newest + 1} will lack what was changed since.`
            : `${pathOf(name)} exists, and the open model does not come from it.`}{' '}
          Earlier versions are kept. Choose another name to keep the two apart.
        </p>
      )}
      {partFiles.length > 0 && (
        <p className="tone-warning">
          Only {fileName} is saved, without its {plural(partFiles.length, 'part file')} (
          {listed(partFiles.map(baseName))}). When you reopen it, drop its parts on the page and they join it.
        </p>
      )}
    </Sheet>
  );
}
