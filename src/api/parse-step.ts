import { finding } from '../check/finding';
import { NOT_STEP } from '../check/input';
import type { Model } from '../model/model';
import { ReaderNeeded, UnreadableFile, readModel } from '../scene/read-model';
import { runTask } from '../session/task';
import { headerOf } from '../store/header';
import type { Header } from '../store/types';
import { readSource, sourceOptions } from './source';
import type { SourceOptions, StepSource } from './source';

/** What `parseStep` gives. */
export interface ParsedStep {
  /** Who wrote the file, when, with which system and to which schemas. */
  readonly header: Header;
  /** The instances. Each is decoded when it is asked for. */
  readonly model: Model;
  /** What is wrong with the outline or the header, such as a file that is cut short. `checkStep` finds the rest. */
  readonly problems: readonly { readonly message: string; readonly line: number }[];
}

const OPTIONS = sourceOptions();

/**
 * Reads the header and the instances of a STEP file, and nothing of their meaning. A program that imports only this
 * carries no mesher, check or schema. Rejects with `UnreadableFile` if the file is not STEP.
 */
export async function parseStep(source: StepSource, options: SourceOptions = {}): Promise<ParsedStep> {
  const given = await source;
  OPTIONS(options, 'parseStep: options');
  const { name, bytes } = await readSource('parseStep', given, options);
  try {
    const { model } = await runTask('Reading the file', readModel(name, bytes, options), options);
    const { file } = model;
    const problems = file.problems.map(({ message, offset }) => ({ message, line: file.lines.position(offset).line }));
    return { header: headerOf(file), model, problems };
  } catch (error) {
    if (!(error instanceof ReaderNeeded)) throw error;
    const message = `The file is ${error.format}, and parseStep reads only STEP. openStep translates it.`;
    throw new UnreadableFile(finding(NOT_STEP, message, []));
  }
}
