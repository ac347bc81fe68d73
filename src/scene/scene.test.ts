import { gzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { atOnce } from '../base/work';
import { readIges } from '../formats/iges/reader';
import { DEFAULT_QUALITY } from '../mesh/quality';
import { Session } from '../session/session';
import { rig } from '../testing/assemblies';
import { IgesBuilder } from '../testing/iges-builder';
import { frustumShell, solid } from '../testing/iges-solids';
import { box } from '../testing/solids';
import { StepBuilder, idOf, part } from '../testing/step-builder';
import { meshScene } from './mesh-scene';
import { ReaderNeeded, UnreadableFile } from './read-model';
import { SceneFiles } from './scene-files';

const open = (...given: Parameters<typeof SceneFiles.open>) => atOnce(SceneFiles.open(...given));
const block = () => part((step) => step.solid(box(step)));

function holderOf(file: string): Uint8Array {
  const step = new StepBuilder();
  const [top, absent] = [step.product('top'), step.product('block')];
  step.external(absent, file);
  step.place(top, absent, step.placement([5, 0, 0]));
  return step.bytes();
}

test('gives the meshes of a session, under a tree with local transforms', async () => {
  const bytes = rig().bytes();
  const { roots, meshes, warnings } = atOnce(meshScene(open('rig.stp.gz', gzipSync(bytes))));
  expect(meshes).toEqual(await (await Session.open('rig.stp', bytes)).mesh(DEFAULT_QUALITY));
  expect(warnings).toEqual([]);
  const spare = roots[0].children.findLast(({ name }) => name === 'pair');
  expect(spare?.matrix.slice(12, 15)).toEqual([0, 30, 0]);
  expect(spare?.children.map(({ name, matrix }) => `${name} ${matrix[12]}`)).toEqual(['brick 0', 'brick 15', 'pin 30']);
  expect(meshes[spare?.children[2].children[0].mesh ?? -1].faces[0].colour).toEqual([0, 0, 0.5, 0.5]);
});

test('finds the assembly in a zip', () => {
  const zip = zipSync({ 'block.stp': block().bytes(), 'top.stp': holderOf('C:\\cad\\BLOCK.stp') });
  const { roots, meshes, warnings } = atOnce(meshScene(open('all.zip', zip)));
  expect([roots[0].name, meshes.map(({ file }) => file), warnings]).toEqual(['top', ['block.stp'], []]);
});

test('asks for a part file, and says why it is missing', () => {
  const files = open('top.stp', holderOf('block.stp'));
  expect(files.wanted).toEqual([{ name: 'block.stp', holder: 'top.stp' }]);
  atOnce(files.add('block.stp', new Uint8Array()));
  expect(files.wanted).toEqual([]);
  expect(atOnce(meshScene(files)).warnings[0].message).toMatch(/block\.stp, which could not be read\. .*empty/);
});

test('names a face that is not drawn', () => {
  const step = block();
  const [face] = step.all('ADVANCED_FACE');
  step.args(face)[1] = ['#99999'];
  const { warnings } = atOnce(meshScene(open('block.stp', step.bytes())));
  expect(warnings.map(({ instances }) => instances)).toContainEqual([idOf(face)]);
});

test('reads IGES only with its reader, and refuses what is no model', () => {
  const iges = new IgesBuilder();
  solid(iges, frustumShell(iges, 5, 5, 10));
  expect(() => open('pin.igs', iges.bytes())).toThrow(ReaderNeeded);
  expect(atOnce(meshScene(open('pin.igs', iges.bytes(), { readers: { IGES: readIges } }))).meshes).toHaveLength(1);
  expect(() => open('page.stp', new TextEncoder().encode('<html></html>'))).toThrow(UnreadableFile);
});
