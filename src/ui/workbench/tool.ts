import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';

/** Something that a key does. The help sheet lists it. */
export interface Command {
  /** As `KeyboardEvent.key` has it, letters in capitals, after any of `Ctrl+`, `Alt+` and `Shift+`. Ctrl is also ⌘. */
  readonly keys: string;
  readonly label: string;
  run(): unknown;
}

/**
 * What `tools/NAME/tool.ts` exports as `tool`. That module is part of the first script, so it imports nothing heavy:
 * the pane is loaded when it is first opened.
 */
export interface Tool {
  readonly name: string;
  readonly label: string;
  readonly icon: LucideIcon;
  /** Its place on the rail. */
  readonly order: number;
  /** Opens and closes it. */
  readonly keys: string;
  /** Its section of the manual, as a path below `manual/`. */
  readonly manual: string;
  /** Beside the view or below it. Each dock shows one tool at a time. */
  readonly dock: Dock;
  /** It is of use with no file open. */
  readonly standsAlone?: boolean;
  readonly commands?: readonly Command[];
  load(): Promise<{ default: ComponentType }>;
}

export type Dock = 'side' | 'bottom';
