import { figure } from '../../base/wording';
import { NO_MOVEMENT } from '../../geometry/tolerances/repair';
import type { Repair } from '../../repair/repair';
import type { Omission, Progress } from '../../repair/run';
import type { RepairRecord } from '../view-data';
import type { AppliedRepair } from './repairing';
import { withSignatureNote } from './signature';

const MOST_SENTENCES = 3;

function sentences(all: readonly string[], kind: string): string[] {
  const distinct = [...new Set(all)];
  const rest = distinct.length - MOST_SENTENCES;
  return rest > 1 ? [...distinct.slice(0, MOST_SENTENCES), `There are ${rest} more such ${kind}.`] : distinct;
}

export function turnRecord(repair: Repair, progress: Progress, instances: readonly number[]): RepairRecord {
  const { name, title } = repair;
  const moved = progress.moved > NO_MOVEMENT ? progress.moved : 0;
  const movement = moved > 0 ? [`Nothing moved by more than ${figure(moved)} mm.`] : [];
  const summary = [repair.summarise(progress.mended), ...movement, ...sentences(progress.guesses, 'guesses')].join(' ');
  return { name, title, summary, instances, moved, ...(progress.guesses.length > 0 && { guessed: true }) };
}

/** The turns, each with a record that speaks for all those of its repair. */
export function summarised(
  turns: readonly AppliedRepair[],
  remainders: ReadonlyMap<string, string | undefined>,
): AppliedRepair[] {
  return turns.map((turn) => {
    const own = turns.filter(({ repair }) => repair === turn.repair);
    const total = {
      mended: own.reduce((sum, { progress }) => sum + progress.mended, 0),
      moved: Math.max(...own.map(({ progress }) => progress.moved)),
      guesses: own.flatMap(({ progress }) => progress.guesses),
    };
    const record = turnRecord(turn.repair, total, turn.record.instances);
    const summary = [record.summary, remainders.get(record.name)].filter(Boolean).join(' ');
    return { ...turn, record: { ...record, summary: withSignatureNote(summary, own[0].before, own[0].after) } };
  });
}

/** One record for the turns that a repair had in one run on one file, in the place of the first. */
export function mergedRecords(records: readonly RepairRecord[]): RepairRecord[] {
  const merged = new Map<string, RepairRecord>();
  for (const record of records) {
    const key = `${record.name} ${record.file} ${record.summary}`;
    merged.set(key, {
      ...record,
      instances: [...new Set([...(merged.get(key)?.instances ?? []), ...record.instances])],
    });
  }
  return [...merged.values()];
}

/** What a repair has undone or declined, if anything. */
export function omissionRecord({ name, title }: Repair, omissions: readonly Omission[]): RepairRecord[] {
  if (omissions.length === 0) return [];
  const reasons = omissions.map(({ undone, reason }) => `${undone ? 'Undone' : 'Not done'}, because ${reason}.`);
  const instances = [...new Set(omissions.flatMap((omission) => omission.instances))];
  const summary = sentences(reasons, 'reasons').join(' ');
  return [{ name, title, summary, instances, ...(omissions.some(({ undone }) => undone) && { undone: true }) }];
}
