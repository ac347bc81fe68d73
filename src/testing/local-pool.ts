import { serveBatches } from '../session/threads/helper';
import type { FromHelper, ToHelper } from '../session/threads/messages';
import { Pool } from '../session/threads/pool';

/** What becomes of a batch: it is run, the helper dies of it, or the helper never gets it. */
export type Fate = 'run' | 'die' | 'stall';

/** A ready pool whose helpers run in this thread, behind the same copying and transfer as real ones. */
export async function localPool(helpers: number, fate: () => Fate = () => 'run') {
  const sent: ToHelper[] = [];
  const answers: FromHelper[] = [];
  const pool = new Pool(
    (onMessage, onLost) => {
      const receive = serveBatches((message, transfer) => {
        const copy = structuredClone(message, { transfer });
        answers.push(copy);
        setTimeout(() => onMessage(copy));
      });
      return {
        post(message, transfer) {
          const copy = structuredClone(message, { transfer });
          sent.push(copy);
          const outcome = message.type === 'run' ? fate() : 'run';
          if (outcome !== 'stall') setTimeout(outcome === 'die' ? onLost : () => receive(copy));
        },
        close() {},
      };
    },
    { helpers },
  ).start();
  await new Promise((resolve) => setTimeout(resolve));
  return {
    pool,
    sent,
    /** How many jobs the helpers have done. */
    jobsDone: () => answers.flatMap((answer) => (answer.type === 'done' && answer.outcomes) || []).length,
  };
}
