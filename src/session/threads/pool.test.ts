import { afterEach, describe, expect, test, vi } from 'vitest';
import { DEFAULT_QUALITY, Pool, Session } from '../../index';
import type { BodyMesh } from '../../index';
import * as mesher from '../../mesh/body/body-mesher';
import { DEFECTS, anatomy } from '../../testing/defects';
import { localPool } from '../../testing/local-pool';
import { box, cylinder, sphere, torus } from '../../testing/solids';
import { NAME, idOf, part } from '../../testing/step-builder';
import { poolSettingsFor } from './thread-count';

const ALL = { level: 3, heuristics: true } as const;
const encode = (text: string) => new TextEncoder().encode(text);

/** Bodies with faults for checks of every sort, two of them in one place, with colours and a stated volume. */
function mixedBag() {
  const step = part((step) => {
    const damaged = Object.values(DEFECTS).map((damage, i) => {
      const faces = box(step, 10, 10, 10, [20 * (i + 1), 0, 0]);
      damage(step, faces[0]);
      step.colour(faces[1], [0, i / 8, 1]);
      step.add('INVISIBILITY', [step.colour(faces[2], [1, 0, 0])]);
      const solid = step.solid(faces);
      step.colour(solid, [1, 1, 0]);
      return solid;
    });
    const round = [cylinder(step, 3, 5), cylinder(step, 3, 5), sphere(step, 7), torus(step, 12, 2)];
    for (const surface of step.all('CYLINDRICAL_SURFACE')) step.args(surface)[2] = -3;
    return [...damaged, ...round.map((faces) => step.solid(faces))];
  });
  const [solid] = step.all('MANIFOLD_SOLID_BREP').slice(-1);
  const aspect = step.item('SHAPE_ASPECT', NAME, step.all('PRODUCT_DEFINITION_SHAPE')[0], false);
  const shape = step.item('SHAPE_REPRESENTATION', [solid], step.context());
  step.add('SHAPE_DEFINITION_REPRESENTATION', step.item('PROPERTY_DEFINITION', NAME, aspect), shape);
  const unit = step.complex({ LENGTH_UNIT: [], NAMED_UNIT: ['*'], SI_UNIT: ['.MILLI.', '.METRE.'] });
  const volume = step.add('MEASURE_REPRESENTATION_ITEM', "'volume measure'", 'VOLUME_MEASURE(5.)', unit);
  const property = step.add('PROPERTY_DEFINITION', "'geometric validation property'", NAME, aspect);
  step.add('PROPERTY_DEFINITION_REPRESENTATION', property, step.item('REPRESENTATION', [volume], step.context()));
  return step;
}

async function meshesOf(session: Session, quality = DEFAULT_QUALITY): Promise<BodyMesh[]> {
  const meshes: BodyMesh[] = [];
  await session.mesh(quality, (mesh) => (meshes[mesh.key] = mesh));
  return meshes;
}

async function everything(bytes: Uint8Array, pool?: Pool) {
  const session = await Session.open('part.stp', bytes, { pool });
  return { meshes: await meshesOf(session), findings: await session.check(ALL), rules: session.ruleTotals };
}

afterEach(() => vi.restoreAllMocks());

describe('helpers change no result', () => {
  const text = mixedBag().text();

  test('of checks on single bodies, on their flaws, between bodies and on their sum', async () => {
    const { pool, jobsDone } = await localPool(12);
    const alone = await everything(encode(text));
    expect(await everything(encode(text), pool)).toEqual(alone);
    expect(jobsDone()).toBeGreaterThanOrEqual(20);
    expect(alone.findings.map(({ code }) => code)).toEqual(
      expect.arrayContaining([
        'geometry.face-sense',
        'geometry.bad-radius',
        'quality.duplicate-body',
        'property.volume',
      ]),
    );
  });

  test.each<[string, (text: string) => string]>([
    ['instances without their end', (text) => text.replace(/(=VERTEX_POINT\('',#\d+)\);/g, '$1')],
    ['strings that never close', (text) => text.replaceAll("=PLANE(''", "=PLANE('")],
    ['missing instances', (text) => text.replace(/#\d+=CIRCLE.*\n/g, '')],
    ['numbers broken over lines', (text) => text.replace(/,#(\d)/g, ',#$1\r\n')],
    ['short names', (text) => text.replaceAll('CARTESIAN_POINT', 'CRTPNT').replace('APPLICATION_CONTEXT', 'APPCNT')],
    [
      'a foreign schema',
      (text) => text.replace(/FILE_SCHEMA.*/, "FILE_SCHEMA(('OTHER'));").replace(/#\d+=LINE.*\n/g, ''),
    ],
  ])('with %s', async (_, damage) => {
    const { pool, jobsDone } = await localPool(12);
    expect(damage(text)).not.toBe(text);
    expect(await everything(encode(damage(text)), pool)).toEqual(await everything(encode(damage(text))));
    expect(jobsDone()).toBeGreaterThan(0);
  });

  test('after edits', async () => {
    const { pool } = await localPool(12);
    const [helped, alone] = await Promise.all(
      [pool, undefined].map(async (pool) => {
        const session = await Session.open('part.stp', encode(text), { pool });
        const outcome = await session.repair({ level: 2, heuristics: false });
        return { outcome, meshes: await meshesOf(session), file: session.modified() };
      }),
    );
    expect(alone.outcome.repairs.length).toBeGreaterThan(1);
    expect(helped).toEqual(alone);
  });

  test('when the faces and the checks of one body are spread', async () => {
    const bytes = part((step) => {
      const faces = box(step);
      DEFECTS.edgeSense(step, faces[0]);
      step.args(anatomy(step, faces[1]).start)[1] = step.point([0.5, 0.5, 0.5]);
      return step.solid(faces);
    }).bytes();
    const { pool, jobsDone } = await localPool(3);
    expect(await everything(bytes, pool)).toEqual(await everything(bytes));
    expect(jobsDone()).toBe(5);
  });

  test('when they die', async () => {
    const { pool, sent } = await localPool(3, () => 'die');
    expect(await everything(encode(text), pool)).toEqual(await everything(encode(text)));
    expect(sent.length).toBeGreaterThan(0);
    expect(pool.engage(Infinity)).toBeUndefined();
  });

  test.each([
    ['cannot start', () => JSON.parse('')],
    ['never get ready', () => ({ post: expect.unreachable, close() {} })],
  ])('when they %s', async (_, start) => {
    expect(await everything(encode(text), new Pool(start, { helpers: 2 }))).toEqual(await everything(encode(text)));
  });
});

test('a file too small to gain from helpers starts none', async () => {
  const start = vi.fn();
  await everything(mixedBag().bytes(), new Pool(start, poolSettingsFor(8)));
  expect(start).not.toHaveBeenCalled();
});

test.each([
  [1, 1e9, 0],
  [2, 1e7, 0],
  [2, 1e8, 1],
  [8, 1e7, 3],
  [64, 1e9, 7],
])('on %i cores a file of %i bytes starts %i helpers', (cores, bytes, helpers) => {
  const start = vi.fn(() => ({ post() {}, close() {} }));
  new Pool(start, poolSettingsFor(cores)).engage(bytes);
  expect(start).toHaveBeenCalledTimes(helpers);
});

test.each([0, 3])('with %i helpers, level 2 meshes no body again and level 3 each once', async (helpers) => {
  const bytes = part((step) => [2, 3, 4, 5].map((radius) => step.solid(cylinder(step, radius, 9)))).bytes();
  const session = await Session.open('part.stp', bytes, { pool: (await localPool(helpers)).pool });
  const meshing = vi.spyOn(mesher, 'meshBody');
  await meshesOf(session, { ...DEFAULT_QUALITY, angle: (0.5 * 180) / Math.PI });
  await session.check({ level: 2, heuristics: true });
  expect(meshing).toHaveBeenCalledTimes(4);
  await session.check(ALL);
  expect(meshing).toHaveBeenCalledTimes(8);
});

describe('cancelling', () => {
  test.each(['mesh', 'check'])(
    '%s waits for no helper, withdraws its batches and leaves the session usable',
    async (stage) => {
      const bytes = mixedBag().bytes();
      const controller = new AbortController();
      const { signal } = controller;
      const { pool, sent } = await localPool(2, () => {
        if (signal.aborted) return 'run';
        setTimeout(() => controller.abort(new Error('Enough.')));
        return 'stall';
      });
      const session = await Session.open('part.stp', bytes, { pool });
      const task =
        stage === 'mesh' ? session.mesh(DEFAULT_QUALITY, () => {}, { signal }) : session.check(ALL, { signal });
      await expect(task).rejects.toThrow('Enough.');
      expect(sent.filter(({ type }) => type === 'drop')).toHaveLength(sent.length / 2);
      expect({ meshes: await meshesOf(session), findings: await session.check(ALL) }).toEqual({
        ...(await everything(bytes)),
        rules: undefined,
      });
    },
  );

  test('stops the indexing of a file part of the way', async () => {
    const points = Array.from({ length: 100_000 }, (_, i) => `#${i + 1}=CARTESIAN_POINT('',(0.,0.,0.));`);
    const bytes = encode(`ISO-10303-21;HEADER;ENDSEC;DATA;${points.join('')}ENDSEC;END-ISO-10303-21;`);
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => (now += 50));
    const controller = new AbortController();
    const onProgress = ({ fraction }: { fraction: number }) => fraction > 0 && fraction < 1 && controller.abort();
    await expect(Session.open('part.stp', bytes, { signal: controller.signal, onProgress })).rejects.toThrow(/abort/i);
    expect((await Session.open('part.stp', bytes)).summary.instances).toBe(points.length);
  });
});

test('an exception from the receiver of meshes rejects the task, whoever made the mesh', async () => {
  const session = await Session.open('part.stp', mixedBag().bytes(), { pool: (await localPool(12)).pool });
  let count = 0;
  const receive = () => {
    if (++count > 5) throw new Error('Full.');
  };
  await expect(session.mesh(DEFAULT_QUALITY, receive)).rejects.toThrow('Full.');
  expect(count).toBe(6);
});

test('an element is described from the body that holds it', async () => {
  const step = mixedBag();
  const session = await Session.open('part.stp', step.bytes());
  expect(session.describe(idOf(step.all('ADVANCED_FACE').at(-1)))?.summary).toBe('face on a torus, radii 12 and 2 mm');
});
