import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';

export const HELP = `npm run bench -- [FILE|FOLDER…] [options]

Measures Steplens beside occt-import-js, in cold Node processes and cold Chromium pages, one run at a time.

  --only LIST          node, browser, scale, bodies, repair, tools, or several with commas (default: all)
  --runs N             Runs of Steplens for each file (3)
  --peer-runs N        Runs of occt-import-js for each file (1); 0 leaves it out
  --peer-limit SECONDS After this long a run of occt-import-js counts as failed (120)
  --limit SECONDS      The same for Steplens (900)
  --min-size MB        Leaves out smaller files of a folder (1; for repair 8)
  --every N            Takes every Nth file, in order of size (1)
  --schema DIR         Official schemas; adds level 3 in Node
  --baseline DIR       A built checkout of an earlier commit, which is run in Node beside this one
  --threads N          Threads of Steplens in Node (default: as the command line chooses)
  --scale A,B,C        Grown files of 10, 100 and 1000 MB. C opens once, in the page, and may be left out
                       Repair takes A, which may then stand alone. The tools take A and B
  --grow PROGRAM       Makes the files for the tools instead. It is called as PROGRAM MEGABYTES OUTPUT
  --sizes A,B          In MB, for --grow (10,100)
  --json FILE          Saves every run`;

const PARTS = ['node', 'browser', 'scale', 'bodies', 'repair', 'tools'];
/** In MB. The target for repairing is set for files of about 10. */
const LEAST_REPAIRED = 8;
const STEP_NAME = /\.(stp|step|p21)$/i;

export const sizeOf = (file: string): number => fs.statSync(file).size;

/** npm runs scripts in the project's root, and says where it was called. */
function located(place: string): string {
  return path.resolve(process.env.INIT_CWD ?? '', place);
}

function existing(place: string): string {
  if (!fs.existsSync(located(place))) throw new Error(`There is no ${place}.`);
  return located(place);
}

function stepFilesIn(place: string, leastBytes: number): string[] {
  if (!fs.statSync(place).isDirectory()) return [place];
  return fs
    .readdirSync(place, { recursive: true, encoding: 'utf8' })
    .filter((name) => STEP_NAME.test(name))
    .map((name) => path.join(place, name))
    .filter((file) => fs.statSync(file).isFile() && sizeOf(file) >= leastBytes);
}

export function readOptions(args: string[]) {
  const text = { type: 'string' } as const;
  const counts = { runs: text, 'peer-runs': text, 'peer-limit': text, limit: text, every: text, threads: text };
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...counts,
      'min-size': text,
      only: text,
      schema: text,
      baseline: text,
      scale: text,
      grow: text,
      sizes: text,
      json: text,
    },
  });
  const number = (name: keyof typeof values, least: number): number | undefined => {
    if (values[name] === undefined) return undefined;
    if (Number(values[name]) >= least) return Number(values[name]);
    throw new Error(`--${name} takes a number of at least ${least}.`);
  };
  const only = values.only?.split(',') ?? PARTS;
  if (only.some((part) => !PARTS.includes(part))) throw new Error(`--only takes ${PARTS.join(', ')}.`);
  const grown = values.scale?.split(',').map(existing) ?? [];
  const scale = only.includes('scale') ? grown : [];
  if (scale.length === 1 || scale.length > 3) throw new Error('--scale takes two or three files.');
  const [node, browser] = [only.includes('node'), only.includes('browser')];
  const every = Math.round(number('every', 1) ?? 1);
  const filesFrom = (megabytes: number) =>
    positionals
      .flatMap((place) => stepFilesIn(existing(place), 1e6 * (number('min-size', 0) ?? megabytes)))
      .sort((a, b) => sizeOf(a) - sizeOf(b) || a.localeCompare(b))
      .filter((_, index) => index % every === 0);
  const files = node || browser ? filesFrom(1) : [];
  const repair = only.includes('repair') ? [...filesFrom(LEAST_REPAIRED), ...grown.slice(0, 1)] : [];
  const sizes = (values.sizes ?? '10,100').split(',').map(Number);
  if (sizes.length !== 2 || !(sizes[0] > 0 && sizes[1] > sizes[0]))
    throw new Error('--sizes takes two numbers, the smaller first.');
  const grow = only.includes('tools') && values.grow ? existing(values.grow) : undefined;
  const tools = only.includes('tools') && grown.length > 1 ? grown.slice(0, 2) : [];
  const bodies = only.includes('bodies');
  const isNamed = bodies && values.only !== undefined;
  if (files.length + scale.length + repair.length + tools.length === 0 && !grow && !isNamed)
    throw new Error('There is no file to measure.');
  return {
    files,
    scale,
    bodies,
    repair,
    tools,
    grow,
    sizes,
    grownForRepair: grown.at(0),
    node,
    browser,
    // `--only scale` alone takes both hosts; with one of them named, that one.
    scaleInNode: node || !browser,
    scaleInBrowser: browser || !node,
    runs: number('runs', 1) ?? 3,
    peerRuns: number('peer-runs', 0) ?? 1,
    peerLimitMs: 1000 * (number('peer-limit', 1) ?? 120),
    limitMs: 1000 * (number('limit', 1) ?? 900),
    threads: number('threads', 1),
    schemas: values.schema && existing(values.schema),
    baseline: values.baseline && existing(values.baseline),
    json: values.json && located(values.json),
  };
}

export type Options = ReturnType<typeof readOptions>;
