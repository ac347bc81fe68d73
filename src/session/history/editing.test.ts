import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { usableNames } from '../../query/user-names';
import { Session } from '../session';

const SETTINGS = { level: 1, heuristics: false } as const;

async function open() {
  const session = await Session.open('damaged.stp', readFileSync('public/samples/damaged.stp'));
  const { model } = session.fileNamed();
  const [product] = model.idsNamed('PRODUCT');
  const rename = (name: string) => session.edit(`Call it ${name}`, (editor) => editor.set(product, 'name', name));
  return { session, model, product, rename };
}

test('edits are reviewed, undone and redone', async () => {
  const { session, model, product, rename } = await open();
  expect((await rename('A')).record).toMatchObject({ name: 'edit-1', summary: 'Changed 1 instance.' });
  expect((await rename('A')).record).toBeUndefined();
  await rename('B');
  expect((await session.review(SETTINGS)).changes.map(({ id }) => id)).toEqual([product, product]);
  expect([session.undo(), session.undo(), session.undo()]).toEqual(['Call it B', 'Call it A', undefined]);
  expect(session.modified()).toBeUndefined();
  session.redo();
  expect(model.textOf(product)).toContain("'A'");
  await rename('C');
  expect(session.undoable).toEqual({ undo: 'Call it C', redo: undefined });
});

test('names are undone like any edit, but change no file and stale nothing', async () => {
  const { session, model, product } = await open();
  await session.edit('Name', () => ['Lid', 'radius', 'two words'].forEach((name) => model.names.set(1, name, product)));
  expect(usableNames(session.fileNamed())).toEqual({ lid: product });
  session.undo();
  expect([model.names.size, model.revision, session.modified()]).toEqual([0, 0, undefined]);
});

test('an exception or a cancel leaves the model untouched, whatever was left open', async () => {
  const { session, model, product } = await open();
  const failing = session.edit('Fail', (editor) => {
    editor.set(product, 'name', 'A');
    model.begin();
    editor.set(product, 'name', 5);
  });
  await expect(failing).rejects.toThrow('expected a string');
  const controller = new AbortController();
  const endless = session.edit(
    'Endless',
    function* (editor) {
      model.names.set(1, 'new', editor.create('cartesian_point'));
      for (controller.abort(new Error('Cancelled.')); ;) yield 0;
    },
    { signal: controller.signal },
  );
  await expect(endless).rejects.toThrow('Cancelled.');
  expect([model.depth, model.isModified, model.names.size, session.repairs]).toEqual([0, false, 0, []]);
});

test('undoing a repair keeps later edits, or is refused if one builds on it', async () => {
  const { session, model, product, rename } = await open();
  const { repairs } = await session.repair(SETTINGS);
  const { name, instances } = repairs.find((repair) => repair.name === 'orient-faces') ?? repairs[0];
  await rename('A');
  await session.edit('Label', (editor) => editor.set(instances[0], 'name', 'mine'));
  const before = session.modified();
  await expect(session.undoRepair(name, SETTINGS)).rejects.toThrow('the later edit “Label” builds on it');
  expect(Buffer.from(session.modified()?.bytes ?? []).equals(before?.bytes ?? Buffer.of(0))).toBe(true);
  session.undo();
  const outcome = await session.undoRepair(name, SETTINGS);
  expect(outcome.repairs.map((each) => each.name)).not.toContain(name);
  expect(model.textOf(product)).toContain("'A'");
  session.undo();
  expect(session.repairs.map((each) => each.name)).toContain(name);
});
