import { expect, test } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { sample } from '../support/files';
import { installed, newProject, runIn } from '../support/installed';

const TSC = path.resolve('node_modules/typescript/bin/tsc');

let home: string;
const at = (...names: string[]) => path.join(home, ...names);
const run = (command: string, ...args: string[]) => runIn(home, command, ...args);

test.beforeAll(async () => {
  test.setTimeout(600_000);
  home = await newProject();
  fs.cpSync('e2e/consumer', home, { recursive: true });
  await run('npm', 'install', '--no-audit', '--no-fund', (await installed()).source, '-g', '--prefix', at('global'));
});

test('the package is small, needs no other, and holds the licences and nothing stray', async () => {
  const root = at('node_modules/steplens');
  const files = fs
    .readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((file) => fs.statSync(path.join(root, file)).isFile());
  const expected =
    /^(LICENSE|README\.md|package\.json|build\/([\w-]+\.(js|cjs|cjs\.cache|txt)|types\/.*\.d\.c?ts|occt-import-js\/(occt-import-js(-worker\.js|\.js|\.wasm)|package\.json))|dist\/.*)$/;
  expect(files.filter((file) => !expected.test(file) || /\.map$|\.test\.|testing\/|\.lvlog$/.test(file))).toEqual([]);
  // The app, the command, the library and each entry for other apps hold the engine, since each must work alone.
  expect(files.reduce((sum, file) => sum + fs.statSync(path.join(root, file)).size, 0)).toBeLessThan(18.5e6);
  const { packages } = JSON.parse(fs.readFileSync(path.join((await installed()).home, 'package-lock.json'), 'utf8'));
  expect(Object.keys(packages)).toEqual(['', 'node_modules/steplens']);
  const notices = (folder: string) => fs.readFileSync(path.join(root, folder, 'third-party-licences.txt'), 'utf8');
  expect(notices('build')).toMatch(/= fflate .*\n\nMIT License/);
  // The last is used by workers only.
  for (const name of ['react', 'three', 'robust-predicates']) expect(notices('dist')).toContain(`= ${name} `);
});

for (const [place, bin] of [
  ['in a project', 'node_modules/.bin/steplens'],
  ['globally', 'global/bin/steplens'],
]) {
  test(`installed ${place}, the command repairs, runs a shipped script and serves the app`, async () => {
    fs.rmSync(at('part-mod.stp'), { force: true });
    expect(await run(at(bin), 'part.stp', '-ns', '-u2', '--repair')).toContain('repaired file: part-mod.stp');
    expect(await run(at(bin), 'part.stp', 'part-mod.stp', '-ns')).toContain('2 with no error found');
    expect(await run(at(bin), 'run', 'recolour', 'part.stp')).toMatch(/^recolour: /m);

    const server = spawn(at(bin), ['part.stp', '--no-open'], { cwd: home });
    try {
      const address = new URL(/http:\S+/.exec(String((await once(server.stdout, 'data'))[0]))[0]);
      const get = async (route: string) => {
        const response = await fetch(new URL(route, address));
        expect(response.status, route).toBe(200);
        return response.text();
      };
      expect(await get(address.href)).toMatch(/<script type="module"/);
      expect(await get(address.searchParams.get('open'))).toBe(String(sample('damaged.stp').buffer));
      expect(await get('manual/')).toContain('<title>Steplens manual</title>');
      const [, manual] = /^The manual is .* in (.*)$/m.exec(await run(at(bin), '--help'));
      expect(fs.readFileSync(manual, 'utf8')).toBe(await get('manual/'));
      // The service worker lists all that the app is made of.
      const files = JSON.parse(/^const FILES = (.*);$/m.exec(await get('service-worker.js'))[1]);
      expect(files).toEqual(expect.arrayContaining(['samples/assembly.stp', expect.stringMatching(/index-.*\.js$/)]));
      for (const file of files) await get(file);
    } finally {
      server.kill();
    }
  });
}

test('strict TypeScript programs compile and work, one of them written against the first release', async () => {
  // Only TypeScript's own libraries go unchecked, which takes most of the time.
  const compile = (options: string) =>
    run(
      process.execPath,
      TSC,
      ...`--strict --skipDefaultLibCheck --target es2022 ${options} released.ts current.ts`.split(' '),
    );
  await Promise.all([compile('--module nodenext'), compile('--module esnext --moduleResolution bundler --noEmit')]);
  const script = `import fs from 'node:fs';
    import { useCurrent } from './current.js';
    import { useReleased } from './released.js';
    const [step, configuration] = ['part.stp', 'node_modules/steplens/dist/lv_cfg.stp'].map((f) => fs.readFileSync(f));
    console.log(JSON.stringify([await useReleased(step, configuration), await useCurrent(step)]));`;
  const answers = JSON.parse(await run(process.execPath, '--input-type=module', '-e', script)).flatMap(Object.entries);
  expect(answers).not.toEqual([]);
  expect(answers.filter(([, isRight]) => !isRight)).toEqual([]);
});
