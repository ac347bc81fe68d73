import { expect, type BrowserContext } from '@playwright/test';
import fs from 'node:fs';
import path from 'node:path';
import { BUNDLERS, expectModel, serve, watchErrors } from '../support/user-app';
import { tryRecipe } from './recipes';
import { makeRepository, shell, succeeding } from './terminal';

export interface Block {
  readonly text: string;
  /** What follows `from:` after the name of the kind. */
  readonly argument?: string;
  /** The text of the page's later blocks. */
  readonly later: string;
  /** Holds the samples, the installed package, and whatever the page's earlier blocks have left. */
  readonly folder: string;
  readonly context: BrowserContext;
}

const PACKAGE = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const TARBALL = `${PACKAGE.name}-${PACKAGE.version}.tgz`;
/** The scripts that npm's own commands run. */
const NPM_SCRIPTS = { start: 'start', test: 'test', pack: 'prepack', link: 'prepare' };

const write = ({ folder }: Block, name: string, text: string, mode?: number) =>
  fs.writeFileSync(path.join(folder, name), text, { mode });

/** An npm command would start the tests again or need the network, so it is held against package.json. */
function expectNpmCommand(line: string): void {
  const [npm, command, ...rest] = line.replace(/\s+#.*/, '').split(/\s+/);
  expect(npm, 'A block that calls npm calls nothing else').toBe('npm');
  if (command !== 'install')
    return expect(Object.keys(PACKAGE.scripts), line).toContain(command === 'run' ? rest[0] : NPM_SCRIPTS[command]);
  for (const source of rest.filter((word) => !word.startsWith('-')))
    expect([TARBALL, ...Object.keys(PACKAGE.peerDependencies)], line).toContain(path.basename(source));
}

async function runScript(block: Block): Promise<void> {
  const { text, folder, later } = block;
  if (/^npm /m.test(text)) return text.split('\n').forEach(expectNpmCommand);
  if (/^git /m.test(text)) await makeRepository(folder);
  await succeeding(folder, text);
  // Writing a schema or a script proves nothing until something reads it.
  for (const { 0: whole, 1: file, index } of text.matchAll(/^cat > (\S+)/gm))
    expect(text.slice(index + whole.length) + later, `A later command uses ${file}`).toContain(path.basename(file));
}

async function runHook(block: Block): Promise<void> {
  await makeRepository(block.folder);
  fs.mkdirSync(path.join(block.folder, '.git/hooks'), { recursive: true });
  write(block, '.git/hooks/pre-commit', block.text, 0o755);
  const commit = (sample: string) => `cp ${sample} new.stp && git add new.stp && git commit -qm New`;
  expect(await shell(block.folder, commit('damaged.stp'))).toEqual({
    status: 1,
    output: expect.stringContaining('new.stp'),
  });
  await succeeding(block.folder, commit('assembly.stp'));
}

/** Runs the `run` steps of a GitHub workflow. They must stop the damaged part and write the reports that they name. */
async function runWorkflow({ text, folder }: Block): Promise<void> {
  await makeRepository(folder);
  const steps = [...text.matchAll(/^( +)(?:- | {2})run: >?(.*(?:\n\1 {4}.*)*)/gm)].map(([, , step]) =>
    step.trim().replace(/\s+/g, ' '),
  );
  steps.filter((step) => step.startsWith('npm ')).forEach(expectNpmCommand);
  const script = steps.filter((step) => !step.startsWith('npm ')).join('\n');
  expect((await shell(folder, `set -e\n${script}`)).status).not.toBe(0);
  const reports = Array.from(text.matchAll(/(?:--report|sarif_file:) (\S+)/g), ([, name]) => name);
  expect(reports).not.toEqual([]);
  for (const report of reports) expect(fs.readFileSync(path.join(folder, report), 'utf8')).toContain('part.stp');
}

async function runTranscript({ text, folder }: Block): Promise<void> {
  expect(text).toMatch(/^\$ /);
  for (const step of text.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = step.replaceAll('\\\n', '').split('\n');
    expect(command, 'npm belongs in an sh block of its own').not.toMatch(/^npm /);
    expect.soft((await shell(folder, command)).output, command).toBe(shown.join('\n').trimEnd());
  }
}

const inNode = (extension: string) => async (block: Block) => {
  write(block, `example.${extension}`, block.text);
  const shown = Array.from(block.text.matchAll(/\/\/ → (.*)/g), ([, line]) => line);
  expect.soft(await succeeding(block.folder, `node example.${extension}`)).toBe(shown.join('\n'));
};

/** An excerpt may leave out fields and elements, round numbers, and end a string with `…`. */
function excerptOf(shown: unknown): unknown {
  if (Array.isArray(shown)) return shown.length > 0 ? expect.arrayContaining(shown.map(excerptOf)) : [];
  if (typeof shown === 'number') return expect.closeTo(shown, String(shown).split('.')[1]?.length ?? 0);
  if (typeof shown === 'string' && shown.endsWith('…')) return expect.stringContaining(shown.slice(0, -1));
  if (typeof shown !== 'object' || shown === null) return shown;
  return expect.objectContaining(
    Object.fromEntries(Object.entries(shown).map(([key, part]) => [key, excerptOf(part)])),
  );
}

async function compareJson({ text, argument, folder }: Block): Promise<void> {
  expect(argument, 'A json block names the command that prints it: ```json from: COMMAND').toBeDefined();
  expect(JSON.parse((await shell(folder, argument)).output)).toEqual(excerptOf(JSON.parse(text)));
}

async function expectModelAt({ context, folder }: Block, root: string): Promise<void> {
  const site = await serve([root, folder]);
  const page = await context.newPage();
  try {
    const errors = watchErrors(page);
    await page.route(
      ({ origin, protocol }) => protocol.startsWith('http') && `${origin}/` !== site.url,
      (route) => route.abort(),
    );
    await page.setViewportSize({ width: 640, height: 480 });
    await page.goto(site.url);
    await expectModel(page, errors);
  } finally {
    await page.close();
    site.close();
  }
}

const inBrowser = (extension: string) => async (block: Block) => {
  write(block, `main.${extension}`, block.text);
  write(block, 'index.html', `<!doctype html><body><script type="module" src="main.${extension}"></script>`);
  await expectModelAt(block, await BUNDLERS.esbuild(block.folder));
};

/** How a block is tested, by what follows its opening fence. */
export const KINDS: Record<string, (block: Block) => Promise<void>> = {
  /** Each `$ command` prints exactly the lines below it. */
  console: runTranscript,
  /** Every command succeeds. One that begins with `git` finds a repository. */
  sh: runScript,
  'sh hook': runHook,
  yaml: runWorkflow,
  /** `json from: COMMAND` is an excerpt of what the command prints. */
  json: compareJson,
  /** It prints what its `// → text` comments say. */
  js: inNode('mjs'),
  'js commonjs': inNode('cjs'),
  /** Bundled and run in an empty page, it shows a model. */
  'js browser': inBrowser('js'),
  'jsx browser': inBrowser('jsx'),
  /** Served beside node_modules, it shows a model. */
  html(block) {
    write(block, 'index.html', block.text);
    return expectModelAt(block, block.folder);
  },
  'ts recipe': tryRecipe,
};
