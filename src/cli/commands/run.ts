import fs from 'node:fs';
import path from 'node:path';
import { count } from '../../base/wording';
import { isGrave } from '../../check/finding';
import type { Level } from '../../check/finding';
import { findingLine } from '../../check/finding-line';
import { SCRIPTS, ScriptError, UnreadableFile, checkReport, emptySession, formatLog, runScript } from '../../index';
import type { ScriptOptions, Source } from '../../index';
import { fatalReport } from '../../report/report';
import { tallyOf } from '../../report/tally';
import { printable } from '../../text/printable';
import { COMMAND_HELP } from '../help';
import { UsageError, numberIn, parseCall } from '../options';
import { Outputs } from '../outputs';
import { folderFiles } from '../read-files';
import { encodingOf } from '../reading';
import { loadSchemas, readTextInput, schemaFiles } from '../setup';
import { ResultFolder } from './result-folder';
import { checkLibraryFlags, openSubject } from './subject';
import type { Subject } from './subject';
import { xmlConfigurationIn } from './xml-configurations';

export const SPECIFICATION = {
  help: { type: 'boolean', short: 'h' },
  schema: { type: 'string', multiple: true },
  encoding: { type: 'string' },
  'short-names': { type: 'string' },
  'new-target': { type: 'string' },
  library: { type: 'string' },
  repository: { type: 'string' },
  comment: { type: 'string' },
  wait: { type: 'string' },
  'result-folder': { type: 'string' },
  'xml-configuration': { type: 'string', multiple: true },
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

/** Runs the script, and prints its output as it comes. */
function execute({ session, versions }: Subject, script: Source, options: ScriptOptions, isQuiet = false) {
  let isMidLine = false;
  const onPrint = (text: string) => {
    if (text) isMidLine = !text.endsWith('\n');
    process.stdout.write(shown(text));
  };
  return runScript(session, script, { ...options, versions, onPrint: isQuiet ? undefined : onPrint }).finally(
    () => isMidLine && console.log(),
  );
}

async function run(script: Source, file: string | undefined, values: Values): Promise<number> {
  const { 'new-target': newTarget, 'result-folder': resultFolder, json, log, library } = values;
  const settings = { level: (numberIn('level', values.level, 0, 3, true) ?? 0) as Level, heuristics: false };
  const bindings = values['xml-configuration'] ?? [];
  const outputs = new Outputs();
  const results = resultFolder === undefined ? undefined : new ResultFolder(resultFolder, outputs, library);
  const options: ScriptOptions = {
    newTarget: newTarget && path.basename(newTarget),
    timeLimit: numberIn('time-limit', values['time-limit'], 0, Number.MAX_SAFE_INTEGER),
    constants: constantsOf(values.set),
    xmlConfigurations: Object.fromEntries(
      bindings.map(xmlConfigurationIn).map((each) => [each.name, each.configuration]),
    ),
    resultFiles: results !== undefined,
    refuseFile: (name) => results?.refusal(name),
  };
  const plainFile = library === undefined ? file : undefined;
  const inputs = [
    script.name,
    plainFile ?? [],
    values['short-names'] ?? [],
    schemaFiles(values.schema ?? []),
    bindings,
  ];
  for (const input of inputs.flat()) outputs.protect(input);
  const problem = (newTarget && outputs.claim(newTarget, TARGET)) || (log && outputs.claim(log, LOG));
  if (problem) throw new UsageError(`${problem}.`);

  const subject: Subject =
    file === undefined
      ? { session: await emptySession({ schemas: loadSchemas({ schemas: values.schema ?? [] }) }) }
      : await openSubject(file, values, outputs, newTarget === undefined);
  const { session } = subject;
  let outcome, stored;
  try {
    outcome = await execute(subject, script, options, json);
    if (library !== undefined && outcome.record) {
      if (!subject.store)
        throw new UsageError(`The script changes ${file}, but a numbered version is only read. Nothing was stored.`);
      stored = await subject.store(`Script ${outcome.name}`);
    }
  } finally {
    await subject.release?.();
  }
  const { name, output, notes, record, target } = outcome;

  const folder = path.dirname(plainFile ?? '');
  if (plainFile !== undefined && settings.level > 0)
    for (const part of await session.loadParts(folderFiles(folder))) outputs.protect(path.join(folder, part));
  const result = target ?? (library === undefined ? session.modified() : undefined);
  const place = result && (newTarget ?? path.join(folder, result.name));
  const written =
    place && outputs.write(place, target ? TARGET : 'the changed copy', () => result.bytes) ? place : null;
  const files = results?.write(outcome.files);
  const checked = checkReport(session, settings, await session.check(settings));
  const report = {
    ...checked,
    file: file ?? '',
    repairs: session.repairs,
    written,
    stored,
    script: { name, output, notes, files },
  };
  if (log) outputs.write(log, LOG, () => formatLog(report));
  if (json) console.log(JSON.stringify(report));
  else {
    const summary = target
      ? `Created ${count(target.instances, 'instance')}.`
      : (record?.summary ?? 'Nothing changed.');
    for (const found of report.findings) console.log(`${found.severity}: ${findingLine(found)}`);
    for (const note of notes) console.error(printable(`steplens: ${note}`));
    for (const each of files ?? []) console.log(printable(`Result written to ${each}`));
    const kept = written ? ` Written to ${written}` : stored ? ` Stored as ${stored}` : '';
    console.log(printable(`${name}: ${summary}${kept}`));
    if (report.findings.length > 0 || settings.level > 0) console.log(printable(`${file ?? name}: ${tallyOf(report)}`));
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
  checkLibraryFlags(values);
  if (values.library !== undefined && file === undefined) throw new UsageError('--library needs the name of a model.');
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
