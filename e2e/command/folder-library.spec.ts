import { expect, test } from '@playwright/test';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createInterface } from 'node:readline';
import { folder } from '../support/command-line';
import { sample } from '../support/files';

const PRELUDE = `
import fs from 'node:fs';
import { folderLibrary } from 'steplens/node';
const library = await folderLibrary('models');
const models = ['a', 'b'].map((model) => ({ repository: 'parts', model }));
const product = (session) => session.fileNamed().model.idsNamed('PRODUCT')[0];
const nameIn = (session) => session.fileNamed().model.get(product(session)).records[0].values[1];
const rename = async (transaction, change) => {
  for (const session of models.map((model) => transaction.session(model)))
    await session.edit('Rename', (editor) => editor.set(product(session), 'name', change(nameIn(session))));
};
const names = async () => (await Promise.all(models.map((model) => library.open(model)))).map(nameIn).join();
`;

/** Scripts that share a library with two models, whose products are called "first". */
function processes() {
  const { cwd } = folder({ 'part.stp': sample('damaged.stp').buffer });
  const options = { cwd, env: {}, timeout: 60_000 };
  const args = (script) => ['--input-type=module', '-e', PRELUDE + script];
  const run = (script) => {
    const { stdout, stderr } = spawnSync(process.execPath, args(script), { ...options, encoding: 'utf8' });
    return (stdout + stderr).trim();
  };
  const start = (script) => {
    const child = spawn(process.execPath, args(script), { ...options, stdio: ['pipe', 'pipe', 'inherit'] });
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    return { child, ended: once(child, 'exit'), line: async () => (await lines.next()).value };
  };
  const setUp = `
    for (const model of models) await library.import(model, 'part.stp', fs.readFileSync('part.stp'));
    const transaction = await library.beginWrite(models);
    await rename(transaction, () => 'first');
    await transaction.commit();`;
  expect(run(setUp)).toBe('');
  return { run, start, list: (name = '') => fs.readdirSync(`${cwd}/models/${name}`).sort() };
}

test('a second process waits for a holder that is stopped, and goes on once that is killed', async () => {
  const { run, start, list } = processes();
  const holder = start(`
    await rename(await library.beginWrite(models), () => 'lost');
    console.log('holding');
    process.stdin.resume();`);
  expect(await holder.line()).toBe('holding');
  holder.child.kill('SIGSTOP');
  try {
    const waiter = start(`
      const transaction = await library.beginWrite(models.toReversed(), { onWait: ({ model }) => console.log('waits for', model) });
      await rename(transaction, (name) => name + ' second');
      await transaction.commit();`);
    expect(await waiter.line()).toBe('waits for a');
    expect(run('console.log(await names())')).toBe('first,first');
    expect(waiter.child.exitCode).toBeNull();
    holder.child.kill('SIGKILL');
    expect(await waiter.ended).toEqual([0, null]);
  } finally {
    holder.child.kill('SIGKILL');
  }
  expect(run('console.log(await names())')).toBe('first second,first second');
  expect(list('locks')).toEqual([]);
});

test('processes that write at once lose no update', async () => {
  const { run, start } = processes();
  const writers = ['models', 'models.toReversed()', 'models'].map((order) =>
    start(`
      for (let round = 0; round < 5; round++) {
        const transaction = await library.beginWrite(${order});
        await rename(transaction, (name) => name + '+');
        await transaction.commit();
      }`),
  );
  for (const { ended } of writers) expect(await ended).toEqual([0, null]);
  expect(run('console.log(await names())')).toBe(`first${'+'.repeat(15)},first${'+'.repeat(15)}`);
});

test('a process killed inside a commit leaves all or nothing, and the next one tidies up', () => {
  const { run, list } = processes();
  const killedAt = (method, name) =>
    run(`
      console.log(await names());
      const transaction = await library.beginWrite(models);
      await rename(transaction, () => '${name}');
      const real = fs.promises.${method};
      let isWriting = false;
      const { writeFile } = fs.promises;
      fs.promises.writeFile = (...args) => ((isWriting = true), writeFile(...args));
      fs.promises.${method} = (...args) => (isWriting ? process.kill(process.pid, 'SIGKILL') : real(...args));
      await transaction.commit();
      console.log('survived');`);
  const records = list('records').length;
  expect(killedAt('open', 'in the journal')).toBe('first,first');
  expect(killedAt('rename', 'before the rename')).toBe('first,first');
  expect(list('records')).toHaveLength(records + 1);
  expect(killedAt('rm', 'after the rename')).toBe('first,first');
  expect(run(`await library.createRepository('more'); console.log(await names())`)).toBe(
    'after the rename,after the rename',
  );
  expect([list(), list('locks'), list('records').length]).toEqual([
    ['locks', 'records', 'steplens-library.json'],
    [],
    records + 1,
  ]);
});

test('sessions are of the class that the script has, whichever way it loaded Steplens', () => {
  const { run } = processes();
  const script = `
    const { Session } = await import('steplens');
    console.log((await library.open(models[0])) instanceof Session);
    const short = (await import('steplens/node')).loadForShortRun();
    const second = await folderLibrary('models');
    console.log((await second.open(models[0])) instanceof short.Session, short.Session === Session);`;
  expect(run(script)).toBe('true\ntrue false');
});
