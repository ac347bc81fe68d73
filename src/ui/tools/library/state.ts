import { create } from 'zustand';
import type { Entry } from '../../../protocol/tools/library';
import type { ModelInfo, ModelName, RepositoryInfo } from '../../../store/types';
import type { Notice } from '../../state/notices';

export type OpenSheet =
  | { readonly kind: 'save' | 'import' }
  | { readonly kind: 'rename' | 'delete'; readonly entry: Entry }
  | { readonly kind: 'compare'; readonly model: ModelInfo };

interface LibraryState {
  /** Absent until they have been read. */
  readonly repositories?: readonly RepositoryInfo[];
  /** Why nothing can be saved. */
  readonly problem?: string;
  /** Of the job that is under way. */
  readonly running?: AbortSignal;
  /** The model whose lock it waits for. */
  readonly waitingFor?: string;
  /** How the last job went. */
  readonly notice?: Notice;
  readonly sheet?: OpenSheet;
}

export const useLibrary = create<LibraryState>(() => ({}));

export const showSheet = (sheet: OpenSheet | undefined): void => useLibrary.setState({ sheet, notice: undefined });

export const closeSheet = (): void => useLibrary.setState({ sheet: undefined });

/** Drops what was about the model that has left the page. */
export function modelClosed(): void {
  useLibrary.setState(({ sheet }) => ({ notice: undefined, sheet: sheet?.kind === 'save' ? undefined : sheet }));
}

export function setRepositories(repositories: readonly RepositoryInfo[], problem: string | undefined): void {
  useLibrary.setState({ repositories, problem });
}

export const setLibraryNotice = (notice: Notice): void => useLibrary.setState({ notice });

export function libraryJobStarted(running: AbortSignal): void {
  useLibrary.setState({ running, waitingFor: undefined, notice: undefined });
}

export const libraryJobEnded = (): void => useLibrary.setState({ running: undefined, waitingFor: undefined });

export const setWaitingFor = (waitingFor: string | undefined): void => useLibrary.setState({ waitingFor });

export const useModel = ({ repository, model }: Entry): ModelInfo | undefined =>
  useLibrary(({ repositories }) =>
    repositories?.find(({ name }) => name === repository)?.models.find((each) => each.model === model),
  );

export const isSameModel = (a: Entry | undefined, b: Entry): boolean =>
  a?.repository === b.repository && a.model === b.model;

export const trimmed = ({ repository, model }: ModelName): ModelName => ({
  repository: repository.trim(),
  model: model.trim(),
});

export const pathOf = ({ repository, model }: Entry): string =>
  model === undefined ? repository : `${repository} / ${model}`;

/** Where a file goes unless the user says otherwise. */
export const proposedName = (fileName: string): ModelName => ({
  repository: useLibrary.getState().repositories?.at(0)?.name ?? 'Models',
  model: fileName.replace(/(?<=.)\.[^.]*$/, ''),
});

export const dateOf = (saved: string): string =>
  new Date(saved).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
