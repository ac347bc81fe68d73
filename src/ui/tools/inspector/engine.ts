import { useEffect, useState } from 'react';
import { toolEngine } from '../../engine/tools';
import { messageOf } from '../../state/notices';
import { useSession } from '../../state/session';

export const engine = toolEngine('inspector');

/** The worker's answer, asked for again after each check and edit: the model or its schema may have changed. */
export function useAnswer<Answer>(ask: () => Promise<Answer>): { answer?: Answer; problem?: string } {
  const result = useSession((state) => state.result);
  const changes = useSession((state) => state.repair);
  const [state, setState] = useState({});
  useEffect(() => {
    let isWanted = true;
    ask().then(
      (answer) => isWanted && setState({ answer }),
      (error: unknown) => isWanted && setState({ problem: messageOf(error) }),
    );
    return () => void (isWanted = false);
  }, [ask, result, changes]);
  return state;
}
