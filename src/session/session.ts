import { modifiedName } from '../archive/loose-files';
import { readBytes } from '../base/bytes';
import type { ByteSource } from '../base/bytes';
import { sumOfTotals } from '../check/check';
import type { RuleTotals } from '../check/check';
import { gravestFirst } from '../check/finding';
import type { Finding } from '../check/finding';
import { assess } from '../check/impact/assess';
import type { Schema } from '../check/schema';
import type { SchemaChooser } from '../check/schema/context';
import { recordOf } from '../formats/foreign/translation';
import { contentsOf, measuresOf } from '../measure/contents';
import type { Contents, Measures } from '../measure/contents';
import type { BodyMesh } from '../mesh/body/body-mesh';
import { measureScene } from '../mesh/mass/mass';
import type { Quality } from '../mesh/quality';
import type { Model } from '../model/model';
import type { PartFiles } from '../scene/part-files';
import type { ReadOptions } from '../scene/read-options';
import { isPacked } from '../scene/unpack';
import { accountOf } from '../shape/account/account';
import { eachFate } from '../shape/account/fates';
import type { ItemCounts } from '../shape/account/fates';
import type { Scene } from '../shape/assembly/scene';
import type { Shapes } from '../shape/shapes';
import { checkArguments, checkOpenArguments } from './arguments/session';
import { checkSettings, meshQuality } from './arguments/settings';
import type { LevelOr } from './arguments/settings';
import { modelIn } from './files/archived-assembly';
import { AssemblyFiles } from './files/assembly-files';
import { fileSummary } from './files/file-summary';
import { modifiedFiles } from './files/modified-files';
import { SourceFile } from './files/source-file';
import type { EditOutcome, EditWork } from './history/editing';
import { RepairHistory } from './history/repair-history';
import type { Applied } from './history/repair-history';
import type { RepairRun } from './history/repairing';
import type { OpenOptions, RepairSettings } from './options';
import { sceneData } from './scene-data';
import { runTask } from './task';
import { meshAssembly } from './threads/body-meshes';
import type { Pool } from './threads/pool';
import type {
  CheckSettings,
  Elements,
  FileSummary,
  Forecast,
  InstanceDescription,
  ModifiedFile,
  RepairOutcome,
  RepairRecord,
  Review,
  SceneData,
  TaskOptions,
} from './view-data';
import { describeInstance } from './views/describe';
import { findElements } from './views/elements';

/** A file that is open: to draw, check and repair. Run one task at a time. */
export class Session {
  /**
   * @internal For a `Library`, by the id of a stored model: its current version when this session last read or wrote
   * it.
   */
  readonly storedVersions = new Map<string, number>();
  private meshed = false;
  private readonly history: RepairHistory;
  /** The file as it was opened, made for the first review of a repair. */
  private original: Session | undefined;

  private constructor(
    private readonly files: AssemblyFiles,
    private schemas: readonly Schema[] | SchemaChooser,
    private readonly pool: Pool | undefined,
    private readonly reading: ReadOptions,
  ) {
    this.history = new RepairHistory(files);
  }

  /**
   * Rejects with `UnreadableFile` if the bytes are no STEP file at all. They may be packed, and a zip may hold a whole
   * assembly. `name` may be a path within a `FileSet`.
   */
  static async open(name: string, content: ByteSource, options: OpenOptions = {}): Promise<Session> {
    checkOpenArguments('Session.open', { name, options });
    const bytes = await readBytes(content, 'Session.open: content');
    const { pool, encoding, shortNames } = options;
    const schemas = options.schemas ?? [];
    const model = isPacked(bytes) ? await modelIn(name, bytes, options) : { bytes, parts: undefined };
    // The helpers start up while the file is indexed.
    pool?.engage(model.bytes.length);
    const root = await SourceFile.open(name, model.bytes, schemas, 'Reading the file', options);
    const session = new Session(new AssemblyFiles(root), schemas, pool, { encoding, shortNames });
    if (model.parts) await session.loadParts(model.parts, options);
    session.files.markArchived();
    return session;
  }

  /** The name, size and origin of the file that was opened. */
  get summary(): FileSummary {
    return fileSummary(this.files.root);
  }

  /** What characters outside ASCII are read as: in the file, or else in the first part file that has any. */
  get encoding(): string | undefined {
    return this.files.all.find((file) => file.encoding)?.encoding?.name;
  }

  /** The schema that the checks use. */
  get schemaName(): string {
    return this.files.root.schema.name;
  }

  /** The entries of FILE_SCHEMA in the file that was opened, and then in each part file. */
  get declaredSchemas(): (readonly string[])[] {
    return this.files.all.map((file) => file.model.file.schemaNames);
  }

  /** The next `check` repeats only the schema's checks, and only in files whose schema has changed. */
  useSchemas(schemas: readonly Schema[] | SchemaChooser): void {
    checkArguments('Session.useSchemas', { schemas });
    this.schemas = schemas;
    this.original = undefined;
    for (const file of this.files.all) file.useSchemas(schemas);
  }

  /** How the schema's rules came out in the last `check`, part files included. */
  get ruleTotals(): RuleTotals {
    return sumOfTotals(this.files.all.map((file) => file.ruleTotals));
  }

  /** What has become of the items that can carry shape, part files included. Nothing until a `check` has read the shapes. */
  get items(): ItemCounts | undefined {
    const accounts = this.files.all.flatMap((file) => accountOf(file.shapes) ?? []);
    if (accounts.length < this.files.all.length) return undefined;
    return eachFate((fate) => accounts.reduce((sum, { items }) => sum + items[fate].length, 0));
  }

  /** Reads the assembly's part files from among `files`, and returns their paths. If there are any, mesh again. */
  async loadParts(files: PartFiles, options?: TaskOptions): Promise<string[]> {
    checkArguments('Session.loadParts', { files, options });
    const open = async (path: string, content: ByteSource) => {
      const bytes = await readBytes(content, `Session.loadParts: what files.read gives for ${path}`);
      this.original = undefined;
      return SourceFile.open(path, bytes, this.schemas, `Reading ${path}`, { ...options, ...this.reading });
    };
    return this.files.load(files, open, options);
  }

  /** Where each body goes, the layers, and the part files that are missing. */
  async scene(options?: TaskOptions): Promise<SceneData> {
    checkArguments('Session.scene', { options });
    return sceneData(this.files, options);
  }

  /** Hands over each body once, as soon as it is meshed and so in no fixed order. The receiver owns the buffers. */
  mesh(quality: Partial<Quality> | undefined, onBody: (mesh: BodyMesh) => void, options?: TaskOptions): Promise<void>;
  /** The meshes of all bodies, by their keys. */
  mesh(quality?: Partial<Quality>, onBody?: undefined, options?: TaskOptions): Promise<BodyMesh[]>;
  async mesh(asked?: Partial<Quality>, receiver?: (mesh: BodyMesh) => void, options?: TaskOptions): Promise<unknown> {
    const quality = meshQuality('Session.mesh', asked);
    checkArguments('Session.mesh', { onBody: receiver, options });
    const meshes: BodyMesh[] = [];
    const onBody = receiver ?? ((mesh: BodyMesh) => (meshes[mesh.key] = mesh));
    await meshAssembly(this.files, this.pool, quality, onBody, options);
    this.meshed = true;
    for (const file of this.files.all) file.sceneChanged();
    return receiver ? undefined : meshes;
  }

  /** The findings in the file and its part files, gravest first. A check that has run is not run again. */
  async check(asked?: LevelOr<CheckSettings>, options?: TaskOptions): Promise<Finding[]> {
    const settings = checkSettings('Session.check', asked);
    checkArguments('Session.check', { options });
    const found = [];
    for (const source of this.files.all) {
      const file = this.files.label(source);
      const checked = await this.checkFile(source, settings, options);
      const findings = await runTask(
        'Weighing findings',
        assess(checked, source.shapes, () => source.schema),
        options,
      );
      found.push(file === undefined ? findings : findings.map((finding) => ({ ...finding, file })));
    }
    return gravestFirst(found.flat());
  }

  /** What is in the assembly, and how large. It takes little time once that is meshed, or checked at level 2. */
  async contents(options?: TaskOptions): Promise<Contents> {
    checkArguments('Session.contents', { options });
    return runTask('Measuring', contentsOf(await this.files.readScene(options)), options);
  }

  /** The same with area, volume and centroid, integrated on the exact surfaces. */
  async measure(options?: TaskOptions): Promise<Measures> {
    checkArguments('Session.measure', { options });
    return runTask('Measuring', measuresOf(await this.files.readScene(options)), options);
  }

  /** What `repair` would achieve, and what `unsafe` would add. They run on a copy, and this session stays as it is. */
  async forecast(asked?: LevelOr<CheckSettings>, options?: TaskOptions): Promise<Forecast> {
    const { level, heuristics, limit } = checkSettings('Session.forecast', asked);
    checkArguments('Session.forecast', { options });
    const { forecastOf } = await import('./history/forecast');
    const fork = () => this.over(this.files.with((file) => file.forked()));
    return forecastOf(fork, this.repairs, { level, heuristics, limit }, options);
  }

  /** Repairs the file that was opened, and each part file that has been read. */
  async repair(asked?: LevelOr<RepairSettings>, options?: TaskOptions): Promise<RepairOutcome> {
    const { REPAIR_SETTINGS, chooseRepairs } = await import('./history/repairing');
    const settings = checkSettings('Session.repair', asked, REPAIR_SETTINGS);
    checkArguments('Session.repair', { options });
    const chosen = chooseRepairs(settings.names, settings.unsafe);
    const outcome = await this.history.run(chosen, (file) => this.repairRun(file, settings, options));
    return { ...outcome, findings: await this.check(settings, options) };
  }

  /**
   * Changes the file that was opened, in one transaction that joins the history. If `work` throws or is cancelled,
   * the model stays as it was. A generator is paused at its `yield`s, which give its progress from 0 to 1.
   */
  async edit<Result>(label: string, work: EditWork<Result>, options?: TaskOptions): Promise<EditOutcome<Result>> {
    checkArguments('Session.edit', { label, work, options });
    return this.history.edit(label, work, options);
  }

  /** Takes back the latest `edit`, `repair` or `undoRepair`. Returns its label, or nothing if there is none. */
  undo(): string | undefined {
    return this.history.travel('undo');
  }

  /** Makes again what `undo` took back. Returns its label, or nothing if there is none. */
  redo(): string | undefined {
    return this.history.travel('redo');
  }

  /** Calling the result brings the model, its names and its history back to what they are now. */
  savepoint(): () => void {
    return this.history.savepoint();
  }

  /** The labels of what `undo` and `redo` would do. */
  get undoable(): { undo: string | undefined; redo: string | undefined } {
    return this.history.labels;
  }

  /**
   * Takes back one repair, in all files, or one edit, and makes those that followed it again. The outcome lists all that are then in
   * force. Rejects, changing nothing, if a later edit builds on it.
   */
  async undoRepair(name: string, asked?: LevelOr<CheckSettings>, options?: TaskOptions): Promise<RepairOutcome> {
    const settings = checkSettings('Session.undoRepair', asked);
    checkArguments('Session.undoRepair', { name, options });
    const outcome = await this.history.undo(name, (file) => this.repairRun(file, settings, options));
    return { ...outcome, findings: await this.check(settings, options) };
  }

  /** The repairs and edits that are in force, in the order in which they ran. */
  get repairs(): readonly RepairRecord[] {
    return this.history.records;
  }

  /** The names of the repairs that have run and were not taken back, whether or not they changed anything. */
  get triedRepairs(): readonly string[] {
    return this.history.tried;
  }

  /** What the repairs and edits in force have changed, in all files. */
  async review(asked?: LevelOr<CheckSettings>, options?: TaskOptions): Promise<Review> {
    const settings = checkSettings('Session.review', asked);
    checkArguments('Session.review', { options });
    const original = this.modifiedPaths.length > 0 ? this.reopen() : this;
    const measure = ({ assembly }: Session) => runTask('Measuring', measureScene(assembly), options);
    return {
      repairs: this.history.records,
      before: await original.check(settings, options),
      after: await this.check(settings, options),
      changes: this.history.changes(),
      properties: { before: await measure(original), after: await measure(this) },
    };
  }

  /** The name that `modified` gives, without writing the file. */
  get modifiedName(): string | undefined {
    const { model, path } = this.files.root;
    return model.isModified ? modifiedName(path.replace(/^.*\//, '')) : undefined;
  }

  /** The repaired or edited file alone, which refers to its part files as they were; nothing if it is as it was opened. */
  modified(): { name: string; bytes: Uint8Array<ArrayBuffer> } | undefined {
    return this.files.root.model.isModified ? this.asStep() : undefined;
  }

  /** The paths of the file that was opened and of the part files, if a repair or an edit in force has changed them. */
  get modifiedPaths(): string[] {
    return this.files.all.flatMap(({ model, path }) => (model.isModified ? path : []));
  }

  /**
   * The copies that make up the repaired assembly, the root's first; none if nothing changed. They refer to each other,
   * and to the part files that stay as they are. With `whole`, those are among them.
   */
  modifiedFiles(settings?: { readonly whole?: boolean }): ModifiedFile[] {
    checkArguments('Session.modifiedFiles', { settings });
    return modifiedFiles(this.files, settings?.whole ?? false);
  }

  /** The model as STEP, changed or not. This is how a translation is saved. */
  asStep(): { name: string; bytes: Uint8Array<ArrayBuffer> } {
    const { model, path } = this.files.root;
    return { name: modifiedName(path.replace(/^.*\//, '')), bytes: model.write() };
  }

  /** What to light up for a finding or a pick. `file` is that of the finding or the body mesh. */
  elementsOf(instances: readonly number[], file?: string): Elements {
    checkArguments('Session.elementsOf', { instances, file });
    return { ...findElements(this.files.scene, this.fileNamed(file).shapes, instances), file };
  }

  /** An instance in words, with its line and its text. Nothing if the file has no such instance. */
  describe(id: number, file?: string): InstanceDescription | undefined {
    checkArguments('Session.describe', { id, file });
    const { shapes, translation } = this.fileNamed(file);
    const description = describeInstance(shapes, id);
    if (!description || !translation) return description;
    const record = recordOf(translation, id);
    return { ...description, line: record?.line, record: record?.label };
  }

  /** The instances of the file that was opened, to read. Change them through `edit`, which keeps the history. */
  get model(): Model {
    return this.files.root.model;
  }

  /** The same for the part file that a finding, a mesh or a node names as its `file`. */
  modelOf(file?: string): Model {
    checkArguments('Session.modelOf', { file });
    return this.files.required(file, 'Session.modelOf: file').model;
  }

  /** @internal The file that was opened, and then its part files. */
  get sourceFiles(): readonly SourceFile[] {
    return this.files.all;
  }

  /** @internal The file that was opened or, by its path, a part file. */
  fileNamed(file?: string): SourceFile {
    checkArguments('Session.fileNamed', { file });
    return this.files.named(file);
  }

  /** @internal The assembly as it is now. Its bodies and placements are numbered as in `scene`. */
  get assembly(): Scene {
    return this.files.scene;
  }

  /** @internal Each turn of a repair and each edit in force, with its file before and after. */
  get steps(): readonly Applied[] {
    return this.history.applied;
  }

  /** @internal The path of the part file that these shapes are from; nothing for the file that was opened. */
  pathOf(shapes: Shapes): string | undefined {
    return this.files.label(this.files.of(shapes));
  }

  private repairRun(file: SourceFile, { limit, names }: RepairSettings, options?: TaskOptions): RepairRun {
    // Whatever level the user looks at, a repair must not make the geometry worse.
    const check = () => this.checkFile(file, { level: 2, heuristics: false, limit }, options);
    return { check, limit, named: names !== undefined, options };
  }

  private over(files: AssemblyFiles): Session {
    return Object.assign(new Session(files, this.schemas, this.pool, this.reading), { meshed: this.meshed });
  }

  private reopen(): Session {
    // It shares the part files that were unchanged when it was made.
    if (!this.original || this.original.modifiedPaths.length > 0) {
      const files = this.files.with((file) =>
        file === this.files.root || file.model.isModified ? file.reopened() : file,
      );
      this.original = this.over(files);
    }
    this.original.meshed = this.meshed;
    return this.original;
  }

  private checkFile(file: SourceFile, settings: CheckSettings, options?: TaskOptions): Promise<Finding[]> {
    return file.check(
      { ...settings, meshed: this.meshed, pool: this.pool, sceneFlaws: (shapes) => this.files.scene.flawsOf(shapes) },
      options,
    );
  }
}
