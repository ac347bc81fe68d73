import { gzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { Session } from '../../index';
import { encodeAs } from '../../testing/code-pages';
import { igesFile } from '../../testing/iges-builder';
import { stocked } from '../../testing/library';
import { VdafsBuilder, vdafsBox } from '../../testing/vdafs';
import { runTask } from '../task';
import { sourceDocument } from '../views/text/document';
import { locate } from '../views/text/search';
import { findStepFiles } from './step-files';

const lineOf = (text: string, words: string) => text.split('\n').findIndex((line) => line.includes(words)) + 1;

test('instances and findings lead to the lines of the source', async () => {
  const file = new VdafsBuilder();
  const face = file.planarFace([0, 0, 0], [10, 0, 0], [0, 10, 0]);
  // The surface rises by 1 mm, and leaves its edges behind.
  const text = file.text({ numbered: false }).replace(/0(,\s+0){3}\nCU2/, '1, 0, 0, 0\nCU2');
  const session = await Session.open('part.vda', new TextEncoder().encode(text));
  const { model, translation } = session.fileNamed();
  const [id] = model.idsNamed('ADVANCED_FACE');
  expect(session.describe(id)).toMatchObject({ record: `FACE ${face}`, line: lineOf(text, `${face} = FACE`) });
  expect(session.describe(model.idsNamed('APPLICATION_CONTEXT')[0])?.line).toBeUndefined();

  const [finding] = await session.check({ level: 2, heuristics: false });
  expect(finding.code).toMatch(/^geometry\./);
  expect(text.split('\n')[Number(finding.line) - 1]).toMatch(/= (CURVE|FACE) /);

  const range = translation && (await runTask('', locate(sourceDocument(translation), { instance: id })));
  expect(text.slice(range?.start, range?.end)).toMatch(/^FA\d+ = FACE [^=]*, 0, 1\n$/);
});

test('a folder, an archive and the library take a file by its content', async () => {
  const bytes = vdafsBox().bytes();
  const given = Object.entries({ 'a.dat': bytes, 'b.zip': zipSync({ 'b.vda': bytes }), 'c.md': 'x = 1' });
  const { files } = await findStepFiles(given.map(([path, content]) => ({ path, blob: new Blob([content]) })));
  expect(files.map(({ path }) => path)).toEqual(['a.dat', 'b.zip/b.vda']);

  const { library } = await stocked();
  const name = { repository: 'stock', model: 'box' };
  const { findings } = await library.import(name, 'box.vda.gz', gzipSync(bytes));
  expect(findings.map(({ code }) => code)).toContain('input.translated');
  const exported = await library.export(name);
  expect(exported.name).toBe('box.stp');
  expect(new TextDecoder().decode(exported.bytes)).toMatch(/^ISO-10303-21;/);
});

test.each([
  ['utf-8', 'Gehäuse 零件', undefined],
  ['windows-1252', 'Gehäuse – 5 €', undefined],
  ['windows-1251', 'Корпус насоса', undefined],
  ['gbk', '减速器壳体', undefined],
  ['shift_jis', 'フランジ', undefined],
  ['windows-1250', 'Łożysko', 'windows-1250'],
])('names in %s come through a translation', async (written, name, encoding) => {
  const raw = Buffer.from(encodeAs(written, name)).toString('latin1');
  const iges = igesFile((file) => {
    const property = file.part(406, [1, raw], { form: 15 });
    file.add(108, [0, 0, 1, 0, file.rectangle(0, 0, 1, 2), 0, 0, 0, 0, 0, 1, property], { form: 1 });
  }).text();
  const vdafs = vdafsBox()
    .text()
    .replace(/Steplens tests */, (old) => raw.padEnd(old.length));
  const isGuess = encoding === undefined && written !== 'utf-8';
  for (const text of [iges, vdafs]) {
    const session = await Session.open('part', Buffer.from(text, 'latin1'), { encoding });
    const { model } = session.fileNamed();
    const names = model.idsNamed('ADVANCED_FACE').map((id) => model.get(id).records[0].values[0]);
    expect([session.summary.exporter, ...names]).toContain(name);
    expect(session.encoding).toBe(written);
    const findings = await session.check({ level: 0, heuristics: false });
    expect(findings.some(({ message }) => message.includes(`read as ${written}`))).toBe(isGuess);
  }
});
