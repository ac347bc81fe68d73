import type { LooseFile } from '../archive/loose-files';
import type { RuleTotals } from '../check/check';
import type { Code, Finding } from '../check/finding';
import type { Colours } from '../configuration/colours';
import type { BodyMesh } from '../mesh/body/body-mesh';
import type { Quality } from '../mesh/quality';
import type { Repair } from '../repair/repair';
import type { Report } from '../report/report';
import type { ReadOptions } from '../scene/read-options';
import type { ModelPaths } from '../session/files/root-file';
import type { StepFiles } from '../session/files/step-files';
import type { RepairSettings } from '../session/options';
import type {
  CheckSettings,
  Contents,
  Elements,
  FileSummary,
  Forecast,
  InstanceDescription,
  Progress,
  RepairOutcome,
  Review,
  SceneData,
} from '../session/view-data';
import type { SchemaOffer, SchemaUse } from './schemas';
import type { ToolName } from './tools';

export type OnProgress = (progress: Progress) => void;

export interface RepairFacts extends Pick<Repair, 'name' | 'kind' | 'title' | 'explanation' | 'treats' | 'last'> {
  /** The heading that it is listed under. */
  readonly area: string;
}

export interface CheckResult {
  readonly settings: CheckSettings;
  readonly findings: readonly Finding[];
  readonly schema: SchemaUse;
  readonly ruleTotals: RuleTotals;
  readonly codes: ReadonlyMap<string, Code>;
  /** Like the codes, the repairs come from the worker, so that the page need not load the engine. */
  readonly repairs: readonly RepairFacts[];
  readonly report: Report;
}

/** Taking in one large message would block the page, so the findings are fetched piece by piece. */
export interface CheckOutline extends Omit<CheckResult, 'findings'> {
  readonly findingCount: number;
}

export type RepairReport = Omit<RepairOutcome, 'findings'>;

export interface ChangeState {
  /** The repairs and edits in force. */
  readonly repairs: RepairReport['repairs'];
  readonly tried: RepairReport['tried'];
  /** That of the file which `modified` gives. */
  readonly modifiedName: string | undefined;
  readonly instanceCount: number;
  /** The labels of the steps that can be undone and redone. */
  readonly undoable: { readonly undo?: string; readonly redo?: string };
}

export interface FoundModels extends StepFiles {
  readonly models: readonly ModelPaths[];
}

export interface AssemblyData extends SceneData {
  /** Nothing if all the files are ASCII. */
  readonly encoding: string | undefined;
  readonly partFiles: readonly string[];
  /** STEP files that were handed over and are no part of the model. */
  readonly unopenedFiles: readonly string[];
}

/** What the model worker offers the page. It holds one open file. Calls that report progress can be cancelled. */
export interface ModelWorker {
  /** Nothing if the file is not a configuration. */
  configure(file: Blob, current: Colours): Promise<{ colours: Colours; findings: readonly Finding[] } | undefined>;
  /** Finds the models among some files. The open one is not touched. */
  findModels(given: readonly LooseFile[], reading: ReadOptions, onProgress: OnProgress): Promise<FoundModels>;
  open(
    root: string,
    files: readonly LooseFile[],
    reading: ReadOptions,
    onProgress: OnProgress,
  ): Promise<{ summary: FileSummary } | { refusal: Finding }>;
  /** Offers more part files to the open assembly. The next `scene` reads those it needs. */
  add(files: readonly LooseFile[]): Promise<void>;
  scene(onProgress: OnProgress): Promise<AssemblyData>;
  mesh(quality: Quality, onBodies: (bodies: BodyMesh[]) => void, onProgress: OnProgress): Promise<void>;
  check(settings: CheckSettings, schemas: SchemaOffer, onProgress: OnProgress): Promise<CheckOutline>;
  /** The next few thousand findings of the latest `check`. Its `report` has none. */
  findings(from: number): Promise<readonly Finding[]>;
  /** Nothing if another call came between; ask again. */
  contents(): Promise<Contents | undefined>;
  /** What the repairs would achieve, with the schemas of the latest `check`. Nothing if another call came between. */
  forecast(settings: CheckSettings): Promise<Forecast | undefined>;
  repair(settings: RepairSettings, schemas: SchemaOffer, onProgress: OnProgress): Promise<RepairReport>;
  /** Answers with all the repairs that stay in force. */
  undoRepair(
    name: string,
    settings: CheckSettings,
    schemas: SchemaOffer,
    onProgress: OnProgress,
  ): Promise<RepairReport>;
  /** Uses the schemas of the latest `check`. */
  review(settings: CheckSettings, onProgress: OnProgress): Promise<Review>;
  /** Puts in place the schemas that `check` would use, and those of the `wanted` names. */
  useSchemas(schemas: SchemaOffer, onProgress: OnProgress, wanted?: readonly string[]): Promise<void>;
  undoOrRedo(direction: 'undo' | 'redo', onProgress: OnProgress): Promise<void>;
  changes(): Promise<ChangeState>;
  /** The repaired copy, if anything changed: a zip of the whole assembly if a part file did. */
  modified(): Promise<File | undefined>;
  /** A finding is about its first instance. With `each`, as for what a repair changed, all count alike. */
  inspect(
    instances: readonly number[],
    each: boolean,
    file: string | undefined,
  ): Promise<{ elements: Elements; descriptions: InstanceDescription[] }>;
  /** The faces and bodies of the shells and representations among a layer's items. */
  members(items: readonly number[], file: string | undefined): Promise<Elements>;
  /** Makes one of the calls in `Tools`. */
  tool(name: ToolName, method: string, ...args: unknown[]): Promise<unknown>;
  cancel(): Promise<void>;
}
