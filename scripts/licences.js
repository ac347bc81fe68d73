import fs from 'node:fs';
import path from 'node:path';

const PACKAGE_FOLDER = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(un)?licen[cs]e|^copying|^notice/i;

function notice(folder) {
  const { name, version, license, author } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const files = fs.readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  const texts = files.map((file) => fs.readFileSync(path.join(folder, file), 'utf8').trim());
  const credit = `By ${author?.name ?? author ?? 'its authors'}. The package names its licence but holds no text of it.`;
  return [`==== ${name} ${version} (${license}) ====`, ...(texts.length > 0 ? texts : [credit])].join('\n\n');
}

/**
 * Writes the licences of the packages that are bundled. Vite's own list leaves out those that only
 * workers use, so `collect` goes into their builds.
 */
export function licences(fileName = 'third-party-licences.txt') {
  const folders = new Set();
  const gather = (_, bundle) => {
    for (const id of Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? [])) {
      const folder = PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0];
      if (folder) folders.add(folder);
    }
  };
  return {
    collect: { name: 'steplens:collect-licences', generateBundle: gather },
    write: {
      name: 'steplens:licences',
      generateBundle(options, bundle) {
        gather(options, bundle);
        const source = ['Steplens includes these packages.', ...[...folders].sort().map(notice)].join('\n\n\n');
        this.emitFile({ type: 'asset', fileName, source: `${source}\n` });
      },
    },
  };
}
