import path from 'node:path';
import { TOOLS } from './results';
import type { FileResult, Results, Series } from './results';
import { geometricMean, median } from './statistics';

export interface Verdict {
  readonly what: string;
  readonly target: string;
  readonly figure: string;
  /** Absent if it was not measured. */
  readonly holds?: boolean;
}

type Judged = Pick<Verdict, 'figure' | 'holds'> | undefined;
type PeerSeries = Series<{ readonly triangles: number }> | undefined;

const times = (ratio: number): string => `${ratio.toFixed(2)}×`;
const nameOf = ({ file }: FileResult): string => path.basename(file);
const sizeOf = (file?: FileResult): string => (file ? `${Math.round(file.bytes / 1e6)} MB` : 'a grown file');

/** Why the peer's run is no measure for ours, if it is not. */
export const peerProblem = (peer: PeerSeries): string | undefined =>
  peer?.failure ?? (peer?.median?.triangles === 0 ? 'no geometry' : undefined);

/** How many times the peer's figure is ours. A file that only Steplens fails on is a miss. */
function compare<Peer extends { readonly triangles: number }, Own>(
  files: readonly FileResult[],
  seriesOf: (file: FileResult) => [peer: Series<Peer> | undefined, own: Series<Own> | undefined],
  ratioOf: (peer: Peer, own: Own) => number,
  holds: (mean: number, least: number) => boolean,
  worst: 'least' | 'most' = 'least',
): Judged {
  const ratios: { ratio: number; name: string }[] = [];
  const failed = [];
  for (const file of files) {
    const [peer, own] = seriesOf(file);
    if (!peer?.median || peerProblem(peer) || !own) continue;
    const ratio = own.median && ratioOf(peer.median, own.median);
    if (ratio) ratios.push({ ratio, name: nameOf(file) });
    else failed.push(nameOf(file));
  }
  if (failed.length + ratios.length === 0) return undefined;
  const failures = failed.length > 0 ? [`nothing from Steplens for ${failed.join(', ')}`] : [];
  if (ratios.length === 0) return { figure: failures[0], holds: false };
  ratios.sort((a, b) => a.ratio - b.ratio);
  const [mean, middle] = [geometricMean, median].map((average) => average(ratios.map(({ ratio }) => ratio)));
  const { ratio, name } = ratios[worst === 'least' ? 0 : ratios.length - 1];
  return {
    figure: [
      `${times(mean)} over ${ratios.length}`,
      `median ${times(middle)}`,
      `${worst} ${times(ratio)} (${name})`,
      ...failures,
    ].join('; '),
    holds: failed.length === 0 && holds(mean, ratios[0].ratio),
  };
}

function atMost(limit: number, part?: number, whole?: number, failure?: string): Judged {
  if (failure) return { figure: failure, holds: false };
  return part && whole ? { figure: times(part / whole), holds: part / whole <= limit } : undefined;
}

function mainThread(files: readonly FileResult[]): Judged {
  const runs = files.flatMap((file) => file.page?.runs.map((run) => ({ ...run, name: nameOf(file) })) ?? []);
  const [busiest, longest] = (['busiestTask', 'longestTask'] as const).map((clock) =>
    runs.map((run) => ({ name: run.name, time: run[clock] ?? 0 })).sort((a, b) => b.time - a.time),
  );
  if (!busiest[0]?.time) return undefined;
  const [own, waiting] = [busiest[0], longest[0]].map(({ time, name }) => `${Math.round(time)} ms (${name})`);
  return { figure: `${own}; with waiting ${waiting}`, holds: busiest[0].time <= 100 };
}

function script(files: readonly FileResult[]): Judged {
  const bytes = Math.max(0, ...files.map(({ page }) => page?.median?.script ?? 0));
  return bytes > 0 ? { figure: `${Math.round(bytes / 1000)} kB`, holds: bytes <= 600_000 } : undefined;
}

/** Without the start of the process, which would flatter the ratio of two sizes. */
function workOf(file: FileResult | undefined): number | undefined {
  const run = file?.node?.median;
  return run && run.total - run.start;
}

function largeFile(page: FileResult['page']): Judged {
  if (!page?.median) return page && { figure: page.failure ?? '', holds: false };
  const { geometry, idle, turnStep } = page.median;
  const turning = turnStep === undefined ? 'does not turn' : `${Math.round(turnStep)} ms a step of a drag`;
  return {
    figure: `shown in ${(geometry / 1000).toFixed(1)} s, checked in ${(idle / 1000).toFixed(1)} s, ${turning}`,
    holds: turnStep !== undefined,
  };
}

function repairCost(files: readonly FileResult[]): Judged {
  const failed = files.filter(({ checking, repairing }) => checking?.failure ?? repairing?.failure).map(nameOf);
  if (failed.length > 0) return { figure: `nothing from Steplens for ${failed.join(', ')}`, holds: false };
  const ratios = files.flatMap((file) => {
    const [checked, repaired] = [file.checking?.median, file.repairing?.median];
    return checked && repaired ? { ratio: repaired.total / checked.total, name: nameOf(file) } : [];
  });
  const most = ratios.toSorted((a, b) => b.ratio - a.ratio).at(0);
  if (!most) return undefined;
  const mean = times(geometricMean(ratios.map(({ ratio }) => ratio)));
  return { figure: `${mean} over ${ratios.length}; most ${times(most.ratio)} (${most.name})`, holds: most.ratio <= 3 };
}

/** Growth is held against that of the files, with a fifth to spare for noise and garbage collection. */
function toolRows([small, large]: readonly (FileResult | undefined)[]): [string, string, Judged][] {
  const growth = small && large ? 1.2 * (large.bytes / small.bytes) : 12;
  return TOOLS.flatMap((tool): [string, string, Judged][] => {
    const [before, after] = [small, large].map((file) => file?.tools?.[tool]);
    const time = after?.median?.total;
    const cost = atMost(2, time, large?.meshing?.median?.total, after?.failure ?? large?.meshing?.failure);
    const grown = atMost(growth, time, before?.median?.total, after?.failure ?? before?.failure);
    return [
      [`${tool} of ${sizeOf(large)} to meshing and checking`, '≤ 2×', cost],
      [`${tool} of ${sizeOf(large)} to ${sizeOf(small)}`, `≤ ${growth.toFixed(1)}×`, grown],
    ];
  });
}

/** Ratios over several files are geometric means. */
export function judge({ files, scale, repair, tools }: Results): Verdict[] {
  const [small, middle, large] = [0, 1, 2].map((index) => scale.at(index));
  const inNode = ({ peerNode, node }: FileResult): [typeof peerNode, typeof node] => [peerNode, node];
  const inPage = ({ peerPage, page }: FileResult): [typeof peerPage, typeof page] => [peerPage, page];
  const level3 = ({ peerNode, level3 }: FileResult): [typeof peerNode, typeof level3] => [peerNode, level3];
  const earlier = ({ baseline, node }: FileResult): [typeof baseline, typeof node] => [baseline, node];
  const atLeast =
    (target: number, each = 0) =>
    (mean: number, least: number) =>
      mean >= target && least >= each;
  const { median: grown, failure } = middle?.node ?? {};
  const asked = middle?.query?.median;
  const shown = middle?.page?.median;
  // prettier-ignore
  const rows: [string, string, Judged][] = [
    ['File to mesh, Node', '≥ 14×, each ≥ 6×', compare(files, inNode, (peer, own) => peer.total / own.toMesh, atLeast(14, 6))],
    ['File to mesh, page', '≥ 20×', compare(files, inPage, (peer, own) => peer.total / own.geometry, atLeast(20))],
    ['Mesh and level 2, Node', '≥ 9×', compare(files, inNode, (peer, own) => peer.total / own.total, atLeast(9))],
    ['Mesh and level 2, page', '≥ 3×', compare(files, inPage, (peer, own) => peer.total / own.idle, atLeast(3))],
    ['Mesh and level 2 to the baseline', '≥ 1×', compare(files, earlier, (before, own) => before.total / own.total, atLeast(1))],
    [`The same at ${sizeOf(middle)}`, '≥ 2×', compare(scale.slice(1, 2), earlier, (before, own) => before.total / own.total, atLeast(2))],
    ['Triangles to the baseline’s', '≥ 0.95×', compare(files, earlier, (before, own) => own.triangles / before.triangles, atLeast(0.95))],
    ['Level 3, official schema', '> 1×', compare(files, level3, (peer, own) => peer.total / own.total, (mean) => mean > 1)],
    [`Indexing ${sizeOf(middle)} to a byte sum`, '≤ 6×', atMost(6, grown?.index, middle?.byteSum?.median?.total, failure)],
    [`Time of ${sizeOf(middle)} to ${sizeOf(small)}`, '≤ 12×', atMost(12, workOf(middle), workOf(small), failure)],
    [`Peak memory at ${sizeOf(middle)} to its size`, '≤ 8×', atMost(8, grown?.memory, middle?.bytes, failure)],
    [`A condition on all points of ${sizeOf(middle)} to indexing`, '≤ 2×', atMost(2, asked?.condition, asked?.index, middle?.query?.failure)],
    [`Referrers in ${sizeOf(middle)} to ${sizeOf(small)}`, '≤ 1.5×', atMost(1.5, asked?.lookUp, small?.query?.median?.lookUp)],
    [`The page with ${sizeOf(large)}`, 'opens, checks, turns', largeFile(large?.page)],
    ['Its peak memory to its size', '≤ 3×', atMost(3, large?.page?.median?.memory, large?.bytes, large?.page?.failure)],
    [`First to all geometry at ${sizeOf(middle)}`, '≤ 0.25×', atMost(0.25, shown?.firstGeometry, shown?.geometry, middle?.page?.failure)],
    ['Repairing to checking', 'each ≤ 3×', repairCost(repair)],
    ...toolRows(tools),
    ['Main thread: busiest task', '≤ 100 ms', mainThread([...files, ...scale])],
    ['Script before the first model', '≤ 600 kB gzipped', script([...files, ...scale])],
    ['Triangles to the peer’s', '≤ 1.3×', compare(files, inNode, (peer, own) => own.triangles / peer.triangles, (mean) => mean <= 1.3, 'most')],
  ];
  return rows.map(([what, target, judged]) => ({ what, target, figure: 'not measured', ...judged }));
}
