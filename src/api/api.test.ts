import { gzipSync, zipSync } from 'fflate';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  UnreadableFile,
  checkStep,
  measureBetween,
  measureElement,
  measurePart,
  measureStep,
  meshStep,
  openStep,
  parseStep,
  productTree,
  readPmi,
  repairStep,
} from '..';
import type { MeshNode, PlacedMesh } from '..';
import { fromPath } from '../cli/entries/node';
import { examine } from '../cli/examine';
import { parseOptions } from '../cli/options';
import { loadSchemas } from '../cli/setup';
import { threadPool } from '../cli/threads';
import { transformPoint } from '../geometry/transform';
import { cross, dot, normalise, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { rig } from '../testing/assemblies';
import { IgesBuilder } from '../testing/iges-builder';
import { frustumShell, solid } from '../testing/iges-solids';
import { annotatedBrick } from '../testing/pmi';
import { box } from '../testing/solids';
import { StepBuilder, idOf, part } from '../testing/step-builder';

const DAMAGED = 'public/samples/damaged.stp';
const block = () => part((step) => step.solid(box(step)));
const near = (values: readonly number[]) => values.map((value) => expect.closeTo(value, 4));
const pointAt = (points: Float32Array, index: number) =>
  [...points.subarray(3 * index, 3 * index + 3)] as unknown as Vec3;

function holderOf(file: string): Uint8Array {
  const step = new StepBuilder();
  const [top, absent] = [step.product('top'), step.product('block')];
  step.external(absent, file);
  step.place(top, absent, step.placement([5, 0, 0]));
  return step.bytes();
}

function iges(): Uint8Array {
  const builder = new IgesBuilder();
  solid(builder, frustumShell(builder, 5, 5, 10));
  return builder.bytes();
}

describe('sources', () => {
  const bytes = block().bytes();

  test.each<[string, () => Parameters<typeof checkStep>[0], string]>([
    ['bytes', () => bytes.buffer, 'model.stp'],
    ['text', () => block().text(), 'model.stp'],
    ['a Blob', () => new Blob([gzipSync(bytes).slice()]), 'model.stp'],
    ['a File', () => new File([bytes], 'block.stp'), 'block.stp'],
    ['named bytes', () => ({ name: 'block.stp', bytes }), 'block.stp'],
    ['a promised Response', async () => new Response(bytes), 'model.stp'],
    [
      'a Response with an address',
      () => Object.defineProperty(new Response(bytes), 'url', { value: 'https://example.org/a/my%20block.stp?v=a/b' }),
      'my block.stp',
    ],
  ])('%s', async (_, source, file) => {
    expect(await checkStep(source())).toMatchObject({ file, verdict: 'sound', level: 2 });
  });

  test('a failed response is not taken for the file', async () => {
    await expect(checkStep(new Response('Not found', { status: 404 }))).rejects.toThrow('status 404');
  });

  test('what is no model gets a report from check and repair, and an error from the rest', async () => {
    const content = '<html>\n</html>';
    expect((await checkStep(content)).findings).toMatchObject([{ severity: 'fatal', code: 'input.not-step' }]);
    expect(await repairStep(content)).toMatchObject({ changed: false, report: { findings: [{ severity: 'fatal' }] } });
    for (const call of [parseStep, meshStep, measureStep, openStep])
      await expect(call(content)).rejects.toBeInstanceOf(UnreadableFile);
  });

  test('part files come from a list, a zip or the folder, and a missing one is named', async () => {
    const top = holderOf('C:\\cad\\BLOCK.stp');
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'steplens-'));
    onTestFinished(() => fs.rmSync(folder, { recursive: true }));
    fs.mkdirSync(path.join(folder, 'parts'));
    fs.writeFileSync(path.join(folder, 'top.stp'), top);
    fs.writeFileSync(path.join(folder, 'parts/block.stp'), bytes);
    for (const [source, parts] of [
      [top, [new File([bytes], 'block.stp')]],
      [top, [{ name: 'block.stp', bytes }]],
      [zipSync({ 'block.stp': bytes, 'top.stp': top })],
      [fromPath(path.join(folder, 'top.stp'))],
    ] as const) {
      expect((await measureStep(source, { parts })).bbox).toEqual(near([5, 0, 0, 15, 20, 30]));
      expect(await meshStep(source, { parts })).toMatchObject({ meshes: [{ name: 'block' }], warnings: [] });
    }
    expect((await meshStep(top)).warnings[0].message).toContain('BLOCK.stp');
    const locked = { paths: ['block.stp'], read: () => Promise.reject(new Error('It is locked.')) };
    expect((await meshStep(top, { parts: locked })).warnings[0].message).toContain('It is locked.');
    await expect(fromPath(path.join(folder, 'no.stp'))).rejects.toThrow('no.stp cannot be read: there is no such file');
  });

  test('IGES is translated, except by parseStep', async () => {
    expect((await meshStep(iges())).meshes[0].indices.length).toBeGreaterThan(0);
    expect(await repairStep(iges(), { name: 'cone.igs' })).toMatchObject({ changed: true, name: 'cone-mod.stp' });
    await expect(parseStep(iges())).rejects.toThrow('The file is IGES');
  });

  test('a cancelled call rejects with the reason', async () => {
    for (const call of [parseStep, meshStep, measureStep, openStep, checkStep, repairStep])
      await expect(call(bytes, { signal: AbortSignal.abort(new Error('Enough')) })).rejects.toThrow('Enough');
  });
});

describe('the report of the command line', () => {
  async function printed(...flags: string[]) {
    const options = parseOptions([DAMAGED, '-ns', '--json', ...flags]);
    return examine(DAMAGED, options, { schemas: loadSchemas(options), pool: threadPool(1) });
  }

  test('checkStep gives it', async () => {
    const report = await checkStep(fromPath(DAMAGED), { measure: true });
    expect(report.verdict).not.toBe('sound');
    expect({ ...report, file: DAMAGED }).toEqual((await printed('-u2', '--measure')).report);
  });

  test.each([false, true])('repairStep gives it and the copy, with unsafe %s', async (unsafe) => {
    const repaired = await repairStep(fromPath(DAMAGED), { unsafe });
    const { report, copies = [] } = await printed('-u2', '--repair', ...(unsafe ? ['--unsafe'] : []));
    expect(repaired.report).toEqual({ ...report, file: 'damaged.stp', written: 'damaged-mod.stp' });
    expect(Buffer.compare(repaired.bytes, copies[0].bytes)).toBe(0);
    expect(await repairStep(repaired)).toMatchObject({ changed: false, name: 'damaged-mod.stp', parts: [] });
  });
});

test('parseStep gives the header and the instances, and says where the file breaks off', async () => {
  const { header, model, problems } = await parseStep(block().text());
  expect([header.name, model.idsNamed('ADVANCED_FACE').length, problems]).toEqual(['part.stp', 6, []]);
  const cut = await parseStep(block().text().slice(0, -200));
  expect(cut.problems[0].line).toBeGreaterThan(10);
});

describe('meshStep', () => {
  const bytes = rig().bytes();

  function* trianglesOf({ positions, normals, indices }: PlacedMesh) {
    for (let at = 0; at < indices.length; at += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => pointAt(positions, indices[at + corner]));
      yield { a, across: cross(subtract(b, a), subtract(c, a)), normal: pointAt(normals, indices[at]) };
    }
  }

  test('a mirrored and scaled part lies where it belongs, with its outside out', async () => {
    const { meshes } = await meshStep(bytes);
    const odd = meshes.find(({ colour }) => colour?.[1] === 1) as PlacedMesh;
    const xs = odd.positions.filter((_, at) => at % 3 === 0);
    expect([Math.min(...xs), Math.max(...xs)]).toEqual(near([50, 60]));
    const triangles = [...trianglesOf(odd)];
    expect(triangles.reduce((sum, { a, across }) => sum + dot(a, across) / 6, 0)).toBeCloseTo(8 * 5 * 6 * 7, 3);
    for (const { across, normal } of triangles) expect(normal).toEqual(near(normalise(across)));
    expect(odd.faces.reduce((sum, { area }) => sum + area, 0)).toBeCloseTo(4 * 2 * (30 + 35 + 42), 3);
  });

  test('the tree holds each mesh once', async () => {
    const { meshes, tree } = structuredClone(await meshStep(bytes));
    const within = (node: MeshNode): PlacedMesh[] => [...node.meshes, ...node.children.flatMap(within)];
    expect(tree.flatMap(within).map((mesh) => meshes.indexOf(mesh))).toEqual(meshes.map(({ placement }) => placement));
    expect(tree[0].children.at(-1)?.children.map(({ name }) => name)).toEqual(['brick', 'brick', 'pin']);
  });

  test('instanced meshes share buffers, and their matrices give the same points', async () => {
    const [baked, { meshes }] = [await meshStep(bytes), await meshStep(bytes, { instanced: true })];
    expect(new Set(meshes.filter(({ name }) => name === 'brick').map(({ positions }) => positions)).size).toBe(1);
    for (const { matrix, edgePositions, placement } of meshes)
      expect(pointAt(baked.meshes[placement].edgePositions, 0)).toEqual(
        near(transformPoint(matrix, pointAt(edgePositions, 0))),
      );
  });

  test('a session gives the same', async () => {
    expect(await meshStep(await openStep(bytes))).toEqual(await meshStep(bytes));
  });
});

describe('an open model', () => {
  test('the tree has facts and quantities, and a node is measured where it lies', async () => {
    const session = await openStep(rig().bytes());
    const [top] = await productTree(session);
    const spare = top.children.findLast(({ name }) => name === 'pair') ?? top;
    const brick = spare.children[1];
    expect([top.kind, brick.kind, brick.children[0].kind]).toEqual(['assembly', 'part', 'body']);
    expect(brick).toMatchObject({ name: 'brick', quantity: 4, documents: [{ name: 'D-17' }] });
    expect(await measurePart(session, structuredClone(brick))).toMatchObject({
      bbox: near([15, 30, 0, 25, 40, 10]),
      volume: expect.closeTo(1000, 6),
      complete: true,
    });
    await expect(measurePart(session, { ...brick, id: 0 })).rejects.toThrow('Call productTree again');
  });

  test('faces are measured exactly, at the occurrence that is asked for', async () => {
    const session = await openStep(rig().bytes());
    const pins = (await meshStep(session)).meshes.filter(({ name }) => name === 'pin');
    const { id } = pins[0].faces.find(({ surface }) => surface === 'cylinder') ?? pins[0];
    expect(measureElement(session, id)).toMatchObject({ radius: 2, area: expect.closeTo(80 * Math.PI, 6) });
    const apart = { distance: expect.closeTo(26, 6), offset: expect.closeTo(30, 6), angle: 0 };
    expect(measureBetween(session, id, { id, placement: pins[1].placement })).toMatchObject(apart);
    expect(measureBetween(session, id, { id, near: [30, 34, 5] })).toMatchObject(apart);
    expect(measureElement(session, { id, near: [30, 32, 5], snap: true }).position).toEqual(near([30, 33, 5]));
    const [product] = session.model.idsNamed('PRODUCT');
    expect(() => measureElement(session, product)).toThrow(`#${product} is an instance of PRODUCT`);
    expect(() => measureElement(session, { id, placement: 99 })).toThrow('target.placement is 99');
  });

  test('PMI comes with its faces, its drawing in place, and its views', async () => {
    const { step, faces } = annotatedBrick();
    const { items, views, problems } = await readPmi(await openStep(step.bytes()));
    const height = items.find(({ kind }) => kind === 'dimension');
    expect(height?.text).toMatch(/^30 ?±/);
    expect(height?.geometry).toEqual(faces.slice(-2).map(idOf));
    const note = items.find(({ kind }) => kind === 'annotation');
    expect([...(note?.graphics[0].lines ?? [])]).toEqual(near([0, 0, 35, 10, 0, 35, 10, 0, 35, 10, 0, 45]));
    expect([views[0].name, views[0].items, problems]).toEqual(['Front', [height], []]);
  });
});
