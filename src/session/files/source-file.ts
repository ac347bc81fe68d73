import { baseName, withoutPacking } from '../../archive/loose-files';
import { DerivedKey, ResultCache } from '../../base/derived';
import type { Inputs } from '../../base/derived';
import type { Work } from '../../base/work';
import { CHECKS } from '../../check/catalogue';
import type { CheckContext } from '../../check/catalogue';
import { sumOfTotals } from '../../check/check';
import type { Check, RuleTotals } from '../../check/check';
import { finding } from '../../check/finding';
import type { Finding } from '../../check/finding';
import { FLAW_CHECK, OMISSION_CHECK } from '../../check/flaws';
import { CHECK_FAILED } from '../../check/input';
import { SCHEMA_CHECKS, chooseSchema } from '../../check/schema';
import type { Schema } from '../../check/schema';
import { isForeign } from '../../check/schema/context';
import type { SchemaChooser } from '../../check/schema/context';
import { isBodyCheck } from '../../check/shape-check';
import { ACCOUNT_CHECK } from '../../check/structure/account';
import { UNREFERENCED_CHECK } from '../../check/structure/unreferenced';
import { BROKEN_LINK_CHECK } from '../../check/topology/broken-links';
import { foreignFormat } from '../../formats/foreign/formats';
import { loadReader } from '../../formats/foreign/readers';
import { translate } from '../../formats/foreign/translate';
import { recordOf } from '../../formats/foreign/translation';
import type { Translation } from '../../formats/foreign/translation';
import { Model } from '../../model/model';
import type { ExchangeFile } from '../../part21/exchange-file';
import type { Encoding, Reading } from '../../part21/reading';
import { indexModel, unpacking } from '../../scene/read-model';
import { readingOf } from '../../scene/read-options';
import type { ReadOptions } from '../../scene/read-options';
import { isPacked, unpackOne } from '../../scene/unpack';
import type { Flaw } from '../../shape/flaw';
import { Shapes } from '../../shape/shapes';
import { narrow, wideEncoding } from '../../text/encodings';
import { runTask } from '../task';
import { BodyChecks } from '../threads/body-checks';
import type { Pool } from '../threads/pool';
import type { CheckSettings, TaskOptions } from '../view-data';

export interface CheckRun extends CheckSettings {
  readonly meshed: boolean;
  readonly pool?: Pool;
  readonly sceneFlaws: (shapes: Shapes) => Iterable<Flaw>;
}

interface CheckResult {
  readonly findings: Finding[];
  readonly ruleTotals: RuleTotals;
}

const CHECK_RESULTS = new DerivedKey<ResultCache<Check<CheckContext>, CheckResult>>('check results');

/** They report what reading the bodies has noted. */
const AFTER_BODIES: readonly Check<CheckContext>[] = [FLAW_CHECK, OMISSION_CHECK, ACCOUNT_CHECK];

/** One exchange file of a session, with what the checks found in its present state. */
export class SourceFile {
  /** Of the checks that the last call of `check` asked for. */
  ruleTotals = sumOfTotals([]);
  /** Named sets of instances, which queries fill and read. The names are in lower case. */
  readonly sets = new Map<string, Set<number>>();
  /** What scripts have added to the checks, by the scripts' names. */
  houseRules = new Map<string, Check<CheckContext>>();
  /** Set if the file is IGES or VDA-FS; `model` is then its translation. */
  translation: Translation | undefined;
  /** The text before any repair or edit. */
  readonly asOpened: ExchangeFile;
  /** How often each has changed: they are inputs of the checks, and asking for the things themselves takes work. */
  private readonly changes = { schema: 0, scene: 0 };
  private chosen: Schema | undefined;

  constructor(
    readonly path: string,
    readonly model: Model,
    private schemas: readonly Schema[] | SchemaChooser,
  ) {
    this.asOpened = model.file;
  }

  /** Like `read`, but also takes archives, UTF-16 and the formats that are translated. */
  static async open(
    path: string,
    bytes: Uint8Array,
    schemas: readonly Schema[] | SchemaChooser,
    task: string,
    options: TaskOptions & ReadOptions = {},
  ): Promise<SourceFile> {
    if (isPacked(bytes)) [, bytes] = await runTask('Unpacking', unpacking(unpackOne(path, bytes)), options);
    const isWide = wideEncoding(bytes) !== undefined;
    if (isWide) bytes = await runTask(task, narrow(bytes), options);
    const format = foreignFormat(bytes);
    const read = format && (await loadReader(format.name));
    const name = baseName(withoutPacking(path));
    const given = readingOf(options, isWide);
    const translation =
      read && (await runTask(`Translating ${format?.name}`, translate(read, bytes, name, given.encoding), options));
    const reading = translation ? undefined : given;
    const file = await runTask(task, SourceFile.read(path, translation?.step ?? bytes, schemas, reading), options);
    file.translation = translation;
    return file;
  }

  static *read(
    path: string,
    bytes: Uint8Array,
    schemas: readonly Schema[] | SchemaChooser,
    reading?: Reading,
  ): Work<SourceFile> {
    return new SourceFile(path, yield* indexModel(path, bytes, reading), schemas);
  }

  /** The file as it was opened. */
  reopened(): SourceFile {
    const { path, asOpened, schemas, translation, houseRules } = this;
    return Object.assign(new SourceFile(path, new Model(asOpened), schemas), { translation, houseRules });
  }

  /** A copy to try changes on. It starts with what the checks have found here. */
  forked(): SourceFile {
    const { path, model, schemas, translation, houseRules, chosen } = this;
    const fork = Object.assign(new SourceFile(path, model.fork(), schemas), { translation, houseRules });
    fork.chosen = chosen;
    Object.assign(fork.changes, this.changes);
    const results = model.derived.get(CHECK_RESULTS);
    if (results) fork.model.derived.set(CHECK_RESULTS, results.copy());
    return fork;
  }

  /** Without its folder, and fit for the model's bytes: a translation must not pass for IGES. */
  get stepName(): string {
    const name = baseName(this.path);
    return this.translation ? `${withoutPacking(name).replace(/(?<=.)\.[^.]*$/, '')}.stp` : name;
  }

  /** Of the file as it came. Asking may take a pass over it. */
  get encoding(): Encoding | undefined {
    return this.translation?.encoding ?? this.model.file.encoding;
  }

  get shapes(): Shapes {
    return Shapes.of(this.model);
  }

  get schema(): Schema {
    return (this.chosen ??= chooseSchema(this.model, this.schemas));
  }

  /** The one that another model would be given. */
  schemaFor(model: Model): Schema {
    return model === this.model ? this.schema : chooseSchema(model, this.schemas);
  }

  useSchemas(schemas: readonly Schema[] | SchemaChooser): void {
    const before = this.chosen;
    this.schemas = schemas;
    this.chosen = undefined;
    if (before && before !== this.schema) this.changes.schema++;
  }

  /** To be called when the file has been meshed, or other part files are at hand. */
  sceneChanged(): void {
    this.changes.scene++;
  }

  async check(run: CheckRun, options?: TaskOptions): Promise<Finding[]> {
    const asked = [...CHECKS, ...this.houseRules.values()].filter(
      (check) => (run.heuristics || !check.heuristic) && (check.level <= run.level || (check.withMesh && run.meshed)),
    );
    const kept = this.model.derived.obtain(CHECK_RESULTS, () => new ResultCache());
    const inputs = new Map(asked.map((check) => [check, this.inputsOf(check, run)]));
    const results = new Map(asked.map((check) => [check, kept.get(check, inputs.get(check))]));
    const onResult = (check: Check<CheckContext>, result: CheckResult) => {
      results.set(check, result);
      kept.set(check, result, inputs.get(check));
    };
    const due = asked.filter((check) => !results.get(check));
    await this.runChecks(due, run, onResult, options);
    const found = asked.flatMap((check) => results.get(check) ?? []);
    this.ruleTotals = sumOfTotals(found.map((result) => result.ruleTotals));
    return this.withSourceLines(found.flatMap((result) => result.findings));
  }

  /** What the result of a check depends on besides the model. */
  private inputsOf(check: Check<CheckContext>, { limit }: CheckRun): Inputs {
    const ofSchema = SCHEMA_CHECKS.includes(check);
    return [
      (ofSchema || check === BROKEN_LINK_CHECK) && this.changes.schema,
      check.withMesh && this.changes.scene,
      // Only checks of shapes depend on the profile, and only from level 2.
      check.level >= 2 && !ofSchema && CHECKS.includes(check) && limit,
    ];
  }

  /** The user has no file with the lines of a translation, so its findings give those of the source. */
  private withSourceLines(findings: Finding[]): Finding[] {
    const { translation, model } = this;
    if (!translation) return findings;
    const lineOf = ({ instances }: Finding) => instances.map((id) => recordOf(translation, id)).find(Boolean)?.line;
    return [
      ...translation.findings.map((each) => ({ ...each, instances: each.instances.filter((id) => model.typeOf(id)) })),
      ...findings.map((each) => ({ ...each, line: lineOf(each), column: undefined })),
    ];
  }

  /** The checks of the whole file run in this thread while the helpers begin on the bodies. */
  private async runChecks(
    checks: readonly Check<CheckContext>[],
    run: CheckRun,
    onResult: (check: Check<CheckContext>, result: CheckResult) => void,
    options?: TaskOptions,
  ): Promise<void> {
    const ofBodies = checks.filter(isBodyCheck);
    const group = ofBodies.length > 0 ? run.pool?.engage(this.model.file.bytes.length) : undefined;
    const bodies = new BodyChecks(this.contextFor(run, []), group, options);
    const waits = (check: Check<CheckContext>) => isBodyCheck(check) || AFTER_BODIES.includes(check);
    const runCheck = async (check: Check<CheckContext>) => {
      const findings: Finding[] = [];
      const context = this.contextFor(run, findings);
      try {
        await runTask(check.task, isBodyCheck(check) ? bodies.report(check, context) : check.run(context), options);
      } catch (error) {
        options?.signal?.throwIfAborted();
        findings.push(finding(CHECK_FAILED, `${check.task} stopped on a fault in Steplens: ${String(error)}`, []));
      }
      onResult(check, { findings, ruleTotals: context.ruleTotals });
    };
    try {
      if (ofBodies.length > 0) await runTask('Reading shapes', bodies.plan(ofBodies), options);
      bodies.dispatch.start();
      // The first check to ask for referrers would build the index in one step, deaf to helpers and to a cancel.
      if (checks.includes(UNREFERENCED_CHECK))
        await runTask('Following references', this.model.indexReferences(), options);
      for (const check of checks) if (!waits(check)) await runCheck(check);
      if (ofBodies.length > 0) await bodies.dispatch.finish('Checking bodies');
    } finally {
      bodies.dispatch.end();
    }
    for (const check of checks) if (waits(check)) await runCheck(check);
  }

  private contextFor(run: CheckRun, findings: Finding[]): CheckContext & Pick<CheckResult, 'ruleTotals'> {
    const { model, shapes } = this;
    const schema = () => this.schema;
    return {
      model,
      shapes,
      limit: run.limit,
      ruleTotals: sumOfTotals([]),
      // A getter, so that a check which needs no schema does not wait for one.
      get schema() {
        return schema();
      },
      lacksSchema: () => isForeign(model, schema()),
      sceneFlaws: () => run.sceneFlaws(shapes),
      report(found: Finding) {
        const line = found.line ?? (found.instances.length > 0 ? model.lineOf(found.instances[0]) : undefined);
        findings.push({ ...found, line });
      },
    };
  }
}
