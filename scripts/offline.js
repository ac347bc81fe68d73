import { createHash } from 'node:crypto';
import fs from 'node:fs';

const PUBLIC = [
  'icon.svg',
  'manifest.json',
  'lv_cfg.stp',
  'samples/assembly.stp',
  'samples/damaged.stp',
  'samples/warm-up.stp',
];

/** Writes `service-worker.js` with the list of what the app is made of. */
export function offline() {
  return {
    name: 'steplens:offline',
    enforce: 'post',
    generateBundle(_, bundle) {
      const names = Object.keys(bundle).sort();
      const files = JSON.stringify([...names, ...PUBLIC]);
      const hash = createHash('sha256').update(files);
      // The names in assets/ tell their content. Those of the page and the manual do not.
      for (const name of names.filter((name) => !name.startsWith('assets/'))) hash.update(bundle[name].source);
      const version = hash.digest('hex').slice(0, 12);
      const script = fs.readFileSync(new URL('service-worker.js', import.meta.url), 'utf8');
      const source = `const VERSION = '${version}';\nconst FILES = ${files};\n${script}`;
      this.emitFile({ type: 'asset', fileName: 'service-worker.js', source });
    },
  };
}
