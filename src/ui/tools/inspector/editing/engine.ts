import { useState } from 'react';
import type { OnProgress } from '../../../../protocol/model';
import type { EditOutcome } from '../../../../protocol/tools/edit';
import { runChange } from '../../../actions/edit';
import { toolEngine } from '../../../engine/tools';
import { messageOf } from '../../../state/notices';
import { useSession } from '../../../state/session';

export const editing = toolEngine('edit');

/** Makes a change, and keeps the reason if it is refused. */
export function useChange() {
  const [refusal, setRefusal] = useState<{ message: string; attribute?: string }>();
  // Starting a change would cancel a script or a repair that is under way.
  const isBusy = useSession(({ activity }) => activity?.step === 'tool' || activity?.step === 'repair');

  async function attempt<Result>(
    call: (onProgress: OnProgress) => Promise<EditOutcome<Result>>,
    onDone?: (result: Result) => void,
  ): Promise<void> {
    if (isBusy) return;
    setRefusal(undefined);
    const outcome = await runChange('Editing', call).catch((error: unknown) => ({
      refusal: { message: messageOf(error) },
    }));
    if (outcome && 'refusal' in outcome) setRefusal(outcome.refusal);
    else if (outcome) onDone?.(outcome.result);
  }

  return { attempt, refusal, isBusy };
}
