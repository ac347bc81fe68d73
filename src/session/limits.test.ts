import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../base/limits';
import type { Vec3 } from '../geometry/vec3';
import { DEFAULT_QUALITY, Session, billOfMaterials, exportChunks, exportMeshes } from '../index';
import { meshBody } from '../mesh/body/body-mesher';
import { rig } from '../testing/assemblies';
import { composite, multiplying, nested, stateCentroid } from '../testing/excess';
import { exercise } from '../testing/exercise';
import { box } from '../testing/solids';
import { clamped, splineSurface } from '../testing/splines';
import { NAME, StepBuilder, part } from '../testing/step-builder';
import type { Ref } from '../testing/step-builder';
import { runTask } from './task';
import { assemblyTree } from './views/assembly-tree';

const open = (text: string, name = 'part.stp') => Session.open(name, new TextEncoder().encode(text));

async function findingsOf(session: Session, level: 0 | 2 = 2): Promise<string[]> {
  await session.mesh(DEFAULT_QUALITY, () => undefined);
  const findings = await session.check({ level, heuristics: false });
  return findings.map(({ severity, code, message }) => `${severity} ${code}: ${message}`);
}

describe('an assembly that unfolds too far', () => {
  test.each([
    ['usages', multiplying(40), 1],
    ['mapped items', multiplying(40, { link: 'map' }), 1],
    ['bodies', multiplying(15, { bodies: 50 }), 50],
  ])('through %s shows each part once, and gives no false total', async (_, { step, top }, bodies) => {
    stateCentroid(step, top);
    const session = await open(step.text());
    expect((await session.scene()).placements).toHaveLength(bodies);
    expect(assemblyTree(session).parent.length).toBeLessThan(100);
    expect(await findingsOf(session)).toContainEqual(expect.stringMatching(/^limitation structure.assembly-too-large/));
    expect(() => billOfMaterials(session, 'flat')).toThrow('more than 1,000,000 occurrences');
    await expect(exportMeshes(session, 'glb', () => undefined)).rejects.toThrow('more than 1,000,000 occurrences');
    expect(await exportMeshes(session, 'glb', () => undefined, { placements: [0] })).toBe(1);
  });

  test('through part files, or parts that all hold each other, is stopped too', async () => {
    const file = (level: number) => {
      const step = new StepBuilder();
      const [top, inner] = [step.product('top'), step.product('inner')];
      step.external(inner, `${level + 1}.stp`);
      for (let copy = 0; copy < 10; copy++) step.place(top, inner, step.placement());
      return step;
    };
    const files = await open(file(0).text(), '0.stp');
    const paths = Array.from({ length: 12 }, (_, level) => `${level}.stp`);
    const read = async (path: string) => file(parseInt(path)).bytes();
    expect(await files.loadParts({ paths, read })).toHaveLength(11);

    const step = new StepBuilder();
    const parts = Array.from({ length: 14 }, () => step.product('part'));
    for (const parent of parts) for (const child of parts) step.place(parent, child, step.placement());
    for (const session of [files, await open(step.text())])
      expect((await findingsOf(session, 0)).join()).toContain('structure.assembly-too-large');
  });

  test('is not measured deeper than it is drawn', async () => {
    const { step, top } = multiplying(300, { copies: 1 });
    stateCentroid(step, top);
    const codes = (await findingsOf(await open(step.text()))).map((line) => line.split(':')[0]);
    expect(codes.sort()).toEqual(['limitation property.not-compared', 'limitation structure.assembly-too-large']);
  });

  test('is refused as STL where GLB can hold it', async () => {
    const session = await open(multiplying(10).step.text());
    const meshes = [];
    await session.mesh(DEFAULT_QUALITY, (mesh) => meshes.push({ ...mesh, indices: new Uint32Array(600_000) }));
    expect(() => exportChunks(session, meshes, 'stl')).toThrow('more than 200,000,000 triangles');
    expect(() => exportChunks(session, meshes, 'glb')).not.toThrow();
  });
});

test('a part file that cannot be read is named with the cause', async () => {
  const step = new StepBuilder();
  step.external(step.product('wheel'), 'wheel.stp');
  const session = await open(step.text());
  await session.loadParts({ paths: ['wheel.stp'], read: () => Promise.reject(new Error('It is too large.')) });
  expect((await findingsOf(session, 0)).join()).toMatch(/wheel.stp, which could not be read. It is too large\.$/);
});

describe('geometry past a limit costs only itself', () => {
  const corner = (step: StepBuilder) => step.item('POLYLINE', [step.point([0, 0, 0]), step.point([1, 2, 0])]);
  const operator = (step: StepBuilder, origin = step.point([0, 0, 0])) =>
    step.item('CARTESIAN_TRANSFORMATION_OPERATOR_3D', NAME, NAME, '$', '$', origin, '$', '$');
  const spline = (step: StepBuilder, degree: number, count: number) => {
    const points = `(${Array(count).fill(step.point([0, 0, 0]))})`;
    return step.item('QUASI_UNIFORM_CURVE', String(degree), points, '.UNSPECIFIED.', false, false);
  };
  const CASES: Record<string, [(step: StepBuilder) => Ref | Ref[], string]> = {
    'a chain of replicas, read from its foot': [
      (step) => {
        const chain = [corner(step)];
        while (chain.length < 40) chain.push(step.item('CURVE_REPLICA', chain.at(-1), operator(step)));
        return chain;
      },
      'more than 32 levels',
    ],
    'a curve that doubles': [(step) => nested(corner(step), 30, (inner) => composite(step, [inner, inner])), 'pieces'],
    'a point that doubles': [
      (step) => nested(step.point([0, 0, 0]), 30, (inner) => step.item('POINT_REPLICA', inner, operator(step, inner))),
      'pieces',
    ],
    'offsets of offsets': [
      (step) =>
        nested(corner(step), 25, (inner) => step.item('OFFSET_CURVE_3D', inner, 1, false, step.direction([0, 0, 1]))),
      'offsets of offsets',
    ],
    'a spline of degree 65': [(step) => spline(step, 65, 70), 'degree above 64'],
    'a spline of too many points': [(step) => spline(step, 3, LIMITS.controlPoints + 1), 'control points'],
  };
  test.each(Object.entries(CASES))('%s', async (_, [build, cause]) => {
    const step = part((step) => [step.solid(box(step)), step.item('GEOMETRIC_CURVE_SET', [build(step)].flat())]);
    const session = await open(step.text());
    const findings = await findingsOf(session, 0);
    expect(findings).toContainEqual(expect.stringMatching(new RegExp(`^limitation mesh.not-drawn.*${cause}`)));
    expect(findings.filter((line) => !line.startsWith('limitation'))).toEqual([]);
    expect(await exportMeshes(session, 'stl', () => undefined)).toBe(1);
  });

  const scaled = (entity: string, step: StepBuilder, basis: Ref, scale: number, times: number) => {
    const by = step.item(
      'CARTESIAN_TRANSFORMATION_OPERATOR_3D',
      NAME,
      NAME,
      '$',
      '$',
      step.point([0, 0, 0]),
      scale,
      '$',
    );
    return nested(basis, times, (inner) => step.item(entity, inner, by));
  };
  const square = (step: StepBuilder) =>
    splineSurface(
      step,
      [clamped(1, 2), clamped(1, 2)],
      [0, 1].map((x) => [0, 1].map((y): Vec3 => [x, y, 0])),
    );
  test.each<[string, (step: StepBuilder) => Ref]>([
    ['a surface scaled beyond doubles', (step) => scaled('SURFACE_REPLICA', step, square(step), 1e308, 1)],
    ['a surface scaled again and again', (step) => scaled('SURFACE_REPLICA', step, square(step), 1e14, 4)],
    ['a curve scaled again and again', (step) => scaled('CURVE_REPLICA', step, corner(step), 1e14, 4)],
    [
      'a surface trimmed far away',
      (step) =>
        step.item(
          'RECTANGULAR_TRIMMED_SURFACE',
          step.item('PLANE', step.placement([0, 0, 0])),
          0,
          1,
          0,
          1e160,
          true,
          true,
        ),
    ],
    ['a surface offset far away', (step) => step.item('OFFSET_SURFACE', square(step), 1e308, false)],
    ['a vast cone', (step) => step.item('CONICAL_SURFACE', step.placement([0, 0, 0]), -1e308, 0.5)],
    ['a vast torus', (step) => step.item('TOROIDAL_SURFACE', step.placement([0, 0, 0]), 1e308, 5)],
  ])('%s is reported, and leaves the rest drawable', async (_, build) => {
    const session = await open(
      part((step) => [step.solid(box(step)), step.item('GEOMETRIC_SET', [build(step)])]).text(),
    );
    const numbers: number[] = [];
    await session.mesh(DEFAULT_QUALITY, (mesh) =>
      numbers.push(...mesh.bounds, ...mesh.positions, ...mesh.edgePositions),
    );
    expect(Math.max(...numbers.map(Math.abs))).toBeLessThan(100);
    expect((await findingsOf(session, 0)).join()).toContain('1e+15');
  });

  const tessellated = (step: StepBuilder, y: string, normals: string) => {
    const list = step.item('COORDINATES_LIST', '3', `((0.,0.,0.),(1.,0.,0.),(0.,${y},0.))`);
    return step.item(
      'TESSELLATED_SHELL',
      [step.item('TRIANGULATED_FACE', list, '3', normals, '$', '()', '((1,2,3))')],
      '$',
    );
  };
  test.each<[string, (step: StepBuilder) => Ref]>([
    ['a far point of a tessellation', (step) => tessellated(step, '1.E+308', '()')],
    ['a normal of two numbers', (step) => tessellated(step, '1.', '((0.,0.))')],
    [
      'a torus of next to no major radius',
      (step) => step.item('GEOMETRIC_SET', [step.item('TOROIDAL_SURFACE', step.placement([0, -5, 0]), '5.E-324', 5)]),
    ],
  ])('%s gives a finite mesh', async (_, build) => {
    const session = await open(part((step) => [step.solid(box(step)), build(step)]).text());
    const meshes: number[][] = [];
    await session.mesh(DEFAULT_QUALITY, (mesh) =>
      meshes.push([...mesh.positions, ...mesh.normals, ...mesh.edgePositions]),
    );
    expect(meshes[0].length).toBeGreaterThan(0);
    expect(meshes.flat().every(Number.isFinite)).toBe(true);
  });

  test('a spline surface of very high degree gets fewer points than others', async () => {
    const trianglesAt = async (degree: number) => {
      const side = [...Array(31).keys()];
      const rows = side.map((i) =>
        side.map((k): Vec3 => [i, k, i % 30 && k % 30 && 1e3 * Math.sin(i * i + 3 * k * k)]),
      );
      const direction = clamped(degree, side.length);
      const step = part((step) => step.item('GEOMETRIC_SET', [splineSurface(step, [direction, direction], rows)]));
      const { shapes } = (await open(step.text())).fileNamed();
      const { meshes } = await runTask('', meshBody(shapes.body(shapes.items[0]), DEFAULT_QUALITY, 4000));
      const [{ triangles, coarse }] = meshes.values();
      expect(coarse).toBe(true);
      return triangles.length;
    };
    expect(await trianglesAt(30)).toBeLessThan((await trianglesAt(9)) / 2);
  });

  test('tessellated sets that multiply', async () => {
    const step = part((step) => {
      const points = step.item('TESSELLATED_POINT_SET', step.item('COORDINATES_LIST', '1', [[0, 0, 0]]), ['1']);
      return nested(points, 8, (inner) => step.item('TESSELLATED_GEOMETRIC_SET', Array(30).fill(inner)));
    });
    expect((await findingsOf(await open(step.text()), 0)).join()).toContain('more than 10,000 times');
  });
});

describe('instance numbers', () => {
  const renumbered = (text: string, number: (id: bigint) => bigint) =>
    text.replace(/#(\d+)(?=[=,)])/g, (_, id) => `#${number(BigInt(id))}`);

  test.each([
    ['sparse', (id: bigint) => id << 40n],
    ['up to the largest', (id: bigint) => 2n ** 53n - id],
  ])('that are %s change nothing', async (_, number) => {
    for (const text of [rig().text(), fs.readFileSync('public/samples/damaged.stp', 'utf8')]) {
      const [plain, large] = [await open(text), await open(renumbered(text, number))];
      const summary = async (session: Session, map: (id: number) => number) => {
        const faces = [];
        await session.mesh(DEFAULT_QUALITY, (mesh) => faces.push(...mesh.faces.map(({ id }) => map(id))));
        const findings = (await exercise(session, [])).map(({ code, instances }) => [
          code,
          ...instances.map(map).sort(),
        ]);
        return { faces: faces.sort(), findings: findings.sort(), repairs: session.repairs.map(({ name }) => name) };
      };
      const expected = await summary(plain, (id) => Number(number(BigInt(id))));
      expect(await summary(large, Number)).toEqual(expected);
      expect(large.fileNamed().model.nextId).toBeLessThanOrEqual(LIMITS.instanceNumber);
    }
  });

  test('beyond the largest, like lists nested too deeply, are our limitation and no fault of the file', async () => {
    const text = part((step) => step.solid(box(step))).text();
    const deep = text.replace(/(?<=CARTESIAN_POINT\('',)\(.*?\)/, `${'('.repeat(100_000)}0.${')'.repeat(100_000)}`);
    for (const beyond of [renumbered(text, (id) => (id < 3n ? 2n ** 53n + id : id)), deep]) {
      const findings = await findingsOf(await open(beyond));
      expect(findings).toContainEqual(expect.stringMatching(/^limitation syntax.beyond-limit/));
      expect(findings.filter((line) => /^(error|violation)/.test(line))).toEqual([]);
    }
  });
});
