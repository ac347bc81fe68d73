// Times are milliseconds and sizes are bytes. A figure that was not measured is absent.

/** Why a run gave no figures. */
export interface Failure {
  readonly failure: string;
}

export const hasFailed = (outcome: object): outcome is Failure => 'failure' in outcome;

/** The runs of one measurement, and the median of each figure. It ends at the first run that fails. */
export interface Series<Run> {
  readonly runs: readonly Run[];
  readonly median?: Run;
  readonly failure?: string;
}

/** Stages follow one another; `toMesh` and `total` count from the start of the process. */
export type NodeRun = Readonly<
  Record<'start' | 'index' | 'assembly' | 'mesh' | 'level2' | 'toMesh' | 'total' | 'memory' | 'triangles', number>
>;

export type Level3Run = Readonly<Record<'total' | 'memory', number>> & { readonly schema: string };

export type PeerNodeRun = Readonly<Record<'start' | 'import' | 'total' | 'memory' | 'triangles', number>>;

/** `condition` is one over all points, and `lookUp` one query for referrers once the index is there. */
export type QueryRun = Readonly<Record<'index' | 'condition' | 'points' | 'lookUp', number>>;

/** One call of the command line, with its exit status. */
export type CommandRun = Readonly<Record<'total' | 'status', number>>;

/** The same, with the peak memory of its largest process. */
export type WeighedRun = CommandRun & { readonly memory?: number };

export type ByteSumRun = Readonly<Record<'total' | 'sum', number>>;

/** Times count from handing over the file. */
export interface PageRun {
  readonly firstGeometry: number;
  readonly geometry: number;
  readonly idle: number;
  readonly script: number;
  readonly memory?: number;
  /** The longest task of the main thread by the clock, and the longest by the thread's own processor time. */
  readonly longestTask?: number;
  readonly busiestTask?: number;
  /** The mean time for a step of a drag that changed the picture. */
  readonly turnStep?: number;
  /** The medians, over the frames of that drag, of their draw calls and of the main thread's time. */
  readonly frameCalls?: number;
  readonly frameTime?: number;
}

export interface PeerPageRun {
  readonly total: number;
  readonly triangles: number;
  readonly memory?: number;
}

export const TOOLS = ['diff', 'extract', 'merge', 'convert', 'shrink'] as const;
export type Tool = (typeof TOOLS)[number];

export interface FileResult {
  readonly file: string;
  readonly bytes: number;
  node?: Series<NodeRun>;
  /** The same with an earlier build. */
  baseline?: Series<NodeRun>;
  level3?: Series<Level3Run>;
  peerNode?: Series<PeerNodeRun>;
  byteSum?: Series<ByteSumRun>;
  query?: Series<QueryRun>;
  checking?: Series<WeighedRun>;
  repairing?: Series<WeighedRun>;
  /** Meshing and checking at level 2, against which the tools are timed. */
  meshing?: Series<CommandRun>;
  tools?: Partial<Record<Tool, Series<CommandRun>>>;
  page?: Series<PageRun>;
  peerPage?: Series<PeerPageRun>;
}

export interface Results {
  readonly files: FileResult[];
  /** The small, the middle and the large grown file. */
  readonly scale: FileResult[];
  /** The model of many distinct bodies, if it is measured. */
  readonly bodies: FileResult[];
  /** Those on which repairing is timed against checking. */
  readonly repair: FileResult[];
  /** The small and the large grown file on which the tools are timed. */
  readonly tools: FileResult[];
}
