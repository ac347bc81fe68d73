import type { Level } from '../../../check/finding';
import type { SchemaChoice } from '../../../protocol/schemas';
import type { ImportRequest } from '../../../protocol/tools/library';
import { ENCODINGS } from '../../../text/encodings';
import { readShortNames } from '../../actions/files/short-names';
import { messageOf } from '../../state/notices';
import { picksOf, titleOf, useSchemas } from '../../state/schemas';
import { CheckField, SelectField } from './fields';

const USER_DEFINED = { include: 'Include', exclude: 'Leave out', only: 'Take only these' };
const MAPPINGS = { '0': 'As in the file', '1': 'Conformance class 1', '2': 'Conformance class 2' };
const LEVELS = { '0': '0: syntax and header', '1': '1: structure', '2': '2: rules and geometry', '3': '3: quality' };
const CHARACTERS = { '': 'As they are', ...ENCODINGS };

interface Props {
  readonly request: ImportRequest;
  readonly schema: SchemaChoice;
  onChange(change: ImportRequest): void;
  onSchema(choice: SchemaChoice): void;
}

export function ImportOptions({ request, schema, onChange, onSchema }: Props) {
  const picks = useSchemas((state) => state.sets).flatMap(picksOf);
  const keyOf = (choice: SchemaChoice) => (typeof choice === 'string' ? choice : `${choice.key} ${choice.name}`);
  const schemas = Object.fromEntries(picks.map((pick) => [keyOf(pick), titleOf(pick)]));
  async function takeTable(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    input.setCustomValidity('');
    try {
      onChange({ shortNames: file && (await readShortNames(file)) });
    } catch (error) {
      input.setCustomValidity(messageOf(error));
      input.reportValidity();
    }
  }
  return (
    <details>
      <summary>Options</summary>
      <div className="library-options">
        <SelectField<string>
          label="Schema"
          options={{ automatic: 'As the file declares', ...schemas }}
          value={keyOf(schema)}
          onChange={(key) => onSchema(picks.find((pick) => keyOf(pick) === key) ?? 'automatic')}
        />
        <SelectField<string>
          label="Level of the log"
          options={LEVELS}
          value={String(request.level ?? 0)}
          onChange={(level) => onChange({ level: Number(level) as Level })}
        />
        <SelectField
          label="User-defined entities"
          options={USER_DEFINED}
          value={request.userDefined ?? 'include'}
          onChange={(userDefined) => onChange({ userDefined })}
        />
        <SelectField<string>
          label="Complex instances"
          options={MAPPINGS}
          value={String(request.conformanceClass ?? 0)}
          onChange={(value) => onChange({ conformanceClass: value === '0' ? undefined : (Number(value) as 1 | 2) })}
        />
        <SelectField<string>
          label="Characters"
          options={CHARACTERS}
          value={request.encoding ?? ''}
          onChange={(encoding) => onChange({ encoding: encoding || undefined })}
        />
        <label className="library-field">
          <span>Short names</span>
          <input type="file" onChange={({ target }) => void takeTable(target)} />
        </label>
        <div>
          <CheckField
            label="A backslash in a string starts an escape"
            value={request.escapes ?? true}
            onChange={(escapes) => onChange({ escapes })}
          />
          <CheckField
            label="Keep the file's instance numbers"
            value={request.keepIds ?? request.existing !== 'add'}
            onChange={(keepIds) => onChange({ keepIds })}
          />
          <CheckField
            label="Index the references when it is opened"
            value={request.referenceIndex ?? true}
            onChange={(referenceIndex) => onChange({ referenceIndex })}
          />
          <CheckField
            label="Header only"
            value={request.headerOnly ?? false}
            onChange={(headerOnly) => onChange({ headerOnly })}
          />
          <CheckField
            label="Parse only: store nothing"
            value={request.parseOnly ?? false}
            onChange={(parseOnly) => onChange({ parseOnly })}
          />
        </div>
      </div>
    </details>
  );
}
