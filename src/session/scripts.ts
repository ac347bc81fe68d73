import type { CheckContext } from '../check/catalogue';
import type { Check } from '../check/check';
import { finding } from '../check/finding';
import type { Finding } from '../check/finding';
import { SCRIPT_CODES, SCRIPT_FAILED } from '../check/scripts';
import type { Source } from '../express';
import type { Model } from '../model/model';
import type { NamesJson } from '../model/names';
import { ScriptError } from '../script/errors';
import { Program } from '../script/program';
import type { RunSettings } from '../script/program';
import type { ResultFile } from '../script/result-files';
import { emptyModel } from '../script/schemas';
import { checkOpenArguments } from './arguments/session';
import { checkScriptArguments } from './arguments/tools';
import type { SourceFile } from './files/source-file';
import type { OpenOptions } from './options';
import { Session } from './session';
import { runTask } from './task';
import type { RepairRecord, TaskOptions } from './view-data';

/** The options of `runScript`. */
export interface ScriptOptions extends RunSettings, TaskOptions {
  /** The name of a file to fill from nothing. The session's model is then only read. */
  readonly newTarget?: string;
  /** Opens a stored version, from 1, of the session's model; gives nothing if there is no such version. */
  readonly versions?: (version: number) => Promise<Session | undefined>;
}

/** What `runScript` gives. */
export interface ScriptOutcome {
  /** Of the SCHEMA_MAP. */
  readonly name: string;
  /** What it printed, up to a million characters. */
  readonly output: string;
  /** What the user should know of the run: statuses that were not 0, required values left unset. */
  readonly notes: readonly string[];
  /** What it reported. From now on `Session.check` has these too. */
  readonly findings: readonly Finding[];
  /** Its entry in the history; nothing if the session's model is unchanged. */
  readonly record: RepairRecord | undefined;
  /** The tables and the source-to-target map that it made of the target's instances. */
  readonly names: NamesJson;
  /** What it asked for with `xpxRESULT_IN_FILE`. */
  readonly files: readonly ResultFile[];
  /** With `newTarget`. */
  readonly target?: { readonly name: string; readonly instances: number; readonly bytes: Uint8Array<ArrayBuffer> };
}

/** The findings of a run, for as long as they hold. After an edit, `again` gives a script that can tell anew. */
function houseRule(file: SourceFile, { name, findings }: ScriptOutcome, again?: (context: CheckContext) => Program) {
  const { revision } = file.model;
  const check: Check<CheckContext> = {
    task: `Checking ${name}`,
    level: 0,
    codes: SCRIPT_CODES,
    *run(context) {
      const fail = (message: string) => context.report(finding(SCRIPT_FAILED, message, [], { rule: name }));
      if (context.model === file.model && context.model.revision === revision) return findings.forEach(context.report);
      if (!again) return findings.length > 0 ? fail(`The model has changed since the script ${name} ran.`) : undefined;
      try {
        const program = again(context);
        program.machine.changes.isForbidden = true;
        yield* program.run();
        program.machine.findings.forEach(context.report);
      } catch (error) {
        if (!(error instanceof ScriptError)) throw error;
        fail(`The script ${name} stopped at its line ${error.line}: ${error.message}`);
      }
    },
  };
  return check;
}

async function loadVersions(wanted: ReadonlySet<number | 'any'>, open: ScriptOptions['versions']) {
  const models = new Map<number, Model>();
  const load = async (version: number) => {
    const session = await open?.(version);
    return session && models.set(version, session.fileNamed().model);
  };
  if (wanted.has('any')) while (await load(models.size + 1));
  else for (const version of wanted) if (version !== 'any' && version > 0) await load(version);
  return models;
}

/** Runs an Express-X script in one transaction. Rejects with `ScriptError`; then, as after a cancel, nothing has changed. */
export async function runScript(
  session: Session,
  script: string | Source,
  options: ScriptOptions = {},
): Promise<ScriptOutcome> {
  checkScriptArguments('runScript', { session, script, options });
  const source = typeof script === 'string' ? { name: 'script', text: script } : script;
  const { newTarget, constants, timeLimit, resultFiles, refuseFile, xmlConfigurations } = options;
  const file = session.fileNamed();
  const schemaFor = file.schemaFor.bind(file);
  const program = new Program(source, { model: file.model, schemaFor, newTarget }, options);
  const { machine } = program;
  const { name, notes, findings } = machine;
  const versions = (machine.versions = await loadVersions(machine.wantedVersions, options.versions));
  // The first USEDIN or DELETE would build the index in one step, deaf to a cancel.
  await runTask('Following references', file.model.indexReferences(), options);
  let record, target;
  if (newTarget === undefined) ({ record } = await session.edit(`Script ${name}`, () => program.run(), options));
  else {
    const { model } = machine.target;
    model.begin();
    await runTask(`Script ${name}`, program.run(), options);
    model.commit();
    target = { name: newTarget, instances: model.size, bytes: model.write() };
  }
  const outcome = {
    name,
    output: machine.output,
    notes,
    findings,
    record,
    names: machine.target.names.toJSON(),
    files: machine.files.all,
    target,
  };
  const again = ({ model }: CheckContext) => {
    const next = new Program(
      source,
      { model, schemaFor },
      { constants, timeLimit, resultFiles, refuseFile, xmlConfigurations },
    );
    next.machine.versions = versions;
    return next;
  };
  if (machine.reports) file.houseRules.set(name, houseRule(file, outcome, record || target ? undefined : again));
  else file.houseRules.delete(name);
  return outcome;
}

/** A session with no instances, as the source for a script that only fills a new target. */
export async function emptySession(options?: OpenOptions): Promise<Session> {
  checkOpenArguments('emptySession', { options });
  return Session.open('empty.stp', emptyModel('', ['AUTOMOTIVE_DESIGN']).write(), options);
}

/** Takes the findings of all scripts out of later checks. */
export function forgetHouseRules(session: Session): void {
  checkScriptArguments('forgetHouseRules', { session });
  session.fileNamed().houseRules.clear();
}
