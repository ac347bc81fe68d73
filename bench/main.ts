import fs from 'node:fs';
import os from 'node:os';
import { buildLibrary, buildPage } from './build';
import { writeManyBodies } from './many-bodies';
import { inColdProcess } from './node-runs';
import { HELP, readOptions, sizeOf } from './options';
import type { Options } from './options';
import { startPages } from './page-runs';
import type { Pages } from './page-runs';
import { measureRepair } from './repair-runs';
import type { FileResult, Results } from './results';
import { repeat } from './statistics';
import { formatResults } from './tables';
import { judge } from './targets';
import { growFiles, measureTools } from './tool-runs';

async function measureInNode(result: FileResult, role: Role, options: Options): Promise<void> {
  const { runs, peerRuns, limitMs, peerLimitMs, schemas, threads, baseline } = options;
  const { file } = result;
  result.node = await repeat(runs, () => inColdProcess('steplens', { file, threads }, limitMs));
  if (baseline)
    result.baseline = await repeat(runs, () =>
      inColdProcess('steplens', { file, threads, checkout: baseline }, limitMs),
    );
  if (role === 'grown') result.byteSum = await repeat(runs, () => inColdProcess('byte-sum', { file }, limitMs));
  if (role === 'grown') result.query = await repeat(runs, () => inColdProcess('query', { file }, limitMs));
  if (role !== 'compared') return;
  if (schemas) result.level3 = await repeat(runs, () => inColdProcess('steplens', { file, threads, schemas }, limitMs));
  result.peerNode = await repeat(peerRuns, () => inColdProcess('peer', { file }, peerLimitMs));
}

async function measureInPage(result: FileResult, role: Role, options: Options, pages: Pages): Promise<void> {
  const { runs, peerRuns, limitMs, peerLimitMs } = options;
  // Tracing and turning take long, so only a file's first run has them.
  result.page = await repeat(role === 'largest' ? 1 : runs, (run) =>
    pages.steplens(result.file, limitMs, { trace: run === 0, turn: run === 0 && role !== 'compared' }),
  );
  if (role === 'compared') result.peerPage = await repeat(peerRuns, () => pages.peer(result.file, peerLimitMs));
}

type Role = 'compared' | 'grown' | 'largest';

async function run(options: Options): Promise<void> {
  const blank = (file: string): FileResult => ({ file, bytes: sizeOf(file) });
  const results: Results = {
    files: options.files.map(blank),
    scale: options.scale.map(blank),
    bodies: options.bodies ? [blank(writeManyBodies())] : [],
    repair: options.repair.map(blank),
    tools: (options.grow ? growFiles(options.grow, options.sizes) : options.tools).map(blank),
  };
  const roleOf = (file: FileResult): Role =>
    file === results.scale[2] ? 'largest' : [...results.scale, ...results.bodies].includes(file) ? 'grown' : 'compared';
  const inNode = [...(options.node ? results.files : []), ...(options.scaleInNode ? results.scale.slice(0, 2) : [])];
  const inPage = [...(options.browser ? results.files : []), ...(options.scaleInBrowser ? results.scale.slice(1) : [])];
  inPage.push(...results.bodies);
  const cpus = os.cpus();
  const machine = [
    `${os.availableParallelism()} cores of ${cpus[0]?.model}`,
    `${Math.round(os.totalmem() / 2 ** 30)} GiB`,
    `${os.type()} ${os.arch()}`,
    `Node ${process.versions.node}`,
  ];

  async function measureEach(host: string, files: FileResult[], measure: (file: FileResult) => Promise<void>) {
    for (const [index, file] of files.entries()) {
      console.error(`${host} ${index + 1}/${files.length}: ${file.file}`);
      await measure(file);
      // Saved as it grows, so that a run which is cut short leaves its figures.
      const record = { machine, options, ...results, targets: judge(results) };
      if (options.json) fs.writeFileSync(options.json, `${JSON.stringify(record, null, 2)}\n`);
    }
  }

  if (inNode.length + results.repair.length + results.tools.length > 0) buildLibrary();
  if (inPage.length > 0) buildPage();
  await measureEach('Node', inNode, (file) => measureInNode(file, roleOf(file), options));
  await measureEach('Repair', results.repair, (file) =>
    measureRepair(file, file.file === options.grownForRepair, options),
  );
  await measureEach('Tools', results.tools, (file) => measureTools(file, options));
  if (inPage.length > 0) {
    const pages = await startPages();
    machine.push(`Chromium ${pages.version}`);
    await measureEach('Page', inPage, (file) => measureInPage(file, roleOf(file), options, pages)).finally(pages.close);
  }
  console.log(`\n${machine.join(', ')}\n\n${formatResults(results, judge(results))}`);
}

const args = process.argv.slice(2);
let options;
try {
  if (args.includes('--help')) console.log(HELP);
  else options = readOptions(args);
} catch (error) {
  console.error(`${(error as Error).message}\n\n${HELP}`);
  process.exitCode = 2;
}
if (options) await run(options);
