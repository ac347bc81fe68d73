import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Cache, LoadingManager } from 'three';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { placesOf } from '../embedding/part-places';
import { box } from '../testing/solids';
import { StepBuilder, part } from '../testing/step-builder';
import { StepLoader } from '.';

function holderOf(...files: string[]): string {
  const step = new StepBuilder();
  const top = step.product('top');
  for (const file of files) {
    const child = step.product('child');
    step.external(child, file.replaceAll('\\', '\\\\'));
    step.place(top, child, step.placement());
  }
  return step.text();
}

const BLOCK = part((step) => step.solid(box(step))).text();
const FILES = {
  'cad/block.stp': BLOCK,
  'cad/top.stp': holderOf('sub/middle.stp', 'old/block.stp'),
  'cad/sub/middle.stp': holderOf('C:\\work\\a #1.stp'),
  'cad/sub/a #1.stp': BLOCK,
  'cad/lacking.stp': holderOf('block.stp', 'gone.stp', 'page.stp'),
  'cad/page.stp': '<!doctype html><html></html>',
};

let site: string;
let requests: http.IncomingMessage[];
const server = http.createServer((request, response) => {
  requests.push(request);
  const name = decodeURIComponent(request.url.slice(1).replace(/\?.*/, ''));
  if (name === 'endless.stp') response.write('ISO-10303-21;');
  else if (name in FILES) response.end(FILES[name]);
  else response.writeHead(404).end();
});

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  site = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
});
beforeEach(() => void (requests = []));
afterAll(() => server.close().closeAllConnections());

/** A loader, and what its manager is told until all has ended. */
function watched() {
  const events: string[] = [];
  const manager = new LoadingManager();
  for (const name of ['itemStart', 'itemEnd', 'itemError']) {
    const original = manager[name];
    manager[name] = (url: string) => (events.push(`${name} ${url.replace(site, '')}`), original(url));
  }
  const ended = new Promise((resolve) => (manager.onLoad = () => resolve(events)));
  return { loader: new StepLoader(manager).setOptions({ onWarning() {} }).setPath(site), manager, events, ended };
}

const bodiesOf = (model) => model.getObjectsByProperty('type', 'Mesh').map(({ userData }) => userData.file);

test('a load tells the manager, sends the headers, reports progress, and ends after the model is handed over', async () => {
  const { loader, events, ended } = watched();
  const [loaded, shares] = [[], []];
  loader.setRequestHeader({ 'x-token': 'abc' }).setOptions({ onParseProgress: (share) => shares.push(share) });
  loader.load(
    'cad/block.stp?v=2',
    ({ name }) => events.push(name),
    (event) => loaded.push(event),
  );
  expect(await ended).toEqual(['itemStart cad/block.stp?v=2', 'block.stp', 'itemEnd cad/block.stp?v=2']);
  expect(requests.map(({ headers }) => headers['x-token'])).toEqual(['abc']);
  expect(loaded.at(-1)).toMatchObject({ lengthComputable: true, loaded: BLOCK.length, total: BLOCK.length });
  expect(shares.at(-1)).toBe(1);
});

test('a failure names the file and the cause', async () => {
  const { loader, ended } = watched();
  await expect(loader.loadAsync('gone.stp')).rejects.toMatchObject({
    message: `StepLoader could not load ${site}gone.stp: The server answered 404 Not Found.`,
    response: { status: 404 },
  });
  expect(await ended).toEqual(['itemStart gone.stp', 'itemError gone.stp', 'itemEnd gone.stp']);
  await expect(loader.loadAsync('cad/page.stp')).rejects.toMatchObject({
    message: expect.stringMatching(/page\.stp: .*(HTML|web page)/),
    code: expect.stringMatching(/^input\./),
  });
});

test('part files are fetched where they are stated or beside their holder, through the URL modifier', async () => {
  const { loader, manager, ended } = watched();
  manager.setURLModifier((url) => url.replace('app://', site));
  const model = await loader.setPath('app://cad/').loadAsync('top.stp');
  expect([bodiesOf(model), model.userData.warnings]).toEqual([['sub/a #1.stp', 'block.stp'], []]);
  expect(await ended).toContain('itemEnd cad/sub/a%20%231.stp');
  expect(await ended).not.toContainEqual(expect.stringContaining('itemError'));
});

test('a part file that cannot be had costs only itself, and is reported', async () => {
  const { loader, events } = watched();
  const model = await loader.parseAsync(FILES['cad/lacking.stp'], `${site}cad`);
  expect(bodiesOf(model)).toEqual(['block.stp']);
  expect(model.userData.warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/gone\.stp.*404/),
    expect.stringMatching(/page\.stp.*web page/),
  ]);
  expect(events).toContain('itemError cad/gone.stp');
  expect(loader.parse(FILES['cad/lacking.stp']).userData.warnings[0].message).toMatch(
    /block\.stp, which is not at hand/,
  );
});

test.each([
  ['parts\\a.stp', ['sub/parts/a.stp', 'sub/a.stp']],
  ['../a.stp', ['a.stp', 'sub/a.stp']],
  ['../../a.stp', ['sub/a.stp']],
  ['/home/a.stp', ['sub/a.stp']],
  ['https://elsewhere.example/a.stp', ['sub/a.stp']],
  ['..', []],
])('the part file %s is looked for only below the loaded file', (name, places) => {
  expect(placesOf({ name, holder: 'sub/middle.stp' })).toEqual(places);
});

test.each(['abort', 'dispose', 'manager'])('%s stops a download and a reading, and the loader goes on', async (how) => {
  const { loader, manager, ended } = watched();
  const stop = () => (how === 'manager' ? manager.abort() : loader[how]());
  await expect(loader.loadAsync('endless.stp', stop)).rejects.toMatchObject({ name: 'AbortError' });
  expect(await ended).toContain('itemError endless.stp');
  const reading = loader.parseAsync(BLOCK);
  stop();
  await expect(reading).rejects.toMatchObject({ name: 'AbortError' });
  expect(bodiesOf(await loader.loadAsync('cad/block.stp'))).toHaveLength(1);
});

test("three's cache saves the second request", async () => {
  Cache.enabled = true;
  try {
    for (let k = 0; k < 2; k++) expect(bodiesOf(await watched().loader.loadAsync('cad/block.stp'))).toHaveLength(1);
    expect(requests).toHaveLength(1);
  } finally {
    Cache.clear();
    Cache.enabled = false;
  }
});

test('Node loads a path or a file URL, with its part files', async ({ onTestFinished }) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'steplens #'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  fs.mkdirSync(path.join(folder, 'cad/sub'), { recursive: true });
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(folder, name), text);
  const top = path.join(folder, 'cad/top.stp');
  for (const address of [top, path.relative('.', top), pathToFileURL(top)])
    expect(bodiesOf(await new StepLoader().loadAsync(address))).toHaveLength(2);
  await expect(new StepLoader().loadAsync(`${top}x`)).rejects.toMatchObject({ code: 'ENOENT' });
});
