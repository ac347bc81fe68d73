import { useId } from 'react';
import { ENCODINGS } from '../../text/encodings';
import { readAgain } from '../actions/files/open';
import { useSession } from '../state/session';

const titleOf = (encoding: string) => ENCODINGS[encoding] ?? encoding;

/** Only a file with characters outside ASCII has a use for it. */
export function EncodingControl() {
  const id = useId();
  const source = useSession((state) => state.source);
  if (!source || (source.encoding ?? source.guess) === undefined) return null;
  const { encoding, guess } = source;
  return (
    <div className="panel-field" title="How names with characters outside ASCII are read">
      <label htmlFor={id}>Characters</label>
      <select
        id={id}
        value={encoding ?? ''}
        onChange={({ target }) => void readAgain({ encoding: target.value || undefined })}
      >
        <option value="">{guess ? `Automatic: ${titleOf(guess)}` : 'Automatic'}</option>
        {[...new Set([...Object.keys(ENCODINGS), encoding ?? 'utf-8'])].map((name) => (
          <option key={name} value={name}>
            {titleOf(name)}
          </option>
        ))}
      </select>
    </div>
  );
}
