import type { Diagnostic } from '../../express';
import type { CompileReport } from '../../protocol/schemas';
import { count, plural } from '../words';

function Excerpt({ diagnostic: { excerpt, column, excerptColumn = 1 } }: { diagnostic: Diagnostic }) {
  const [before, after] = [excerpt.slice(0, column - excerptColumn), excerpt.slice(column - excerptColumn)];
  const word = /^(\w+|.?)/.exec(after)?.[0] ?? '';
  return (
    <pre>
      {before.trimStart()}
      <mark>{word}</mark>
      {after.slice(word.length)}
    </pre>
  );
}

export function DiagnosticList({ report: { errors, warnings, diagnostics } }: { report: CompileReport }) {
  const rest = errors + warnings - diagnostics.length;
  if (diagnostics.length === 0) return null;
  return (
    <details className="diagnostics" open={errors > 0}>
      <summary className={errors > 0 ? 'tone-error' : 'muted'}>
        {plural(errors, 'error')}, {plural(warnings, 'warning')}
      </summary>
      <ul tabIndex={0} aria-label="Diagnostics">
        {diagnostics.map((diagnostic, index) => (
          <li key={index}>
            <code className={`tone-${diagnostic.severity}`}>
              {diagnostic.file}:{diagnostic.line}:{diagnostic.column} {diagnostic.severity}
            </code>{' '}
            {diagnostic.message}
            <Excerpt diagnostic={diagnostic} />
          </li>
        ))}
        {rest > 0 && <li className="muted">and {count(rest)} more</li>}
      </ul>
    </details>
  );
}
