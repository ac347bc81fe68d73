import type { Source } from '../../express';
import type { OnProgress } from '../model';

export interface ScriptFault {
  readonly message: string;
  readonly line: number;
  readonly column: number;
}

export interface ScriptOutcome {
  readonly notes: readonly string[];
  readonly findings: number;
  /** The script is now among the house rules. */
  readonly reports: boolean;
  /** What it changed in the open model. */
  readonly record: { name: string; title: string; summary: string } | undefined;
  /** The new model that it filled. */
  readonly target: { instances: number; file: File } | undefined;
  readonly houseRules: readonly string[];
}

/** It has one of the two. */
export interface ScriptAnswer {
  readonly outcome?: ScriptOutcome;
  readonly fault?: ScriptFault;
}

export interface ScriptTool {
  run(script: Source, newTarget: string | undefined, hasFile: boolean, onProgress: OnProgress): Promise<ScriptAnswer>;
  /** By the latest script so far, however it ended. */
  printed(): Promise<string>;
  /** Drops the house rules. */
  forget(): Promise<void>;
}
