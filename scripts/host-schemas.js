import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const INDEX = 'schemas/index.json';

/** Through Vite, since Node itself cannot load the engine's TypeScript. */
async function load(file) {
  return (await runnerImport(fileURLToPath(new URL(`../src/${file}`, import.meta.url)))).module;
}

async function indexOf(folder) {
  const { findSchemaSets, hasSchemaName } = await load('session/schemas/schema-sets.ts');
  const { decodeSource } = await load('express/decode-source.ts');
  const names = fs.existsSync(folder) ? fs.readdirSync(folder).filter(hasSchemaName).sort() : [];
  const sources = names.map((name) => ({ name, text: decodeSource(fs.readFileSync(path.join(folder, name))) }));
  const sets = findSchemaSets(sources).map(({ files, schemas }) => ({ files: files.map(({ name }) => name), schemas }));
  return JSON.stringify({ format: 1, sets });
}

/** A static host cannot list a folder, so the page reads an index of `public/schemas/`. It exists even if empty. */
export function hostSchemas() {
  let folder;
  return {
    name: 'steplens:host-schemas',
    configResolved({ publicDir }) {
      folder = path.join(publicDir, path.dirname(INDEX));
    },
    configureServer({ middlewares }) {
      middlewares.use(`/${INDEX}`, (_, response, fail) => {
        indexOf(folder).then((index) => response.setHeader('content-type', 'application/json').end(index), fail);
      });
    },
    async generateBundle() {
      this.emitFile({ type: 'asset', fileName: INDEX, source: await indexOf(folder) });
    },
  };
}
