import { gzipSync } from 'fflate';
import { Box3, DoubleSide, FrontSide, Raycaster, Vector3 } from 'three';
import { expect, test, vi } from 'vitest';
import { rig } from '../testing/assemblies';
import { IgesBuilder } from '../testing/iges-builder';
import { frustumShell, solid } from '../testing/iges-solids';
import { box, cylinder } from '../testing/solids';
import { StepBuilder, idOf, part } from '../testing/step-builder';
import { StepLoader, faceOf } from '.';
import type { StepLoaderOptions } from '.';
import { IgesLoader } from './iges';

const parse = (step: StepBuilder, options: StepLoaderOptions = {}) =>
  new StepLoader().setOptions({ onWarning() {}, ...options }).parse(step.bytes());
const all = (model, type: string) => model.getObjectsByProperty('type', type);
const boxOf = (model) => {
  const { min, max } = new Box3().setFromObject(model, true);
  return [...min, ...max].map((value) => Number(value.toFixed(4)) + 0);
};
const down = (model, x: number, y: number) =>
  new Raycaster(new Vector3(x, y, 1000), new Vector3(0, 0, -1)).intersectObject(model)[0];
const block = (variant?) => part((step) => step.solid(box(step)), variant);

test('an assembly is a named tree whose occurrences share geometry and material', () => {
  const model = parse(rig());
  const pairs = model.getObjectsByProperty('name', 'pair');
  expect(model.children.map(({ name }) => name)).toEqual(['rig']);
  expect(pairs.map(({ position }) => position.y)).toEqual([0, 30]);
  expect(pairs[1].children.map(({ name, position }) => `${name} ${position.x}`)).toEqual([
    'brick 0',
    'brick 15',
    'pin 30',
  ]);
  const meshes = all(model, 'Mesh');
  const distinct = (key: string) => new Set(meshes.map((mesh) => mesh[key])).size;
  expect([meshes.length, distinct('geometry'), distinct('material')]).toEqual([7, 3, 3]);
  expect(model.userData.warnings).toEqual([]);
});

test('colours are turned into linear light, and keep their transparency', () => {
  const [{ material }] = all(parse(rig()).getObjectByName('pin'), 'Mesh');
  expect(material).toMatchObject({ opacity: 0.5, transparent: true, side: FrontSide });
  expect(material.color.b).toBeCloseTo(0.214, 3);
});

test('faces of one colour are one group, and a hit names its face', () => {
  const step = block();
  const faces = step.all('ADVANCED_FACE');
  for (const face of [faces[0], faces[2], faces[5]]) step.colour(face, [1, 0, 0]);
  const model = parse(step, { edges: true });
  const [mesh] = all(model, 'Mesh');
  expect(mesh.geometry.groups.map(({ count }) => count)).toEqual([18, 18]);
  const centre = new Vector3(5.5, 10, 15.5);
  const hits = [0, 1, 2, 3, 4, 5].map((k) => {
    const out = new Vector3().setComponent(k % 3, k < 3 ? 1 : -1);
    return new Raycaster(centre.clone().addScaledVector(out, 100), out.negate()).intersectObject(model)[0];
  });
  const found = hits.map((hit) => [faceOf(hit).id, mesh.material[hit.face.materialIndex].name === '#ff0000']);
  expect(found.sort(([a], [b]) => a - b)).toEqual(faces.map((face, k) => [idOf(face), [0, 2, 5].includes(k)]));
  expect(hits.slice(0, 3).map((hit) => faceOf(hit).area)).toEqual([600, 300, 200]);
  expect(faceOf(undefined)).toBeUndefined();
});

test('edges come when asked for, and rays pass through them, in a clone too', () => {
  expect(all(parse(block()), 'LineSegments')).toEqual([]);
  const model = parse(block(), { edges: true }).clone();
  model.updateMatrixWorld();
  expect(all(model, 'LineSegments').map(({ name, geometry }) => [name, geometry.attributes.position.count])).toEqual([
    ['edges', 24],
  ]);
  expect(faceOf(down(model, 0.1, 0.2))?.area).toBe(200);
});

test('a mirrored and scaled part is in its place, with its outside out', () => {
  const model = parse(rig());
  const mirrored = all(model, 'Mesh').find(({ matrixWorld }) => matrixWorld.determinant() < 0);
  expect(boxOf(mirrored)).toEqual([50, -12, 0, 60, 0, 14]);
  expect(down(model, 52, -5).point.z).toBeCloseTo(14);
});

test('lengths are millimetres, and stay exact far from the origin', () => {
  expect(boxOf(parse(block({ inchesAndDegrees: true })))).toEqual([0, 0, 0, 10, 20, 30]);
  expect(boxOf(parse(block({ offset: [1e8 + 0.25, 0, 0] })))).toEqual([1e8 + 0.25, 0, 0, 1e8 + 10.25, 20, 30]);
});

test('what the file hides is there and invisible', () => {
  const step = new StepBuilder();
  const [faces, hidden] = [box(step), step.solid(box(step))];
  step.product('part', [step.solid(faces), hidden]);
  step.add('INVISIBILITY', [step.colour(hidden, [1, 0, 0]), step.colour(faces[0], [0, 1, 0])]);
  const [first, second] = all(parse(step), 'Mesh');
  expect([first.visible, second.visible]).toEqual([true, false]);
  expect(first.material.map(({ visible, side }) => [visible, side])).toEqual([
    [false, DoubleSide],
    [true, DoubleSide],
  ]);
});

test('a finer quality gives more triangles', () => {
  const step = part((builder) => builder.solid(cylinder(builder, 5, 10)));
  const size = (options) => all(parse(step, options), 'Mesh')[0].geometry.index.count;
  expect(size({ chord: 1e-5 })).toBeGreaterThan(2 * size({}));
  expect(size({ angle: 2 })).toBeGreaterThan(2 * size({}));
});

test('curves and points are drawn where they are all there is, or are asked for', () => {
  const ring = part((step) => step.item('GEOMETRIC_CURVE_SET', [step.circle([0, 0, 0], 100)]));
  const dots = part((step) => step.item('GEOMETRIC_SET', [step.point([1, 2, 3]), step.point([4, 5, 6])]));
  expect(all(parse(ring), 'LineSegments')).toHaveLength(1);
  expect(boxOf(all(parse(dots), 'Points')[0])).toEqual([1, 2, 3, 4, 5, 6]);
  expect([{}, { curves: true }].map((options) => all(parse(rig(), options), 'LineSegments').length)).toEqual([0, 1]);
});

test('a part of curves that is left out of an assembly is reported', () => {
  const step = new StepBuilder();
  const top = step.product('top', [step.solid(box(step))]);
  step.place(
    top,
    step.product('cable', [step.item('GEOMETRIC_CURVE_SET', [step.circle([0, 0, 0], 9)])]),
    step.placement(),
  );
  expect(parse(step).userData.warnings).toMatchObject([{ message: expect.stringMatching(/^cable has only curves/) }]);
});

test('a face that cannot be drawn is reported, on the console unless someone listens', () => {
  const step = block();
  const [face] = step.all('ADVANCED_FACE');
  step.args(face)[1] = ['#99999'];
  const [warn, onWarning] = [vi.spyOn(console, 'warn').mockImplementation(() => {}), vi.fn()];
  const { userData } = parse(step, { onWarning });
  expect(userData.warnings.map(({ instances }) => instances)).toContainEqual([idOf(face)]);
  expect(onWarning.mock.calls.flat()).toEqual(userData.warnings);
  new StepLoader().parse(step.bytes());
  expect(warn.mock.calls).toEqual([[expect.stringContaining(face)]]);
  warn.mockRestore();
});

test('the data may be any kind of bytes, text, a file, or compressed, and is left as it was', async () => {
  const bytes = block().bytes();
  const padded = new Uint8Array([1, 2, ...bytes, 3]).subarray(2, -1);
  for (const data of [bytes, bytes.buffer, padded, block().text(), new Blob([bytes]), gzipSync(bytes)])
    expect(boxOf(await new StepLoader().parseAsync(data))).toEqual([0, 0, 0, 10, 20, 30]);
  expect(bytes).toEqual(block().bytes());
  const named = await new Promise((done, fail) => new StepLoader().parse(new File([bytes], 'a.stp'), '', done, fail));
  expect(named).toMatchObject({ name: 'a.stp' });
});

test('IGES takes the IgesLoader, which reads STEP too', async () => {
  const iges = new IgesBuilder();
  solid(iges, frustumShell(iges, 5, 5, 10));
  await expect(new StepLoader().parseAsync(iges.bytes())).rejects.toThrow("IgesLoader from 'steplens/three/iges'");
  expect([iges, block()].map((file) => boxOf(new IgesLoader().parse(file.bytes()))[5])).toEqual([10, 30]);
});

test.each([
  [() => new StepLoader({ edges: true } as never), /manager should be a LoadingManager \(options go to setOptions\)/],
  [() => new StepLoader().setOptions({ chord: 0 }), /options\.chord should be a number from 1e-7 to 1, but is 0/],
  [() => new StepLoader().setOptions({ edge: true } as never), /Did you mean edges/],
  [() => new StepLoader().setOptions({ encoding: 'martian' }), /"martian" is no encoding/],
  [() => new StepLoader().loadAsync(new Uint8Array(1) as never), /url should be an address or a path/],
  [() => new StepLoader().parseAsync('part.stp'), /data should be the content of a file .* the string "part.stp"/],
  [() => new StepLoader().parse(new Uint8Array()), /StepLoader could not load the data: .*empty/],
  [() => faceOf([] as never), /faceOf: hit should be one of a Raycaster's intersections/],
])('a wrong call is explained: %#', async (call, message) => {
  await expect(async () => call()).rejects.toThrow(message);
});
