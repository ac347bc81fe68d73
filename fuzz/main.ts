/**
 * Mutates the tests' own fixtures and runs the engine on them. The unit tests run the first 20 seeds of each target.
 *
 * A case fails on an exception, a bug that Steplens catches and reports as its own, a mesh that is not finite, a repair
 * that breaks a promise, 30 s of processor time or 1 GB of heap. The first three failures of each kind are saved in
 * `steplens-fuzz` in the temporary folder, and so are slow cases. If V8 aborts, `running-*.txt` there names the case.
 * "Taken" in the summary counts the cases that got past the reader.
 *
 * To replay a case, give its saved folder, or `--target mesher --seed 1234 --cases 1` while the fixtures are unchanged.
 */
import { randomInt } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { Failures, readSaved } from './failures';
import { Random } from './random';
import { Sandbox, processorSeconds } from './sandbox';
import { TARGETS } from './targets';

const USAGE = `npm run fuzz -- [--minutes N | --cases N] [--target NAME]... [--seed N] [--out FOLDER]
npm run fuzz -- SAVED_CASE...
Targets: ${Object.keys(TARGETS).join(', ')}`;

/** Of the processor. Within the limits, but a hundred times the usual. */
const SLOW_SECONDS = 5;

const { values: options, positionals: saved } = parseArgs({
  allowPositionals: true,
  options: {
    minutes: { type: 'string' },
    cases: { type: 'string' },
    target: { type: 'string', multiple: true },
    seed: { type: 'string' },
    out: { type: 'string' },
  },
});
const sandbox = new Sandbox(new URL(/* @vite-ignore */ 'worker.js', import.meta.url));

async function replay(folders: readonly string[]): Promise<boolean> {
  let isClean = true;
  for (const folder of folders) {
    const start = processorSeconds();
    const { failure } = await sandbox.run(readSaved(folder));
    console.log(`${folder}, ${(processorSeconds() - start).toFixed(1)} s: ${failure ?? 'passes'}`);
    isClean &&= failure === undefined;
  }
  return isClean;
}

/** Each target runs the seeds from `first` on. They share the time equally. */
async function fuzz(targets: readonly string[], first: number, cases: number, minutes: number): Promise<boolean> {
  const failures = new Failures(options.out ?? join(tmpdir(), 'steplens-fuzz'));
  const tallies = targets.map((target) => ({ target, cases: 0, taken: 0, failed: 0, seconds: 0, processor: 0 }));
  let end = performance.now() + minutes * 60_000;
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => (end = 0));
  console.log(`Seeds from ${first}`);
  while (performance.now() < end) {
    const [tally] = tallies.filter((each) => each.cases < cases).sort((a, b) => a.processor - b.processor);
    if (!tally) break;
    const { target } = tally;
    const seed = first + tally.cases++;
    const [start, processorStart] = [performance.now(), processorSeconds()];
    const order = { target, files: TARGETS[target].make(new Random(seed)) };
    failures.noteRunning(`${target}-${seed}`);
    const { isTaken, failure } = await sandbox.run(order);
    tally.seconds += (performance.now() - start) / 1000;
    const cost = processorSeconds() - processorStart;
    tally.processor += cost;
    if (cost > SLOW_SECONDS && failure === undefined) failures.noteSlow(`${target}-${seed}`, order, cost);
    if (isTaken) tally.taken++;
    if (failure === undefined) continue;
    tally.failed++;
    failures.add(`${target}-${seed}`, order, failure);
  }
  for (const { target, cases, taken, failed, seconds, processor } of tallies) {
    const time = `${seconds.toFixed(0)} s, ${processor.toFixed(0)} s of the processor`;
    console.log(`${target}: ${cases} cases, ${taken} taken, ${failed} failed; ${time}`);
  }
  for (const [cause, names] of failures.byCause) console.log(`${names.length} × ${cause}: ${names[0]}`);
  return failures.byCause.size === 0;
}

const targets = options.target ?? Object.keys(TARGETS);
const first = Number(options.seed ?? randomInt(2 ** 31));
const cases = Number(options.cases ?? Infinity);
const minutes = Number(options.minutes ?? (options.cases ? Infinity : 1));
if (targets.every((name) => Object.hasOwn(TARGETS, name)) && Number.isInteger(first) && cases > 0 && minutes > 0) {
  const isClean = await (saved.length > 0 ? replay(saved) : fuzz(targets, first, cases, minutes));
  process.exitCode = isClean ? 0 : 1;
} else {
  console.error(USAGE);
  process.exitCode = 2;
}
await sandbox.close();
