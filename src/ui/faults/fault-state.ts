import { create } from 'zustand';
import type { Finding } from '../../check/finding';
import { gatherProblems } from '../../report/finding-groups';
import type { Elements } from '../../session/view-data';
import type { Detail } from '../../view/stage/detail-objects';
import { toolEngine } from '../engine/tools';
import { harmsShape } from '../state/faults';
import { notifyError } from '../state/notices';
import { preferenceOf, setPreference } from '../state/preferences';
import { useSession } from '../state/session';

/** The first in the list. With so many the model is all faults anyway, and the others can still be stepped to. */
const MOST_DRAWN = 20_000;

export const OVERVIEW = { on: true, off: false };

export interface CloseUp {
  readonly finding: Finding;
  /** Absent unless the finding is about a gap. */
  readonly detail?: Detail;
}

interface FaultState {
  /** In the order of the list of findings. */
  readonly faults: readonly Finding[];
  /** Of the first faults. It follows when the worker has answered. */
  readonly elements: readonly Elements[];
  readonly closeUp: CloseUp | undefined;
}

export const engine = toolEngine('faults');

export const useFaults = create<FaultState>(() => ({ faults: [], elements: [], closeUp: undefined }));

export const setCloseUp = (closeUp: CloseUp | undefined): void => useFaults.setState({ closeUp });

export const showsOverview = (): boolean => preferenceOf('faults', OVERVIEW) === 'on';

export const toggleOverview = (): void => setPreference('faults', showsOverview() ? 'off' : 'on');

let listed: readonly Finding[] | undefined;

async function list(findings: readonly Finding[]): Promise<void> {
  const faults = gatherProblems(findings.filter(({ impact }) => impact === 'shape'))
    .flatMap((problem) => [problem, ...problem.consequences])
    .flatMap((group) => group.findings.filter(harmsShape));
  const before = useFaults.getState().faults;
  if (faults.length + before.length === 0) return;
  useFaults.setState({ faults, elements: [], closeUp: undefined });
  const isCurrent = () => useFaults.getState().faults === faults;
  try {
    const elements = await engine.elements(
      faults.slice(0, MOST_DRAWN).map(({ instances, file }) => ({ instances, file })),
    );
    if (elements && isCurrent()) useFaults.setState({ elements });
  } catch (error) {
    if (isCurrent() && faults.length > 0) notifyError('The faults could not be shown on the model', error);
  }
}

function follow(): void {
  const { result, activity } = useSession.getState();
  // The job that made a check ends first, so that the verdict waits for nothing.
  if (result?.findings === listed || (result && activity?.step === 'check')) return;
  listed = result?.findings;
  void list(listed ?? []);
}

useSession.subscribe(follow);
follow();
