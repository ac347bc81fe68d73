import path from 'node:path';
import { TOOLS } from './results';
import type { FileResult, Results } from './results';
import { peerProblem } from './targets';
import type { Verdict } from './targets';

type Column = readonly [heading: string, figure: (file: FileResult) => number | undefined, decimals?: number];

const NAME_WIDTH = 30;
const ratio = (part?: number, whole?: number) => (part && whole ? part / whole : undefined);
const megabytes = (bytes?: number) => ratio(bytes, 1e6);

const stage = (name: 'start' | 'index' | 'assembly' | 'mesh' | 'level2' | 'triangles'): Column => [
  name,
  ({ node }) => node?.median?.[name],
];

const NODE: Column[] = [
  ...(['start', 'index', 'assembly', 'mesh', 'level2'] as const).map(stage),
  ['level3', ({ level3 }) => level3?.median?.total],
  ['peak MB', ({ node }) => megabytes(node?.median?.memory)],
  stage('triangles'),
  ['× baseline', ({ baseline, node }) => ratio(baseline?.median?.total, node?.median?.total), 2],
  ['byte sum', ({ byteSum }) => byteSum?.median?.total],
  ['query', ({ query }) => query?.median?.condition],
  ['referrers', ({ query }) => query?.median?.lookUp, 4],
  ['peer', ({ peerNode }) => peerNode?.median?.total],
  ['peer MB', ({ peerNode }) => megabytes(peerNode?.median?.memory)],
  ['peer tri.', ({ peerNode }) => peerNode?.median?.triangles],
  ['× mesh', ({ peerNode, node }) => ratio(peerNode?.median?.total, node?.median?.toMesh), 1],
  ['× level2', ({ peerNode, node }) => ratio(peerNode?.median?.total, node?.median?.total), 1],
  ['× level3', ({ peerNode, level3 }) => ratio(peerNode?.median?.total, level3?.median?.total), 1],
];

const PAGE: Column[] = [
  ['first', ({ page }) => page?.median?.firstGeometry],
  ['geometry', ({ page }) => page?.median?.geometry],
  ['checked', ({ page }) => page?.median?.idle],
  ['peak MB', ({ page }) => megabytes(page?.median?.memory)],
  ['task: busy', ({ page }) => page?.median?.busiestTask],
  ['with waits', ({ page }) => page?.median?.longestTask],
  ['drag step', ({ page }) => page?.median?.turnStep],
  ['calls', ({ page }) => page?.median?.frameCalls],
  ['frame', ({ page }) => page?.median?.frameTime, 1],
  ['peer', ({ peerPage }) => peerPage?.median?.total],
  ['peer MB', ({ peerPage }) => megabytes(peerPage?.median?.memory)],
  ['× mesh', ({ peerPage, page }) => ratio(peerPage?.median?.total, page?.median?.geometry), 1],
  ['× level2', ({ peerPage, page }) => ratio(peerPage?.median?.total, page?.median?.idle), 1],
];

const REPAIR: Column[] = [
  ['check', ({ checking }) => checking?.median?.total],
  ['repair', ({ repairing }) => repairing?.median?.total],
  ['× check', ({ checking, repairing }) => ratio(repairing?.median?.total, checking?.median?.total), 2],
  ['check MB', ({ checking }) => megabytes(checking?.median?.memory)],
  ['repair MB', ({ repairing }) => megabytes(repairing?.median?.memory)],
  ['× memory', ({ checking, repairing }) => ratio(repairing?.median?.memory, checking?.median?.memory), 2],
];

const TOOLBOX: Column[] = [
  ['mesh, check', ({ meshing }) => meshing?.median?.total],
  ...TOOLS.flatMap((tool): Column[] => [
    [tool, ({ tools }) => tools?.[tool]?.median?.total],
    ['×', ({ tools, meshing }) => ratio(tools?.[tool]?.median?.total, meshing?.median?.total), 2],
  ]),
];

/** The first `textColumns` are aligned left, the others right. */
function layOut(rows: readonly (readonly string[])[], textColumns: number): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number) => cell[column < textColumns ? 'padEnd' : 'padStart'](widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

function table(title: string, all: readonly Column[], files: readonly FileResult[]): string[] {
  const measured = all.filter(([, figure]) => files.some((file) => figure(file) !== undefined));
  if (measured.length === 0) return [];
  const columns: Column[] = [['MB', ({ bytes }) => megabytes(bytes), 1], ...measured];
  const listed = files.filter((file) => measured.some(([, figure]) => figure(file) !== undefined));
  const rows = listed.map((file) => [
    path.basename(file.file).slice(0, NAME_WIDTH),
    ...columns.map(([, figure, decimals = 0]) => figure(file)?.toFixed(decimals) ?? '-'),
  ]);
  return [`${title}\n${layOut([['file', ...columns.map(([heading]) => heading)], ...rows], 1)}`];
}

function list(title: string, files: readonly FileResult[], notes: (file: FileResult) => object): string[] {
  const lines = files.flatMap((file) =>
    Object.entries(notes(file)).flatMap(([where, note]) =>
      note ? [`  ${path.basename(file.file)}, ${where}: ${note}`] : [],
    ),
  );
  return lines.length > 0 ? [[title, ...lines].join('\n')] : [];
}

export function formatResults({ files, scale, bodies, repair, tools }: Results, verdicts: readonly Verdict[]): string {
  const all = [...files, ...scale, ...bodies];
  const word = (holds?: boolean): string => (holds === undefined ? '-' : holds ? 'holds' : 'MISSED');
  const targets = verdicts.map(({ what, target, holds, figure }) => [what, target, word(holds), figure]);
  return [
    ...table('Node: median ms for each stage. level3, peer and the ratios count a whole process.', NODE, all),
    ...table('Page: median ms from handing over the file.', PAGE, all),
    ...table('Repair: median ms of -u2 and of -u2 -unsafe --repair. A sound file is only checked.', REPAIR, repair),
    ...table('Tools: median ms of each command, and its ratio to meshing and checking.', TOOLBOX, tools),
    ...list('Left out of the means, because occt-import-js gave nothing to compare with:', files, (file) => ({
      Node: peerProblem(file.peerNode),
      page: peerProblem(file.peerPage),
    })),
    ...list('Steplens failed:', [...all, ...repair], ({ node, level3, page, checking, repairing }) => ({
      Node: node?.failure,
      'level 3': level3?.failure,
      page: page?.failure,
      check: checking?.failure,
      repair: repairing?.failure,
    })),
    `Targets. A ratio over several files is their geometric mean, with the median beside it.\n${layOut(targets, 4)}`,
  ].join('\n\n');
}
