import { useState } from 'react';
import type * as Engine from '../../../../../workers/tools/edit';
import type { OnProgress } from '../../../../protocol/model';
import { runChange } from '../../../actions/edit';
import { toolEngine } from '../../../engine/tools';
import { messageOf } from '../../../state/notices';
import { useSession } from '../../../state/session';

export type Slot = Engine.Slot;

export const editing = toolEngine<typeof Engine>('edit');

/** Makes a change, and keeps the reason if it is refused. */
export function useChange() {
  const [refusal, setRefusal] = useState<{ message: string; attribute?: string }>();
  // Starting a change would cancel a script or a repair that is under way.
  const isBusy = useSession(({ activity }) => activity?.step === 'tool' || activity?.step === 'repair');

  async function attempt<Result>(
    call: (onProgress: OnProgress) => Promise<Engine.Verdict<Result>>,
    onDone?: (result: Result) => void,
  ): Promise<void> {
    if (isBusy) return;
    setRefusal(undefined);
    const verdict = await runChange('Editing', call).catch((error: unknown) => ({
      refusal: { message: messageOf(error) },
    }));
    if (verdict && 'refusal' in verdict) setRefusal(verdict.refusal);
    else if (verdict) onDone?.(verdict.result);
  }

  return { attempt, refusal, isBusy };
}
