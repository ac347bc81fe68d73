import type { SchemaSet } from '../../session/schemas/schema-sets';
import { readSchemas } from '../engine/read-schemas';
import { notify, notifyError } from '../state/notices';
import { changeSets, idOf, picksOf, queueChange, setSchemaChoice } from '../state/schemas';
import type { ListedSet } from '../state/schemas';
import { loadSets } from '../state/stored-schemas';
import { listed } from '../words';
import { fetchFile, resolveLocal } from './files/fetch-file';

const HOST_FOLDER = 'schemas/';
const INDEX_FORMAT = 1;

async function storedSets(): Promise<ListedSet[]> {
  return (await loadSets()).map((set) => ({ ...set, origin: 'browser', key: `${set.id} ${set.addedAt}` }));
}

async function hostSets(): Promise<ListedSet[]> {
  // A host may have left the folder out.
  const index = await fetchFile(`${HOST_FOLDER}index.json`).catch(() => undefined);
  if (!index) return [];
  const { format, sets }: { format: number; sets: SchemaSet<string>[] } = JSON.parse(await index.blob.text());
  if (format !== INDEX_FORMAT) throw new Error(`Their index is not of format ${INDEX_FORMAT}.`);
  return sets.map(({ files, schemas }, k) => {
    const address = (name: string) => resolveLocal(HOST_FOLDER + encodeURIComponent(name), location.href).href;
    const set = { schemas, files: files.map((name) => ({ name, content: address(name) })) };
    return { ...set, origin: 'site', id: idOf(set), key: `site ${k}` };
  });
}

async function linkedSets(paths: readonly string[]): Promise<ListedSet[]> {
  if (paths.length === 0) return [];
  const { sets, rejected } = await readSchemas(await Promise.all(paths.map(fetchFile)), false);
  if (rejected.length > 0) notify({ tone: 'warning', title: `No EXPRESS schema was found in ${listed(rejected)}` });
  return sets.map((set, k) => ({ ...set, origin: 'link', id: idOf(set), key: `link ${k}` }));
}

/** Lists the schemas of the browser, the site and the page's address. None is compiled until a file needs it. */
export function findSchemas(linked: readonly string[]): void {
  const orNotify = (finding: Promise<ListedSet[]>, title: string) =>
    finding.catch((error: unknown) => (notifyError(title, error), []));
  void queueChange(async () => {
    const [given, ...others] = await Promise.all([
      orNotify(linkedSets(linked), 'The schemas in the address could not be fetched'),
      orNotify(hostSets(), 'The schemas of this site cannot be listed'),
      storedSets(),
    ]);
    changeSets([...given, ...others.flat()]);
    // As on the command line, a single schema given is always used.
    const picks = given.flatMap(picksOf);
    if (picks.length === 1) setSchemaChoice(picks[0]);
  });
}
