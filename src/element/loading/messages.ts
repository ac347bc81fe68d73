import type { LooseFile } from '../../archive/loose-files';
import type { Finding, Level, Severity } from '../../check/finding';
import type { BodyMesh } from '../../mesh/body/body-mesh';
import type { Headline } from '../../report/headline';
import type { MeshedScene } from '../../scene/mesh-scene';
import type { WantedFile } from '../../scene/scene-files';
import type { Elements, PlacedBody, Progress } from '../../session/view-data';
import type { CheckedReport } from '../types';

// A worker keeps nothing of a job, so any number of elements can share it, and ending it is how a job is cancelled.

/** A part file, or the sentence that says why it cannot be had. */
export type PartFile = LooseFile | { readonly path: string; readonly why: string };

export interface ReadJob {
  /** One file, or those of one assembly in any order. */
  readonly files: readonly LooseFile[];
  /** Part files that are not among them may be asked for. */
  readonly mayAsk: boolean;
}

export interface Read extends Pick<MeshedScene, 'roots' | 'warnings'> {
  /** The path of the file that refers to the others. */
  readonly root: string;
}

export interface CheckJob {
  readonly root: string;
  readonly files: readonly PartFile[];
  readonly level: Level;
}

export interface FindingGroup {
  readonly title: string;
  readonly severity: Severity;
  readonly findings: readonly Finding[];
}

export interface Checked {
  readonly report: CheckedReport;
  readonly headline: Headline;
  /** Each cause before what follows from it. */
  readonly groups: readonly FindingGroup[];
  /** What to light for a finding. */
  readonly elements: ReadonlyMap<Finding, Elements>;
}

export interface Jobs {
  /** It gives nothing if the file needs a reader that this worker lacks. */
  read: { job: ReadJob; result: Read | undefined };
  check: { job: CheckJob; result: Checked };
}

/** What a worker tells while it works. */
export interface News {
  progress: Progress;
  /** To be answered with `parts`. */
  wanted: readonly WantedFile[];
  placed: { readonly placements: readonly PlacedBody[]; readonly bodyCount: number };
  meshed: readonly BodyMesh[];
}

type Tagged<Values> = { [Type in keyof Values]: { readonly type: Type; readonly value: Values[Type] } }[keyof Values];

export type ToWorker = Tagged<{ read: ReadJob; check: CheckJob; parts: readonly PartFile[] }>;
export type FromWorker = Tagged<News & { done: unknown; failed: string }>;
