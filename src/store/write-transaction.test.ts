import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { A, B, nameIn, rename, stocked, storedName } from '../testing/library';

const refused = (promise, code) => expect(promise).rejects.toMatchObject({ code });

/** Starts a write transaction, and returns once it has to wait. */
async function waiting(library, models, signal?) {
  let pending;
  const model = await new Promise((onWait) => (pending = library.beginWrite(models, { onWait, signal })));
  return { model, pending };
}

test('a second writer waits and then sees the commit; readers see nothing before it', async () => {
  const { library, other } = await stocked();
  const first = await library.beginWrite([A, B]);
  await rename(first.session(B), 'mine');
  const { model, pending } = await waiting(other, [B]);
  expect([model, await storedName(other, B)]).toEqual([B, 'nail']);
  expect(await first.commit()).toMatchObject([{ ...B, versions: [{}, { version: 2 }] }]);
  expect(nameIn((await pending).session(B))).toBe('mine');
  await refused(first.commit(), 'nesting');
});

test('giving up a wait frees the models that were already taken', async () => {
  const { library, other } = await stocked();
  const first = await library.beginWrite([B]);
  const controller = new AbortController();
  const { pending } = await waiting(other, [A, B], controller.signal);
  controller.abort(new Error('Enough'));
  await expect(pending).rejects.toThrow('Enough');
  await refused(other.beginWrite([A, { ...A, model: 'missing' }]), 'not-found');
  await first.abort();
  const onWait = vi.fn();
  await other.beginWrite([A, B, A], { onWait });
  expect(onWait).not.toHaveBeenCalled();
});

test('writers that name the models in opposite orders all finish, and lose no update', async () => {
  const { library, other } = await stocked();
  const write = async (client, models) => {
    for (let round = 0; round < 5; round++) {
      const transaction = await client.beginWrite(models);
      for (const session of models.map((model) => transaction.session(model)))
        await rename(session, `${nameIn(session)}+`);
      await transaction.commit();
    }
  };
  await Promise.all([write(library, [A, B]), write(other, [B, A])]);
  for (const model of [A, B]) expect(await storedName(library, model)).toBe(`nail${'+'.repeat(10)}`);
});

test('a write transaction nests in nothing', async () => {
  const { library } = await stocked();
  const session = await library.open(A);
  await session.edit('Outer', () => refused(library.beginWrite([{ ...A, session }]), 'nesting'));
  const transaction = await library.beginWrite([{ ...A, session }]);
  await refused(library.beginWrite([B]), 'nesting');
  await refused(library.delete(B), 'nesting');
  await session.edit('Unfinished', () => refused(transaction.commit(), 'nesting'));
  expect(await transaction.commit()).toEqual([]);
});

test('a session that is given must be up to date, and may make a new model', async () => {
  const { library, other } = await stocked();
  const session = await library.open(A);
  await other.save(A, await other.open(A));
  await refused(library.beginWrite([{ ...A, session }]), 'conflict');
  const copy = { repository: 'copies', model: 'a' };
  await (await library.beginWrite([{ ...copy, session }])).commit();
  expect((await library.save(copy, session)).version).toBe(2);
});

test.each([
  [new DOMException('Over quota', 'QuotaExceededError'), 'storage-full'],
  [new Error('The disk is gone'), 'storage-failed'],
])('a failed commit stores nothing and keeps the edits: %s', async (error, code) => {
  const { library, other, store } = await stocked();
  const transaction = await library.beginWrite([A, B]);
  transaction.begin();
  for (const model of [A, B]) await rename(transaction.session(model), 'kept');
  vi.spyOn(store, 'commit').mockRejectedValueOnce(error);
  await refused(transaction.commitAll(), code);
  expect([transaction.depth, await storedName(other, A), await storedName(other, B)]).toEqual([2, 'nail', 'nail']);
  await transaction.release();
  await library.save(A, transaction.session(A));
  expect(await storedName(other, A)).toBe('kept');
});

test('nested commits and aborts agree with a stack of plain states', async () => {
  const steps = fc.constantFrom('a', 'b', 'name', 'begin', 'begin', 'commit', 'abort', 'commitAll', 'abortAll');
  const property = fc.asyncProperty(fc.array(steps, { minLength: 12, maxLength: 24 }), async (script) => {
    const { library, other } = await stocked();
    const stateOf = ([a, b]) => ({ a: nameIn(a), b: nameIn(b), name: a.fileNamed().model.names.get(1, 'it') });
    let stored = { a: 'nail', b: 'nail', name: undefined };
    let [state, stack, transaction] = [stored, [], undefined];
    for (const [index, step] of script.entries()) {
      if (stack.length === 0) [transaction, stack] = [await library.beginWrite([A, B]), [{ state, edits: 0 }]];
      const sessions = [A, B].map((model) => transaction.session(model));
      if (step === 'a' || step === 'b') {
        await rename(sessions[Number(step === 'b')], `name ${index}`);
        state = { ...state, [step]: `name ${index}` };
      } else if (step === 'name') {
        state = { ...state, name: (index % 3) + 1 };
        sessions[0].fileNamed().model.names.set(1, 'it', state.name);
      } else if (step === 'begin') {
        transaction.begin();
        stack.push({ state, edits: sessions[0].repairs.length });
      } else {
        await transaction[step]();
        const [before] = stack.splice(step.endsWith('All') ? 0 : -1);
        if (step.startsWith('abort')) {
          state = before.state;
          expect(sessions[0].repairs).toHaveLength(before.edits);
        } else if (stack.length === 0) stored = state;
      }
      expect([transaction.depth, stateOf(sessions)]).toEqual([stack.length, state]);
      expect(stateOf([await other.open(A), await other.open(B)])).toEqual(stored);
    }
  });
  await fc.assert(property, { seed: 9, numRuns: 25 });
});
