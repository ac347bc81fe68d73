import fs from 'node:fs';
import path from 'node:path';
import { BeyondLimit } from '../index';
import { NothingToDraw } from '../session/picture';
import { systemCause } from './read-files';

export function causeOf(error: unknown): string {
  const isSentence = error instanceof BeyondLimit || error instanceof NothingToDraw;
  return isSentence ? error.message[0].toLowerCase() + error.message.slice(1, -1) : systemCause(error);
}

export const realPath = (file: string): string => (fs.existsSync(file) ? fs.realpathSync(file) : path.resolve(file));

export function isSameFile(a: string, b: string): boolean {
  return realPath(a) === realPath(b);
}
