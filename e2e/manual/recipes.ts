import { expect } from '@playwright/test';
import * as esbuild from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import type { Block } from './kinds';
import { succeeding } from './terminal';

/** By the recipe's folder in `src`: the list that it joins, and an expression for the words of what it did. */
const FAMILIES = {
  check: {
    catalogue: 'src/check/shape-catalogue.ts',
    outcome: '(await session.check(3)).find(({ code }) => code === recipe.codes[0].code)?.message',
  },
  repair: {
    catalogue: 'src/repair/catalogue.ts',
    outcome: '(await session.repair({ names: [recipe.name] })).repairs[0]?.summary',
  },
};

async function typeErrors(file: string, text: string): Promise<string[]> {
  const { default: ts } = await import('typescript');
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const options = { ...ts.convertCompilerOptionsFromJson(config.compilerOptions, '.').options, types: [] };
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (path.resolve(name) === file ? text : ts.sys.readFile(name));
  const program = ts.createProgram([file], options, host);
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file));
  return errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

/**
 * A new module of the source, which its first line names. It must compile there, and once it is listed in its catalogue
 * it must report or repair something in the sample assembly. The checkout stays as it is.
 */
export async function tryRecipe({ text, folder }: Block): Promise<void> {
  const [, place, family] = /^\/\/ (src\/(check|repair)\/\S+)/.exec(text);
  const [, name] = /^export const (\w+)/m.exec(text);
  const { catalogue, outcome } = FAMILIES[family];
  const file = path.resolve(place);
  expect(await typeErrors(file, text)).toEqual([]);

  const imported = `import { ${name} as recipe } from 'recipe';\n`;
  const overlay: esbuild.Plugin = {
    name: 'recipe',
    setup(build) {
      build.onResolve({ filter: /^recipe$/ }, () => ({ path: file }));
      build.onLoad({ filter: /\.ts$/ }, ({ path: loaded }) => {
        if (loaded === file) return { loader: 'ts', contents: text };
        if (loaded !== path.resolve(catalogue)) return undefined;
        return { loader: 'ts', contents: imported + fs.readFileSync(loaded, 'utf8').replace('\n];', ' recipe];') };
      });
      build.onLoad({ filter: /./ }, ({ path: loaded, suffix }) =>
        suffix === '?raw' ? { loader: 'text', contents: fs.readFileSync(loaded) } : undefined,
      );
    },
  };
  const contents = `import fs from 'node:fs';
    import { Session } from './src/index';
    ${imported}
    const session = await Session.open('assembly.stp', fs.readFileSync('assembly.stp'));
    console.log(${outcome} ?? '');`;
  await esbuild.build({
    stdin: { contents, resolveDir: process.cwd() },
    outfile: path.join(folder, 'recipe.mjs'),
    bundle: true,
    format: 'esm',
    platform: 'node',
    plugins: [overlay],
  });
  expect(await succeeding(folder, 'node recipe.mjs')).toMatch(/\d/);
}
