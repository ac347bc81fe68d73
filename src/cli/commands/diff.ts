import path from 'node:path';
import { TOLERANCE_RANGE } from '../../diff/diff-models';
import { BeyondLimit, Session, UnreadableFile, diffModels, emptySession } from '../../index';
import type { OpenOptions } from '../../index';
import { diffLines, diffReport } from '../../report/diff-report';
import { printable } from '../../text/printable';
import { COMMAND_HELP } from '../help';
import { UsageError, numberIn, parseCall } from '../options';
import { folderFiles } from '../read-files';
import { readOptionsOf } from '../reading';
import { readInput } from '../setup';

const flag = { type: 'boolean' } as const;
const text = { type: 'string' } as const;
export const SPECIFICATION = {
  help: { ...flag, short: 'h' },
  align: flag,
  tolerance: text,
  strict: flag,
  all: flag,
  json: flag,
  encoding: text,
  'short-names': text,
} as const;

const MOST_LINES = 30;
/** What git gives for the other side of a file that is new or deleted. */
const NO_FILE = ['/dev/null', 'nul'];

async function open(file: string, options: OpenOptions): Promise<Session> {
  if (NO_FILE.includes(file)) return emptySession();
  try {
    const session = await Session.open(path.basename(file), readInput(file, 'file'), options);
    await session.loadParts(folderFiles(path.dirname(file)));
    session.assembly.requireWhole();
    return session;
  } catch (error) {
    if (error instanceof UnreadableFile || error instanceof BeyondLimit)
      throw new UsageError(`${file}: ${error.message}`);
    throw error;
  }
}

/** `steplens diff`. Returns the exit status. */
export async function runDiffCommand(args: readonly string[]): Promise<number> {
  const { values, positionals } = parseCall(args, SPECIFICATION);
  if (values.help) {
    console.log(COMMAND_HELP.diff);
    return 0;
  }
  if (positionals.length !== 2) throw new UsageError('Name the two files to compare, the older first.');
  const tolerance = numberIn('tolerance', values.tolerance, ...TOLERANCE_RANGE);
  const reading = readOptionsOf(values);
  const [a, b] = [await open(positionals[0], reading), await open(positionals[1], reading)];
  const diff = await diffModels(a, b, { align: values.align, tolerance });
  if (values.json) console.log(JSON.stringify(diffReport(diff)));
  else
    console.log(
      diffLines(diff, values.all ? Infinity : MOST_LINES)
        .map(printable)
        .join('\n'),
    );
  const others = [diff.names, diff.colours, diff.pmi, diff.construction, diff.limitations].flat().length;
  return diff.same && !(values.strict && others > 0) ? 0 : 1;
}
