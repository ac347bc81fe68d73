import { version } from '../../package.json';
import { runBatch } from './commands/batch';
import { dumpFace } from './commands/dump-face';
import { appFolder, runInteractive } from './commands/interactive';
import { catchStrayFaults, faultMessage } from './faults';
import { HELP, manualNote } from './help';
import { parseOptions } from './options';
import { readOptionsOf } from './reading';

/** Each takes the arguments after its name, and gives the exit status. It is loaded when it is called. */
const COMMANDS: Readonly<Record<string, (args: readonly string[]) => number | Promise<number>>> = {
  compile: async (args) => (await import('./commands/compile')).runCompile(args),
  convert: async (args) => (await import('./commands/convert')).runConvertCommand(args),
  diff: async (args) => (await import('./commands/diff')).runDiffCommand(args),
  extract: async (args) => (await import('./commands/extract')).runExtractCommand(args),
  library: async (args) => (await import('./commands/library/library')).runLibraryCommand(args),
  merge: async (args) => (await import('./commands/merge')).runMergeCommand(args),
  query: async (args) => (await import('./commands/query')).runQueryCommand(args),
  run: async (args) => (await import('./commands/run')).runScriptCommand(args),
};

async function run(args: readonly string[]): Promise<void> {
  const parsed = parseOptions(args);
  const options = { ...parsed, reading: readOptionsOf(parsed) };
  if (options.help) console.log(`${HELP}\n${manualNote(appFolder())}`);
  else if (options.version) console.log(version);
  else if (args[0] === 'dump-face') await dumpFace({ ...options, files: options.files.slice(1) });
  else if (options.batch) process.exitCode = await runBatch(options);
  else await runInteractive(options);
}

export async function runCommandLine(args: readonly string[]): Promise<void> {
  catchStrayFaults();
  try {
    if (Object.hasOwn(COMMANDS, args[0])) process.exitCode = await COMMANDS[args[0]](args.slice(1));
    else await run(args);
  } catch (error) {
    const help = `steplens ${Object.hasOwn(COMMANDS, args[0]) ? `${args[0]} ` : ''}--help`;
    console.error(faultMessage(error, help));
    process.exitCode = 2;
  }
}
