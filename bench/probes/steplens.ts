import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as ForNode from '../../src/cli/entries/node';
import type * as Library from '../../src/index';
import type { Level3Run, NodeRun } from '../results';
import { QUALITY, inProject } from '../setting';
import { answer, elapsed, lap, peakMemory, readRequest } from './probe';

const { file, schemas, threads, checkout = inProject('') } = readRequest();
const entry = pathToFileURL(path.join(checkout, 'build/node.js'));
const { loadForShortRun, threadPool }: typeof ForNode = await import(entry.href);
const library = loadForShortRun();
const pool = threadPool(threads);
const bytes = fs.readFileSync(file);
const open = (options?: Library.OpenOptions) => library.Session.open(path.basename(file), bytes, { ...options, pool });

async function meshAndCheck(): Promise<NodeRun> {
  const start = lap();
  const session = await open();
  const index = lap();
  const { placements } = await session.scene();
  const assembly = lap();
  // Kept, as a viewer would keep them, so that they count towards the memory.
  const meshes: Library.BodyMesh[] = [];
  await session.mesh(QUALITY, (body) => (meshes[body.key] = body));
  const [mesh, toMesh] = [lap(), elapsed()];
  await session.check({ level: 2, heuristics: true });
  const [level2, total] = [lap(), elapsed()];
  const triangles = placements.reduce((sum, { body }) => sum + meshes[body].indices.length / 3, 0);
  return { start, index, assembly, mesh, level2, toMesh, total, memory: peakMemory(), triangles };
}

/** As `--schema FOLDER` does: every schema is read and scanned, and the one that the file asks for is compiled. */
async function checkFully(folder: string): Promise<Level3Run> {
  const sources = fs
    .readdirSync(folder)
    .filter(library.hasSchemaName)
    .sort()
    .map((name) => ({ name, text: library.decodeSource(fs.readFileSync(path.join(folder, name))) }));
  const session = await open({ schemas: library.lazyChooser(library.findSchemaSets(sources), () => undefined) });
  await session.check({ level: 3, heuristics: true });
  return { total: lap(), memory: peakMemory(), schema: session.schemaName };
}

answer(await (schemas ? checkFully(schemas) : meshAndCheck()));
