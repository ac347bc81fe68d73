import { create } from 'zustand';
import { isOutOfMemory } from '../../base/limits';
import type { Finding } from '../../check/finding';

/** A message about a drop or an action, as opposed to a finding about the model. */
export interface Notice {
  readonly tone: 'info' | 'warning' | 'error';
  readonly title: string;
  readonly message?: string;
  readonly findings?: readonly Finding[];
  /** Paths among the open model's files that can be opened in its place. */
  readonly others?: readonly string[];
}

export const useNotices = create<{ readonly notices: readonly Notice[] }>(() => ({ notices: [] }));

export function notify(notice: Notice): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ title }) => title !== notice.title), notice],
  }));
}

export function notifyError(title: string, error: unknown): void {
  notify({ tone: 'error', title, message: messageOf(error) });
}

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

export function clearNotices(): void {
  useNotices.setState({ notices: [] });
}

export function messageOf(error: unknown): string {
  if (isOutOfMemory(error)) return 'Memory ran out. Close other tabs and try again, or use the command line.';
  return error instanceof Error ? error.message : String(error);
}
