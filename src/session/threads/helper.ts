import { checkThreadArguments } from '../arguments/threads';
import { runTask } from '../task';
import { runBatch } from './batch';
import type { Batch } from './batch';
import { buffersOfResult } from './jobs';
import type { FromHelper, Post, ToHelper } from './messages';

/** Makes this thread a helper. Returns what receives its messages. It keeps nothing of a batch that is over. */
export function serveBatches(post: Post<FromHelper>): (message: ToHelper) => void {
  checkThreadArguments('serveBatches', { post });
  const controllers = new Map<number, AbortController>();
  let last = Promise.resolve();

  async function serve(ticket: number, batch: Batch, signal: AbortSignal): Promise<void> {
    try {
      const outcomes = await runTask('', runBatch(batch), { signal });
      const buffers = outcomes.flatMap(({ result }, i) => buffersOfResult(batch.jobs[i].job.kind, result));
      post({ type: 'done', ticket, outcomes }, [...new Set(buffers)]);
    } catch {
      // The coordinator runs the jobs itself, and so meets the fault where it can be reported.
      if (!signal.aborted) post({ type: 'done', ticket }, []);
    } finally {
      controllers.delete(ticket);
    }
  }

  post({ type: 'ready' }, []);
  return (message) => {
    if (message.type === 'drop') return controllers.get(message.ticket)?.abort();
    const controller = new AbortController();
    controllers.set(message.ticket, controller);
    last = last.then(() => serve(message.ticket, message.batch, controller.signal));
  };
}
