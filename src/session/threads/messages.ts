import type { Batch, Outcome } from './batch';

/** @internal */
export type ToHelper =
  | { readonly type: 'run'; readonly ticket: number; readonly batch: Batch }
  | { readonly type: 'drop'; readonly ticket: number };

/** @internal */
export type FromHelper =
  | { readonly type: 'ready' }
  /** Without outcomes, the batch failed. One that was dropped gets no answer. */
  | { readonly type: 'done'; readonly ticket: number; readonly outcomes?: readonly Outcome[] };

export type Post<Message> = (message: Message, transfer: ArrayBuffer[]) => void;
