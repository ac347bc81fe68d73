// Compares steplens/occt-import-js with occt-import-js on a folder of STEP and IGES files.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { ASPECTS, differences } from './differences.js';
import { modelsIn, summariseAll } from './summaries.js';

const USAGE = `Usage: node bench/stand-in/compare.js FOLDER [--project FOLDER] [--keep FOLDER]
  --project  A project that has steplens installed. Default: this checkout, once it is built.
  --keep     Where to keep the results of occt-import-js for the next run, since it is slow.`;

const options = { project: { type: 'string' }, keep: { type: 'string' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
if (positionals.length !== 1) {
  console.error(USAGE);
  process.exit(2);
}
const folder = path.resolve(positionals[0]);
const files = modelsIn(folder);
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'stand-in-'));
const stores = [values.keep ?? path.join(scratch, 'peer'), path.join(scratch, 'ours')];
const project = values.project ? path.resolve(values.project, 'package.json') : import.meta.url;
await summariseAll(createRequire(import.meta.url).resolve('occt-import-js'), folder, files, stores[0]);
await summariseAll(createRequire(project).resolve('steplens/occt-import-js'), folder, files, stores[1]);

const compared = [];
for (const file of files) {
  const [peer, ours] = stores.map((store) => JSON.parse(fs.readFileSync(path.join(store, `${file}.json`), 'utf8')));
  if (peer.success !== ours.success) console.log(`${file}: only ${peer.success ? 'the peer' : 'Steplens'} reads it`);
  if (!peer.success || !ours.success) continue;
  const differing = differences(peer, ours);
  if (differing.length > 0) console.log(`${file}: ${differing.join(', ')}`);
  compared.push(differing);
}
fs.rmSync(scratch, { recursive: true });

console.log(`\nBoth read ${compared.length} of ${files.length} files.`);
for (const aspect of [...Object.keys(ASPECTS), 'all']) {
  const { length } = compared.filter((each) => (aspect === 'all' ? each.length === 0 : !each.includes(aspect)));
  console.log(`${aspect}: ${length} agree (${((100 * length) / compared.length).toFixed(1)}%)`);
}
