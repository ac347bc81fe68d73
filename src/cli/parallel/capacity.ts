import fs from 'node:fs';
import os from 'node:os';
import { poolSettingsFor } from '../../session/threads/thread-count';
import type { Options } from '../options';
import type { Capacity } from './schedule';

/** Bytes that a worker needs whatever its file. */
const WORKER_MEMORY = 150e6;
/** Peak memory for each byte of a file. A repair keeps the B-rep of every body. */
const GROWTH = { check: 8, repair: 25 };
/** About what gzip and zip make of STEP. */
const PACKING = 6;
const PACKED = /^(1f8b|504b)$/;

/** Bytes of text, roughly. Nothing for what only this process can read, such as a pipe, or cannot be read at all. */
export function sizeOf(file: string): number | undefined {
  try {
    const stats = fs.statSync(file);
    if (!stats.isFile() || /^\/(dev\/(fd\/|stdin)|proc\/)/.test(file)) return undefined;
    const [descriptor, start] = [fs.openSync(file, 'r'), Buffer.alloc(2)];
    try {
      fs.readSync(descriptor, start);
    } finally {
      fs.closeSync(descriptor);
    }
    return stats.size * (PACKED.test(start.toString('hex')) ? PACKING : 1);
  } catch {
    return undefined;
  }
}

/** What files of these sizes may take of this machine: its cores, and half of its memory or its container's. */
export function capacityFor(sizes: readonly number[], { threads, repair }: Options): Capacity {
  const cores = threads ?? os.availableParallelism();
  // A cold worker costs what a cold thread does, so it is worth starting for the same amount of text.
  const useful = 1 + (poolSettingsFor(cores).helpersFor?.(sizes.reduce((sum, size) => sum + size, 0)) ?? 0);
  return {
    cores,
    workers: threads ?? Math.min(cores, useful),
    memory: Math.min(os.totalmem(), process.constrainedMemory() || Infinity) / 2,
    memoryFor: (size) => WORKER_MEMORY + size * GROWTH[repair ? 'repair' : 'check'],
  };
}
