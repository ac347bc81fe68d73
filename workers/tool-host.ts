import type { Finding } from '../src/check/finding';
import type { Session } from '../src/index';
import type { SchemaCache } from './schema-cache';
import type { TaskQueue } from './task-queue';

/** The first parameter of every function in `tools/`. What takes more than a moment must run in `tasks`. */
export interface ToolHost {
  session(): Session;
  /** Of the latest check. */
  findings(): readonly Finding[];
  readonly tasks: TaskQueue;
  readonly schemas: SchemaCache;
  /** Makes a session the open one, in place of the present. Call it within a task. */
  take(session: Session): void;
}

type ToolModule = Record<string, (host: ToolHost, ...args: unknown[]) => unknown>;

const MODULES = import.meta.glob<ToolModule>('./tools/*.ts');

export async function callTool(host: ToolHost, name: string, method: string, args: unknown[]): Promise<unknown> {
  return (await MODULES[`./tools/${name}.ts`]())[method](host, ...args);
}
