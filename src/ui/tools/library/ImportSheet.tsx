import { Download } from 'lucide-react';
import { useState } from 'react';
import { withoutPacking } from '../../../archive/loose-files';
import type { SchemaChoice } from '../../../protocol/schemas';
import type { ImportOutcome, ImportRequest } from '../../../protocol/tools/library';
import type { ModelName } from '../../../store/types';
import { saveFile } from '../../actions/files/save-file';
import { schemaOffer } from '../../state/schemas';
import { useSession } from '../../state/session';
import { count, plural } from '../../words';
import { HeaderFacts } from './HeaderFacts';
import { ImportOptions } from './ImportOptions';
import { Sheet } from './Sheet';
import { askToPersist, engine, openVersion, runLibraryJob } from './actions';
import { NameFields, SelectField, TextField } from './fields';
import { pathOf, proposedName, showSheet, trimmed, useModel } from './state';

const EXISTING = { version: 'Add a version', add: 'Add to its instances', replace: 'Replace it' };

function DownloadButton({ file, children }: { file: File; children: string }) {
  return (
    <button type="button" className="button small" onClick={() => saveFile(file)}>
      <Download /> {children}
    </button>
  );
}

function ImportLog({ name, outcome }: { name: ModelName; outcome: ImportOutcome }) {
  const { version, header, instances, errors, warnings, findings, findingCount, log, ids } = outcome;
  function open(): void {
    showSheet(undefined);
    void openVersion({ ...name, version: version?.version });
  }
  return (
    <Sheet title="Import log" isWide action={version && { label: 'Open it', run: open }} dismissal="Done">
      <p role="status">
        <b>
          {plural(errors, 'error')}, {plural(warnings, 'warning')}.
        </b>{' '}
        {plural(instances, 'instance')} read.{' '}
        {version ? `Stored as version ${version.version} of ${pathOf(name)}.` : 'Nothing was stored.'}
      </p>
      <HeaderFacts header={header} />
      {findings.length > 0 && (
        <ul className="library-scroll library-log" aria-label="Log" tabIndex={0}>
          {findings.map(({ severity, line, code, message }, index) => (
            <li key={index}>
              <code className="muted">{[severity, line && `line ${line}`, code].filter(Boolean).join(' · ')}</code>
              {message}
            </li>
          ))}
          {findingCount > findings.length && <li>The saved log has {count(findingCount - findings.length)} more.</li>}
        </ul>
      )}
      <div className="library-pair">
        <DownloadButton file={log}>Save the log</DownloadButton>
        {ids && <DownloadButton file={ids}>Save old and new numbers</DownloadButton>}
      </div>
    </Sheet>
  );
}

export function ImportSheet() {
  const [file, setFile] = useState<File>();
  const [typed, setTyped] = useState(() => proposedName(''));
  const [chosen, setChosen] = useState<ImportRequest>(() => ({ shortNames: useSession.getState().shortNames }));
  const [way, setWay] = useState<keyof typeof EXISTING>('version');
  const [schema, setSchema] = useState<SchemaChoice>('automatic');
  const [outcome, setOutcome] = useState<ImportOutcome>();
  const name = trimmed(typed);
  const present = useModel(name);
  // A model that the user has not seen in this form is never touched.
  const request: ImportRequest = { ...chosen, existing: present ? way : 'refuse' };
  const isReplacing = request.existing === 'replace' && !request.parseOnly;
  const change = (options: ImportRequest) => setChosen({ ...chosen, ...options });

  function take(picked: File | undefined): void {
    const proposal = (of: File | undefined) => proposedName(withoutPacking(of?.name ?? '')).model;
    if (typed.model === proposal(file)) setTyped({ ...typed, model: proposal(picked) });
    setFile(picked);
  }

  const run = () =>
    file &&
    runLibraryJob(`${file.name} was not imported`, async (step) => {
      const offer = { ...(await step('Waiting for the schema', schemaOffer)), choice: schema };
      const result = await step('Importing', (onProgress, onWait) =>
        engine.importFile(name, file, request, offer, onWait, onProgress),
      );
      if (result.version) askToPersist();
      setOutcome(result);
    });

  if (outcome) return <ImportLog name={name} outcome={outcome} />;
  const label = request.parseOnly ? 'Parse' : isReplacing ? 'Replace' : 'Import';
  return (
    <Sheet title="Import a file" action={{ label, run }}>
      <label className="library-field">
        <span>File</span>
        <input type="file" required data-first onChange={({ target }) => take(target.files?.[0])} />
      </label>
      <NameFields name={typed} onChange={setTyped} />
      {present && (
        <SelectField label="The model exists" options={EXISTING} value={way} onChange={(chosen) => setWay(chosen)} />
      )}
      {present && isReplacing && (
        <p className="tone-warning" role="status">
          This deletes its {plural(present.versions.length, 'version')}, and cannot be undone.
        </p>
      )}
      <TextField label="Comment" value={chosen.comment ?? ''} isOptional onChange={(comment) => change({ comment })} />
      <ImportOptions request={request} schema={schema} onChange={change} onSchema={setSchema} />
      <p className="muted">A model is one file. The part files of an assembly are not taken with it.</p>
    </Sheet>
  );
}
