import { FileText } from 'lucide-react';
import { useId } from 'react';
import { saveReport } from '../actions/report';

const FORMATS = [
  { format: 'html', name: 'Web page', use: 'With pictures, to send or print' },
  { format: 'csv', name: 'CSV', use: 'A row for each finding, for spreadsheets' },
  { format: 'json', name: 'JSON', use: 'As the command line prints it' },
] as const;

export function ReportMenu({ disabled }: { disabled: boolean }) {
  const id = useId();
  return (
    <>
      <button className="button" popoverTarget={id} disabled={disabled}>
        <FileText /> Report
      </button>
      <div id={id} className="menu sheet report-menu" popover="auto" role="dialog" aria-label="Save the report">
        <h2>Save the report</h2>
        {FORMATS.map(({ format, name, use }) => (
          <button key={format} popoverTarget={id} popoverTargetAction="hide" onClick={() => void saveReport(format)}>
            <b>{name}</b> <span className="muted">{use}</span>
          </button>
        ))}
      </div>
    </>
  );
}
