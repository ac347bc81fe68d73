import { describe, expect, test } from 'vitest';
import { isGrave } from '../../check/finding';
import { Session } from '../../index';
import { draw } from '../../testing/measure';
import { VdafsBuilder, vdafsBox, vdafsSampler } from '../../testing/vdafs';

const open = (text: string) => Session.open('part.vda', new TextEncoder().encode(text));
const framed = (...lines: string[]) => ['T = HEADER / 0', ...lines, 'T = END'].join('\n');
const written = (session: Session) => new TextDecoder().decode(session.fileNamed().model.write());

async function notes(text: string) {
  const findings = await (await open(text)).check({ level: 0, heuristics: false });
  return findings.filter(({ code }) => code.startsWith('input.') && code !== 'input.translated');
}

async function wiresOf(text: string) {
  const { shapes } = (await open(text)).fileNamed();
  return shapes.items.flatMap((item) => shapes.body(item).wires);
}

describe('geometry', () => {
  test('every command is read, and the translation is valid STEP', async () => {
    const session = await open(vdafsSampler().text());
    const { area, box, scene } = await draw(session);
    expect(area).toBeCloseTo(346, 4);
    expect([box.min, box.max].flat().map(Math.round)).toEqual([-10, 0, 0, 10, 10, 30].map((x) => expect.closeTo(x)));
    expect(scene.layers.map(({ name }) => name)).toEqual(['SKIN', expect.stringMatching(/^GR/)]);
    const findings = await session.check({ level: 2, heuristics: false });
    expect(findings.filter(isGrave)).toEqual([]);
    expect(findings.filter(({ code }) => code === 'input.irregular-record').map(({ message }) => message)).toEqual([
      expect.stringMatching(/^TLIST .* No real file has confirmed/),
    ]);
    expect(session.summary).toMatchObject({ translatedFrom: 'VDA-FS 2.0', exporter: 'Steplens tests' });
  });

  test('loose faces are no fault', async () => {
    const session = await open(vdafsBox().text());
    expect((await draw(session)).area).toBeCloseTo(2200, 4);
    expect((await session.check({ level: 3, heuristics: true })).filter(isGrave)).toEqual([]);
  });

  test('segments of different order keep their parameters', async () => {
    const [{ curve }] = await wiresOf(framed('C = CURVE / 2, 1., 2., 4., 2, 0,1, 0,0, 0,0, 3, 1,2,0, 0,0,4, 0,0,0'));
    expect(curve?.point(1.5)).toEqual([0.5, 0, 0]);
    expect(curve?.point(3)).toEqual([2, 1, 0]);
  });

  test.each([
    ['s', [0, 1, 2, 3], 0],
    ['t', [0, 2, 1, 3], 1],
  ])('patches with %s running fastest', async (_, order, warnings) => {
    // z = x² / 2 over 2 × 2, whose area has a closed form.
    const patch = (n: number, [x, y] = [n % 2, n >> 1]) =>
      [3, 2, [x, 1, 0, 0, 0, 0], [y, 0, 0, 1, 0, 0], [x / 2, x, 0.5, 0, 0, 0]].flat();
    const file = new VdafsBuilder();
    file.add('SURF', 2, 2, 0, 1, 3, 0, 1, 2, ...order.flatMap((n) => patch(n)));
    expect((await draw(await open(file.text()))).area).toBeCloseTo(2 * Math.sqrt(5) + Math.asinh(2), 2);
    expect(await notes(file.text())).toHaveLength(warnings);
  });

  test('a face takes parts of its curves, in either direction', async () => {
    const text = framed(
      'S = SURF / 1,1, 0,1, 0,1, 2,2, 0,10,0,0, 0,0,10,0, 0,0,0,0',
      // The same line as its trace, but backwards and at an uneven pace.
      'A = CURVE / 1, 0,1, 3, 10,-5,-5, 0,0,0, 0,0,0',
      'B = CURVE / 1, 0,1, 2, 5,-5, 0,4, 0,0',
      'C = CURVE / 1, 0,1, 2, 0,0, 0,4, 0,0',
      'CA = CONS / S, A, 1,0, 1, -1,0, 2, 0,1, 0,0',
      'CB = CONS / S, B, 0,1, 1, 0,1, 2, .5,-.5, 0,.4',
      'CC = CONS / S, C, 0,1, 1, 0,1, 2, 0,0, 0,.4',
      'F = FACE / S, 1, 3, CA,-1,-.5, CB,0,1, CC,1,0',
    );
    expect(await notes(text)).toEqual([]);
    expect((await draw(await open(text))).area).toBeCloseTo(10, 4);
    const lost = text.replace('5,-5, 0,4', '5,X, 0,4');
    expect((await notes(lost)).map(({ line }) => line)).toEqual([4]);
    expect((await draw(await open(lost))).area).toBeCloseTo(10, 4);
  });

  test('a stretched circle is an ellipse', async () => {
    const [{ start, end, curve }] = await wiresOf(
      framed('C = CIRCLE / 0,0,0, 2, 1,0,0, 0,1,0, 0,90', 'M = TMAT / 1,1,0, 0,3,0, 0,0,1, 0,0,5', 'L = TLIST / M,1,C'),
    );
    expect(curve?.kind).toBe('ellipse');
    expect([...start.point, ...end.point]).toEqual([2, 0, 5, 2, 6, 5].map((x) => expect.closeTo(x, 9)));
  });
});

describe('records', () => {
  test('comments, header text, sequence numbers, D exponents and a number cut at column 72', async () => {
    const text = [
      '$$ first',
      'T = HEADER / 1',
      'X = POINT / 9, 9, 9',
      `${'p=point/1.5D+1,'.padEnd(72)}00000040`,
      '$$ between',
      '-2., 0.1'.padStart(72),
      '25',
      'T = END',
    ].join('\r\n');
    expect(await notes(text)).toEqual([]);
    expect(written(await open(text)).match(/CARTESIAN_POINT\('\w.*/g)).toEqual([
      "CARTESIAN_POINT('P',(15.,-2.,0.125));",
    ]);
  });

  test.each([
    [['P = POINT / 1, 2,', 'abc'], 'malformed', 3, 'POINT P: a coordinate must be a number, but is "abc".'],
    [['P = POINT / 1,', '2'], 'malformed', 3, 'ends after 2 parameters'],
    [['P = POINT / 1,, 2'], 'malformed', 2, 'a parameter is empty'],
    [['P = POINT 1, 2, 3'], 'malformed', 2, '"/" must follow'],
    [['P = POINT / 1, 2, 1E999'], 'malformed', 2, 'out of range'],
    [['P = PSET / 999999999, 1, 2, 3'], 'malformed', 2, 'only 3 parameters follow'],
    [['C = CURVE / 1, 1, 0, 1, 0, 0, 0'], 'malformed', 2, 'must ascend'],
    [['C = CURVE / 1, 0, 1, 900, 0, 0, 0'], 'malformed', 2, 'an order must be a whole number from 1 to 65'],
    [['F = FACE / S, 1'], 'malformed', 2, 'the SURF "S" is not defined'],
    [['P = POINT / 1, 2, 3', 'F = FACE / P, 1'], 'malformed', 3, 'POINT P is no SURF'],
    [['P = POINT / 1, 2, 3', 'P = POINT / 1, 2, 4'], 'malformed', 3, 'taken by line 2'],
    [['B = BLOB / 1'], 'malformed', 2, 'no such command'],
    [['C = CIRCLE / 0,0,0, 0, 1,0,0, 0,1,0, 0,90'], 'unusable', 2, 'its radius is 0'],
    [['M = TMAT / 1,0,0, 1,0,0, 0,0,1, 0,0,0'], 'unusable', 2, 'singular'],
    [['C = CURVE / 2, 0,1,2, 2, 0,1,0,0,0,0, 2, 3,1,0,0,0,0'], 'unusable', 2, 'miss each other by up to 2 mm'],
    [['P = POINT / 1, 2, 3,', '4'], 'irregular', 3, 'more parameters'],
    [['P = POINT / 1, 2', '  3'], 'irregular', 3, 'a comma is missing'],
    [[`P = POINT / 1, ${' '.repeat(70)}2, 3`], 'irregular', 2, 'past column 72'],
    [['G = GROUP / 2, G, P', 'P = POINT / 1, 2, 3'], 'irregular', 2, 'defined only later'],
    [['S = BEGINSET'], 'irregular', 2, 'no ENDSET'],
    [['LONG_NAME_1 = POINT / 1, 2, 3'], 'irregular', 2, 'a name should be'],
  ])('%j', async (lines, kind, line, message) => {
    expect(await notes(framed(...lines))).toMatchObject([
      { code: `input.${kind}-record`, line, message: expect.stringContaining(message) },
    ]);
  });

  test('a file that is cut short keeps what it has', async () => {
    const text = vdafsBox().text().split('\n').slice(0, -3).join('\n');
    expect((await notes(text)).map(({ message }) => message)).toContainEqual(expect.stringMatching(/cut short/));
    expect((await draw(await open(text))).area).toBeGreaterThan(2000 - 1e-3);
  });

  test('a TOP whose faces do not meet', async () => {
    const file = vdafsBox();
    file.add('TOP', 1, 'FA10', 1, 'CO3', 0, 1, 'FA20', 1, 'CO13', 0, 1, 0);
    expect(await notes(file.text())).toMatchObject([{ message: expect.stringContaining('up to 10 mm apart') }]);
  });
});
