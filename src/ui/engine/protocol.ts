import type { Code, Finding } from '../../check/finding';
import type { BodyMesh } from '../../mesh/body-mesh';
import type { Colours } from '../../pipeline/colours';
import type {
  CheckSettings,
  Elements,
  FileSummary,
  InstanceDescription,
  Progress,
  RepairOutcome,
  SceneData,
} from '../../pipeline/view-data';

export type OnProgress = (progress: Progress) => void;

export interface CheckResult {
  readonly settings: CheckSettings;
  readonly findings: readonly Finding[];
  readonly codes: ReadonlyMap<string, Code>;
}

export type RepairReport = Omit<RepairOutcome, 'findings'>;

/** What the model worker offers the page. It holds one open file. Calls that report progress can be cancelled. */
export interface ModelWorker {
  /** Nothing if the file is not a configuration. */
  configure(file: File, current: Colours): Promise<{ colours: Colours; findings: readonly Finding[] } | undefined>;
  open(file: File, onProgress: OnProgress): Promise<{ summary: FileSummary } | { refusal: Finding }>;
  scene(onProgress: OnProgress): Promise<SceneData>;
  mesh(onBodies: (bodies: BodyMesh[]) => void, onProgress: OnProgress): Promise<void>;
  check(settings: CheckSettings, onProgress: OnProgress): Promise<CheckResult>;
  repair(settings: CheckSettings, onProgress: OnProgress): Promise<RepairReport>;
  /** The repaired copy, if anything changed. */
  modified(): Promise<File | undefined>;
  /** A finding is about its first instance. With `each`, as for what a repair changed, all count alike. */
  inspect(
    instances: readonly number[],
    each: boolean,
  ): Promise<{ elements: Elements; descriptions: InstanceDescription[] }>;
  cancel(): Promise<void>;
}
