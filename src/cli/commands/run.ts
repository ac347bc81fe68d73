import fs from 'node:fs';
import path from 'node:path';
import { count } from '../../base/wording';
import { isGrave } from '../../check/finding';
import type { Level } from '../../check/finding';
import { findingLine } from '../../check/finding-line';
import {
  SCRIPTS,
  ScriptError,
  Session,
  UnreadableFile,
  checkReport,
  emptySession,
  formatLog,
  runScript,
} from '../../index';
import type { Source } from '../../index';
import { verdict } from '../../report/log';
import { fatalReport } from '../../report/report';
import { printable } from '../../text/printable';
import { folderFiles } from '../files';
import { COMMAND_HELP } from '../help';
import { UsageError, numberIn, parseCall } from '../options';
import { Outputs } from '../outputs';
import { encodingOf, readOptionsOf } from '../reading';
import { loadSchemas, readInput, readTextInput } from '../setup';

export const SPECIFICATION = {
  help: { type: 'boolean', short: 'h' },
  schema: { type: 'string', multiple: true },
  encoding: { type: 'string' },
  'short-names': { type: 'string' },
  'new-target': { type: 'string' },
  set: { type: 'string', multiple: true },
  'time-limit': { type: 'string' },
  level: { type: 'string' },
  log: { type: 'string', short: 'l' },
  show: { type: 'boolean' },
  json: { type: 'boolean' },
} as const;

type Values = ReturnType<typeof parseCall<typeof SPECIFICATION>>['values'];

const [TARGET, LOG] = ['the new target', 'the log'];

/** Lines and tabs are the script's to print; other control characters may have come from the model. */
const shown = (text: string) => text.replace(/[^\n\t]+/g, (run) => printable(run));

/** A file goes before a script of Steplens with the same name. */
function readScript(name: string, codePage?: string): Source {
  const isOurs = Object.hasOwn(SCRIPTS, name) && !fs.statSync(name, { throwIfNoEntry: false })?.isFile();
  return { name, text: isOurs ? SCRIPTS[name] : readTextInput(name, 'script', codePage) };
}

function constantsOf(settings: readonly string[] = []) {
  const pairs = settings.map((setting) => {
    const match = /^(\w+)=(.*)$/s.exec(setting);
    if (!match) throw new UsageError(`--set takes NAME=VALUE, not "${setting}".`);
    return [match[1], match[2]];
  });
  return Object.fromEntries(pairs);
}

function faultLines({ file, line, column, message, excerpt, excerptColumn = 1 }: ScriptError['diagnostic']): string[] {
  const text = excerpt.replace(/\s/g, ' ');
  const indent = printable(text.slice(0, column - excerptColumn)).length;
  return [`${file}:${line}:${column}: ${message}`, `  ${text}`, `  ${' '.repeat(indent)}^`].map(printable);
}

async function run(script: Source, file: string | undefined, values: Values): Promise<number> {
  const { 'new-target': newTarget, json, log } = values;
  const settings = { level: (numberIn('level', values.level, 0, 3, true) ?? 0) as Level, heuristics: false };
  const timeLimit = numberIn('time-limit', values['time-limit'], 0, Number.MAX_SAFE_INTEGER);
  const constants = constantsOf(values.set);
  const outputs = new Outputs();
  for (const input of [script.name, file ?? [], values.schema ?? []].flat()) outputs.protect(input);
  const problem = (newTarget && outputs.claim(newTarget, TARGET)) || (log && outputs.claim(log, LOG));
  if (problem) throw new UsageError(`${problem}.`);

  const schemas = loadSchemas({ schemas: values.schema ?? [] });
  const session = await (file === undefined
    ? emptySession({ schemas })
    : Session.open(path.basename(file), readInput(file, 'file'), { schemas, ...readOptionsOf(values) }));
  let isMidLine = false;
  const onPrint = (text: string) => {
    if (text) isMidLine = !text.endsWith('\n');
    process.stdout.write(shown(text));
  };
  const options = {
    newTarget: newTarget && path.basename(newTarget),
    constants,
    timeLimit,
    onPrint: json ? undefined : onPrint,
  };
  const { name, output, notes, record, target } = await runScript(session, script, options).finally(
    () => isMidLine && console.log(),
  );

  const folder = path.dirname(file ?? '');
  if (file !== undefined && settings.level > 0)
    for (const part of await session.loadParts(folderFiles(folder))) outputs.protect(path.join(folder, part));
  const result = target ?? session.modified();
  const place = result && (newTarget ?? path.join(folder, result.name));
  const written =
    place && outputs.write(place, target ? TARGET : 'the changed copy', () => result.bytes) ? place : null;
  const checked = checkReport(session, settings, await session.check(settings));
  const report = { ...checked, file: file ?? '', repairs: session.repairs, written, script: { name, output, notes } };
  if (log) outputs.write(log, LOG, () => formatLog(report));
  if (json) console.log(JSON.stringify(report));
  else {
    const summary = target
      ? `Created ${count(target.instances, 'instance')}.`
      : (record?.summary ?? 'Nothing changed.');
    for (const found of report.findings) console.log(`${found.severity}: ${findingLine(found)}`);
    for (const note of notes) console.error(printable(`steplens: ${note}`));
    console.log(printable(`${name}: ${summary}${written ? ` Written to ${written}` : ''}`));
    if (report.findings.length > 0 || settings.level > 0) console.log(printable(`${file ?? name}: ${verdict(report)}`));
  }
  return outputs.failed ? 2 : Number(report.findings.some(isGrave));
}

/** `steplens run`. Returns the exit status. */
export async function runScriptCommand(args: readonly string[]): Promise<number> {
  const { values, positionals } = parseCall(args, SPECIFICATION);
  if (values.help) {
    console.log(COMMAND_HELP.run);
    return 0;
  }
  const [name, file] = [positionals.at(0), positionals.at(1)];
  if (
    name === undefined ||
    positionals.length > 2 ||
    values['new-target'] === '' ||
    !(file ?? values['new-target'] ?? values.show)
  )
    throw new UsageError(
      `Name a script, or one of ${Object.keys(SCRIPTS).join(', ')}; then a file, --new-target OUT, or both.`,
    );
  const script = readScript(name, encodingOf(values));
  if (values.show) {
    process.stdout.write(shown(script.text.replaceAll('\r\n', '\n')));
    return 0;
  }
  try {
    return await run(script, file, values);
  } catch (error) {
    if (error instanceof ScriptError) {
      if (values.json) console.log(JSON.stringify({ error: error.diagnostic }));
      console.error(faultLines(error.diagnostic).join('\n'));
    } else if (error instanceof UnreadableFile) {
      if (values.json) console.log(JSON.stringify(fatalReport(file ?? '', 0, error.finding)));
      console.error(printable(`steplens: ${file}: ${error.message}`));
    } else throw error;
    return 2;
  }
}
