import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { foreignFormat } from '../../formats/foreign/formats';
import { Session, UnreadableFile } from '../../index';
import { profileArgument } from '../../report/profile-names';
import { isPacked } from '../../scene/unpack';
import { causeOf } from '../files';
import { UsageError } from '../options';
import type { Options } from '../options';
import { folderFiles } from '../read-files';
import { serve } from '../server';
import { findConfiguration, findSchemas, readInput } from '../setup';
import { openBrowser } from './open-browser';

export const appFolder = () => fileURLToPath(new URL('../dist/', import.meta.url));

/** The part files of an assembly, from its folder and below, by their paths from that folder. */
async function partFiles(file: string, { reading }: Options): Promise<string[]> {
  const bytes = readInput(file, 'file');
  // The page reads the file in any case. Reading it here too is spared where it plainly has no parts.
  const isPlain = !isPacked(bytes) && (foreignFormat(bytes) || bytes.includes('CARTESIAN_POINT'));
  if (isPlain && !bytes.includes('DOCUMENT_')) return [];
  try {
    return await (await Session.open(path.basename(file), bytes, reading)).loadParts(folderFiles(path.dirname(file)));
  } catch (error) {
    if (error instanceof UnreadableFile) return [];
    throw error;
  }
}

export async function runInteractive(options: Options): Promise<void> {
  const app = appFolder();
  if (!fs.existsSync(path.join(app, 'index.html')))
    throw new UsageError('The app is not built. Run "npm run build" first.');

  const routes = new Map<string, string>();
  const configuration = findConfiguration(options);
  for (const [index, file] of [...(configuration ? [configuration] : []), ...options.files].entries()) {
    for (const name of [path.basename(file), ...(await partFiles(file, options))]) {
      routes.set(`files/${index}/${name}`, path.resolve(path.dirname(file), name));
    }
  }
  // The page knows a table by this name, whatever it holds.
  if (options['short-names'] !== undefined) routes.set('files/short-names.csv', path.resolve(options['short-names']));
  const schemaFiles = new Set(findSchemas(options).flatMap(({ files }) => files.map(({ name }) => name)));
  for (const [index, file] of [...schemaFiles].entries()) {
    routes.set(`schema/${index}/${path.basename(file)}`, path.resolve(file));
  }
  const { origin, token } = await serve(app, routes, options.port).catch((error: NodeJS.ErrnoException) => {
    throw new UsageError(
      `Port ${options.port} cannot be used: ${error.code === 'EADDRINUSE' ? 'it is in use' : causeOf(error)}.`,
    );
  });
  const query = new URLSearchParams(
    [...routes.keys()].map((route) => [
      route.startsWith('schema/') ? 'schema' : 'open',
      [token, ...route.split('/')].map(encodeURIComponent).join('/'),
    ]),
  );
  if (options.reading?.encoding) query.set('encoding', options.reading.encoding);
  if (options.level === 3) query.set('level', '3');
  if (options.limit !== undefined) query.set('profile', profileArgument(options.limit));
  const address = `${origin}/${query.size > 0 ? `?${query}` : ''}`;
  console.log(`Steplens is at ${address}\nPress Ctrl+C to stop.`);
  if (options.open) await openBrowser(address, routes.size > 0);
}
