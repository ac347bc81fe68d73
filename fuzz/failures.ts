import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Order } from './sandbox';

const NOTE = 'failure.txt';
const SAVED_FOR_EACH_CAUSE = 3;

/** The message without what varies, and the functions in which it arose. */
export function causeOf(failure: string): string {
  const [message] = failure.replace(/\d+|'[^']*'/g, '_').split('\n');
  const functions = [...failure.matchAll(/^ +at (?:async |new )?(\S+) \(/gm)].map(([, name]) => name);
  return `${message.slice(0, 120)} in ${functions.slice(0, 2).join(' < ') || 'an unknown place'}`;
}

/** Groups failures by cause, and saves the first few of each as `TARGET-SEED/`. */
export class Failures {
  readonly byCause = new Map<string, string[]>();

  constructor(private readonly folder: string) {
    mkdirSync(folder, { recursive: true });
  }

  add(name: string, { files }: Order, failure: string): void {
    const cause = causeOf(failure);
    const names = [...(this.byCause.get(cause) ?? []), name];
    this.byCause.set(cause, names);
    if (names.length <= SAVED_FOR_EACH_CAUSE)
      console.log(`FAILED ${this.save(name, { ...files, [NOTE]: failure })}: ${cause}`);
  }

  /** No failure, but worth a look. */
  noteSlow(name: string, { files }: Order, seconds: number): void {
    console.log(`Slow ${this.save(name, files)}: ${seconds.toFixed(0)} s`);
  }

  /** Some faults make V8 abort the whole process, and then only this tells the case. */
  noteRunning(name: string): void {
    writeFileSync(join(this.folder, `running-${process.pid}.txt`), `${name}\n`);
  }

  private save(name: string, files: Readonly<Record<string, Uint8Array | string>>): string {
    const folder = join(this.folder, name);
    mkdirSync(folder, { recursive: true });
    for (const [file, content] of Object.entries(files)) writeFileSync(join(folder, file), content);
    return folder;
  }
}

export function readSaved(folder: string): Order {
  const names = readdirSync(folder).filter((name) => name !== NOTE);
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
  return { target: basename(folder).replace(/-\d+$/, ''), files };
}
