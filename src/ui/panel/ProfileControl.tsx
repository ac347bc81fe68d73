import { useId, useState } from 'react';
import { PROFILES } from '../../check/profile';
import { CUSTOM_RANGE, parseProfile, profileOf } from '../../report/profile-names';
import { chooseProfile } from '../actions/model';
import { useSession } from '../state/session';

const CHOICES = {
  default: `${PROFILES.default} mm (default)`,
  file: "The file's own uncertainty",
  loose: `${PROFILES.loose} mm (loose)`,
  custom: 'Custom',
};

export function ProfileControl() {
  const id = useId();
  const { name, limit } = profileOf(useSession((state) => state.settings.limit));
  /** What has been typed, which may equal a named profile or be no length yet. */
  const [draft, setDraft] = useState<string>();
  const text = draft ?? (name === 'custom' ? String(limit) : undefined);
  const typed = parseProfile(text?.replace(',', '.') ?? '');
  const isValid = typeof typed === 'number';

  function choose(value: string): void {
    const next = parseProfile(value) ?? (typeof limit === 'number' ? limit : PROFILES.default);
    setDraft(value === 'custom' ? String(next) : undefined);
    chooseProfile(next);
  }

  const apply = () => isValid && chooseProfile(typed);

  return (
    <>
      <div className="panel-field" title="A gap wider than this is an error">
        <label htmlFor={id}>Profile</label>
        <select id={id} value={text === undefined ? name : 'custom'} onChange={({ target }) => choose(target.value)}>
          {Object.entries(CHOICES).map(([value, words]) => (
            <option key={value} value={value}>
              {words}
            </option>
          ))}
        </select>
        {text !== undefined && (
          <>
            <input
              aria-label="Limit in millimetres"
              aria-invalid={!isValid}
              inputMode="decimal"
              value={text}
              onChange={({ target }) => setDraft(target.value)}
              onBlur={apply}
              onKeyDown={({ key }) => key === 'Enter' && apply()}
            />
            mm
          </>
        )}
      </div>
      {text !== undefined && !isValid && (
        <p className="check-note tone-warning" role="status">
          Enter {CUSTOM_RANGE.least} to {CUSTOM_RANGE.most}. Until then, {limit} mm applies.
        </p>
      )}
    </>
  );
}
