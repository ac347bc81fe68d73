import fs from 'node:fs';
import { createRequire } from 'node:module';
import { beforeAll, describe, expect, test } from 'vitest';
import { Box } from '../geometry/box';
import { cross, dot, subtract } from '../geometry/vec3';
import type { Vec3 } from '../geometry/vec3';
import { board, rig } from '../testing/assemblies';
import { igesFile } from '../testing/iges-builder';
import { frustumShell, solid } from '../testing/iges-solids';
import { box, cylinder } from '../testing/solids';
import { StepBuilder, part } from '../testing/step-builder';
import occtimportjs from './index';
import type { OcctMesh, OcctModule, OcctParameters, OcctResult } from './index';

let peer: OcctModule;
let ours: OcctModule;
const told: string[] = [];

beforeAll(async () => {
  const quiet = { print: () => undefined, printErr: () => undefined };
  peer = await (createRequire(import.meta.url)('occt-import-js') as typeof occtimportjs)(quiet);
  ours = await occtimportjs({ locateFile: (path) => path, printErr: (message) => told.push(message) });
}, 60_000);

const vectorAt = (values: readonly number[], at: number): Vec3 => [
  values[3 * at],
  values[3 * at + 1],
  values[3 * at + 2],
];
const boxOf = ({ attributes: { position } }: OcctMesh) =>
  Box.around(Array.from({ length: position.array.length / 3 }, (_, at) => vectorAt(position.array, at)));

/** All that does not depend on where the triangles lie. */
function outline({ success, root, meshes = [] }: OcctResult) {
  const rounded = (color?: readonly number[] | null) => color && color.map((channel) => channel.toFixed(4));
  const describe = (mesh: OcctMesh) => ({
    keys: Object.keys(mesh),
    name: mesh.name,
    color: rounded(mesh.color),
    faces: mesh.brep_faces.map(({ color }) => rounded(color)),
  });
  return { success, root, meshes: meshes.map(describe) };
}

function expectAlike(format: string, bytes: Uint8Array, params: OcctParameters | null = null): void {
  const [expected, actual] = [peer, ours].map((occt) => occt.ReadFile(format, bytes, params));
  expect(expected.meshes?.length).toBeGreaterThan(0);
  expect(outline(actual)).toEqual(outline(expected));
  for (const [at, mesh] of (actual.meshes ?? []).entries()) {
    const [own, other] = [mesh, expected.meshes?.[at] ?? mesh].map(boxOf);
    const gaps = [...subtract(own.min, other.min), ...subtract(own.max, other.max)].map(Math.abs);
    expect(Math.max(...gaps)).toBeLessThan(0.01 * other.diagonal);
  }
}

function painted(step: StepBuilder, base: Vec3 = [0, 0, 0]): string {
  const faces = box(step, 10, 20, 30, base);
  const body = step.solid(faces);
  step.colour(body, [0.8, 0.5, 0.02]);
  step.colour(faces[2], [0, 0.25, 1]);
  return body;
}

function assembly(items: (step: StepBuilder) => string[]): StepBuilder {
  const step = new StepBuilder();
  const [top, middle, inner] = [step.product('top'), step.product('Größe'), step.product('inner ', items(step))];
  step.place(middle, inner, step.placement([0, 50, 0], [1, 0, 0], [0, 1, 0]));
  step.place(top, middle, step.placement([100, 0, 0]));
  step.place(top, inner, step.placement());
  return step;
}

const pin = () => part((step) => step.solid(cylinder(step, 10, 30))).bytes();

describe('beside occt-import-js', () => {
  test.each<[string, () => { bytes(): Uint8Array }]>([
    ['a part with a coloured face', () => part(painted)],
    ['a part in inches', () => part(painted, { inchesAndDegrees: true })],
    [
      'a part of two solids and a sheet',
      () => part((s) => [s.sheet(box(s).slice(1)), painted(s), painted(s, [20, 0, 0])]),
    ],
    ['a shell in two lumps', () => part((step) => step.solid([...box(step), ...box(step, 5, 5, 5, [20, 0, 0])]))],
    ['a part with a placement of its own', () => part((step) => [painted(step), step.placement([7, 0, 0])])],
    ['an assembly of two levels', () => assembly((step) => [painted(step)])],
    ['an assembly of parts with two solids', () => assembly((step) => [painted(step), painted(step, [20, 0, 0])])],
    ['an assembly by mapped items', () => board('map')],
    ['the sample assembly', () => ({ bytes: () => fs.readFileSync('public/samples/assembly.stp') })],
  ])('%s', (_, build) => expectAlike('step', build().bytes()));

  test.each(['centimeter', 'meter', 'inch', 'foot'] as const)('in the unit %s', (linearUnit) => {
    expectAlike('step', assembly((step) => [painted(step)]).bytes(), { linearUnit });
  });

  test('IGES, with a node for each entity that stands alone', () => {
    const file = igesFile((iges) => {
      solid(iges, frustumShell(iges, 5, 5, 10), [], { colour: 3 });
      iges.line([0, 0, 0], [9, 9, 9], {});
      iges.patch([[0, 0, 20], [9, 0, 20], [0, 9, 20], [9, 9, 20]], { colour: 2 }); // prettier-ignore
    });
    expectAlike('iges', file.bytes());
  });

  test.each<OcctParameters>([
    {},
    { angularDeflection: 0.1 },
    { linearDeflection: 0.0001 },
    { linearUnit: 'inch', linearDeflectionType: 'absolute_value', linearDeflection: 0.0001 },
  ])('about as many triangles for %j', (params) => {
    const [expected, actual] = [peer, ours].map((occt) => occt.ReadStepFile(pin(), params).meshes?.[0].index.array);
    const ratio = (actual?.length ?? 0) / (expected?.length ?? 0);
    expect(Math.abs(Math.log(ratio))).toBeLessThan(Math.log(1.5));
  });

  test.each([
    ['step', new Uint8Array(), /ReadStepFile: .*empty/],
    ['step', new TextEncoder().encode('<html></html>'), /ReadStepFile: .*STEP/],
    ['step', new StepBuilder().bytes(), /holds no shape/],
    ['iges', pin(), /is STEP, not IGES/],
    ['brep', pin(), /does not read BREP/],
    ['stl', pin(), /should be "step" or "iges", but is "stl"/],
  ])('the same failure, and a reason (%#)', (format, bytes, reason) => {
    expect(ours.ReadFile(format, bytes, null)).toStrictEqual(peer.ReadFile(format, bytes, null));
    expect(told.at(-1)).toMatch(reason);
  });
});

test('gives plain arrays whose triangles face outwards, also where a part is mirrored', () => {
  const { meshes = [] } = ours.ReadStepFile(rig().bytes());
  expect(meshes).toHaveLength(7);
  for (const mesh of meshes) {
    const { attributes, index, brep_faces: faces } = mesh;
    expect([attributes.position, attributes.normal, index].every(({ array }) => Array.isArray(array))).toBe(true);
    expect([0, ...faces.map(({ last }) => last + 1)]).toEqual([
      ...faces.map(({ first }) => first),
      index.array.length / 3,
    ]);
    const { centre } = boxOf(mesh);
    for (let at = 0; at < index.array.length / 3; at++) {
      const [a, b, c] = vectorAt(index.array, at).map((corner) => vectorAt(attributes.position.array, corner));
      const across = cross(subtract(b, a), subtract(c, a));
      expect(dot(across, subtract(a, centre))).toBeGreaterThan(0);
      expect(dot(across, vectorAt(attributes.normal.array, index.array[3 * at]))).toBeGreaterThan(0);
    }
  }
});

test('names a face that it cannot draw, and gives it an empty run', () => {
  const step = part(painted);
  const [face] = step.all('ADVANCED_FACE');
  step.args(face)[1] = ['#99999'];
  expect(ours.ReadStepFile(step.bytes()).meshes?.flatMap((mesh) => mesh.brep_faces)).toContainEqual({
    first: 0,
    last: -1,
    color: null,
  });
  expect(told.at(-1)).toContain(`Face ${face} is not drawn`);
});

test('says what is wrong with its arguments', () => {
  expect(ours.ReadStepFile([...pin()], { linearUnit: 'mm' as never })).toEqual(ours.ReadStepFile(pin().buffer));
  expect(told.at(-1)).toMatch(/params\.linearUnit should be .*millimeter.* is used/);
  expect(() => ours.ReadStepFile('part.stp' as never)).toThrow(/ReadStepFile: content should be the content of a file/);
});
