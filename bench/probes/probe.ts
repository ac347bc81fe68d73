// What the scripts that run in a cold process have in common.

export interface Request {
  readonly file: string;
  /** A folder of official schemas. It asks for level 3 in place of the mesh and level 2. */
  readonly schemas?: string;
  readonly threads?: number;
  /** Another built checkout, to measure in place of this one. */
  readonly checkout?: string;
}

export const readRequest = (): Request => JSON.parse(process.argv[2]);

let lapEnd = 0;

/** The time since the last call, or since the process started. */
export function lap(): number {
  const lapStart = lapEnd;
  lapEnd = performance.now();
  return lapEnd - lapStart;
}

export const elapsed = (): number => lapEnd;

/** The resident set at its largest, all threads included. */
export const peakMemory = (): number => 1024 * process.resourceUsage().maxRSS;

export function answer<Run>(run: Run): void {
  process.stdout.write(`\n${JSON.stringify(run)}\n`, () => process.exit(0));
}
