import type { ToolName, Tools } from '../../protocol/tools';
import { callEngine } from './connection';

/** The calls of one tool in the model worker, which loads it on the first of them. */
export function toolEngine<Name extends ToolName>(name: Name): Tools[Name] {
  const get =
    (_: object, method: string) =>
    (...args: unknown[]) =>
      callEngine('tool', name, method, ...args);
  return new Proxy({}, { get }) as Tools[Name];
}
