import { useSyncExternalStore } from 'react';
import { cancel } from '../actions/model';
import { drawing } from '../state/drawing';
import { useSchemas } from '../state/schemas';
import { useSession } from '../state/session';
import type { SessionState } from '../state/session';
import { SCALES, UNITS, chooseUnit, useUnit } from '../state/unit';
import { count, fileSize, plural } from '../words';

function statusOf({ activity, pendingDrops, failure, summary, result }: SessionState): string {
  if (activity) return `${activity.task}…`;
  if (pendingDrops > 0) return 'Loading…';
  if (failure) return 'Failed';
  return summary && !result ? 'Stopped' : 'Ready';
}

function FileFacts() {
  const summary = useSession((state) => state.summary);
  const instanceCount = useSession((state) => state.instanceCount);
  const parts = useSession((state) => state.partFiles.length);
  const placements = useSyncExternalStore(drawing.subscribe, () => drawing.placements);
  if (!summary) return null;
  const hidden = placements.filter((placement) => placement.hidden).length;
  const bodies = `${count(placements.length)} ${placements.length === 1 ? 'body' : 'bodies'}`;
  // The object identifier in braces after a schema's name means little to a reader.
  const schemas = summary.schemas.map((schema) => schema.replace(/\s*\{.*/, '')).join(', ');
  return (
    <div className="facts">
      <span title={summary.exporter}>{summary.exporter}</span>
      <span title={summary.schemas.join(', ')}>
        {summary.translatedFrom ? `Translated from ${summary.translatedFrom}` : schemas}
      </span>
      <span>{placements.length > 0 && (hidden > 0 ? `${bodies}, ${count(hidden)} hidden` : bodies)}</span>
      <span>{plural(instanceCount ?? summary.instances, 'instance')}</span>
      <span>{fileSize(summary.bytes)}</span>
      <span>{parts > 0 && `+ ${plural(parts, 'part file')}`}</span>
    </div>
  );
}

function UnitSwitch() {
  const unit = useUnit();
  const other = unit === 'mm' ? 'in' : 'mm';
  return (
    <button
      className="button small"
      aria-label={`Lengths in ${UNITS[unit]}`}
      title={`Show lengths in ${SCALES[other].name}`}
      onClick={() => chooseUnit(other)}
    >
      {UNITS[unit]}
    </button>
  );
}

function TaskProgress() {
  const activity = useSession((state) => state.activity);
  if (!activity) return null;
  return (
    <>
      <progress aria-label="Progress" value={activity.fraction} />
      <button className="button small" onClick={cancel}>
        Cancel
      </button>
    </>
  );
}

export function StatusBar() {
  const hasFile = useSession((state) => state.summary !== undefined);
  const isCompiling = useSchemas((state) => state.compiling > 0);
  const status = useSession((state) => (isCompiling && !state.activity ? 'Compiling the schema…' : statusOf(state)));
  return (
    <footer className="status-bar">
      <span className="status" role="status" aria-label="Task">
        {status}
      </span>
      <TaskProgress />
      <FileFacts />
      {hasFile && <UnitSwitch />}
    </footer>
  );
}
