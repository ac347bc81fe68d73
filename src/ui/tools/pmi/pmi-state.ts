import { create } from 'zustand';
import type { FilePmi } from '../../../protocol/tools/pmi';
import type { DrawnAnnotation, DrawnView } from '../../../session/views/overlays/pmi';
import type { PmiEntry } from '../../../shape/pmi/read-pmi';
import { clearHighlight, select } from '../../actions/select';
import { toolEngine } from '../../engine/tools';
import { settledScene, subscribeToScene, whileWanted } from '../../overlays/scene-work';
import { messageOf } from '../../state/notices';
import { useSelection } from '../../state/selection';

export interface Row extends PmiEntry {
  readonly key: string;
  readonly file: string | undefined;
  readonly drawn: readonly DrawnAnnotation[];
}

export interface SavedView extends DrawnView {
  readonly drawn: readonly DrawnAnnotation[];
}

/** Of the file and its part files together. */
export interface Contents {
  readonly rows: readonly Row[];
  readonly annotations: readonly DrawnAnnotation[];
  readonly views: readonly SavedView[];
  readonly problems: readonly string[];
}

interface PmiState {
  readonly scene: unknown;
  readonly contents?: Contents;
  readonly failure?: string;
  readonly view?: SavedView;
  readonly chosen?: Row;
}

const engine = toolEngine('pmi');

export const usePmi = create<PmiState>(() => ({ scene: undefined }));

subscribeToScene(() => {
  const { scene } = usePmi.getState();
  if (scene && scene !== settledScene()) usePmi.setState({ scene: undefined }, true);
});

// Whatever else is highlighted takes the place of the chosen row.
useSelection.subscribe(({ highlight }, before) => {
  const { chosen } = usePmi.getState();
  if (chosen && highlight !== before.highlight && highlight?.descriptions.at(0)?.id !== chosen.id)
    usePmi.setState({ chosen: undefined });
});

function gather(files: readonly FilePmi[]): Contents {
  const each = files.map(({ file, entries, annotations, views, problems }) => {
    const byId = new Map(annotations.map((annotation) => [annotation.id, annotation]));
    const drawn = (ids: readonly number[]) => ids.flatMap((id) => byId.get(id) ?? []);
    const named = (text: string) => (file ? `${file}: ${text}` : text);
    return {
      annotations,
      rows: entries.map((entry) => ({
        ...entry,
        file,
        key: `${file} ${entry.kind} ${entry.id}`,
        drawn: drawn(entry.annotations),
      })),
      views: views.map((view) => ({ ...view, name: named(view.name), drawn: drawn(view.annotations) })),
      problems: problems.map(named),
    };
  });
  return {
    rows: each.flatMap(({ rows }) => rows),
    annotations: each.flatMap(({ annotations }) => annotations),
    views: each.flatMap(({ views }) => views),
    problems: each.flatMap(({ problems }) => problems),
  };
}

/** Once for each scene. */
export async function loadPmi(scene: unknown): Promise<void> {
  if (usePmi.getState().scene === scene) return;
  usePmi.setState({ scene }, true);
  try {
    const files = await whileWanted(() => usePmi.getState().scene === scene, engine.read);
    if (files) usePmi.setState({ contents: gather(files) });
  } catch (error) {
    usePmi.setState({ failure: messageOf(error) });
  }
}

export const chooseSavedView = (view: SavedView | undefined): void => usePmi.setState({ view });

/** Highlights a row's geometry and annotations, or lets go of them if it is the chosen one. */
export async function choose(row: Row): Promise<void> {
  const wasChosen = usePmi.getState().chosen === row;
  clearHighlight();
  usePmi.setState({ chosen: wasChosen ? undefined : row });
  if (wasChosen) return;
  await select([row.id, ...row.geometry], { file: row.file, stays: true });
}
