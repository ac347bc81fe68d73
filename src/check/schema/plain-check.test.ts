import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { Session } from '../../index';
import * as tokens from '../../part21/tokens';
import { inMixedLayout, warmUpModel } from '../../testing/warm-up-model';

const LINES = inMixedLayout(warmUpModel().text()).split(/(?<=;\n)/);
const TOKEN = /#\d+|'[^']*'|\.\w+\.|[-+.\dE]+|[$*(),]|\w+/g;
const REPLACEMENTS =
  `$ * #1 #2 #70 #999999 1 1. 1.E 1.E999 1e2 .5 - '' 'a''b' 'é' '\\' .T. .U. .t. .X. () (()) (#1,#1) (1.) ( ) ,
  REAL(1.) "0F" /**/ point`.split(/\s+/);

afterEach(() => vi.restoreAllMocks());

async function findingsIn(text: string) {
  const session = await Session.open('part.stp', new TextEncoder().encode(text));
  return (await session.check(1)).filter(({ code }) => /^(syntax|schema)\./.test(code));
}

test('instances that pass by their tokens get the same findings as when they are decoded', async () => {
  const change = fc.tuple(fc.nat(LINES.length - 12), fc.nat(), fc.constantFrom('', ...REPLACEMENTS));
  const property = fc.asyncProperty(fc.array(change, { minLength: 400, maxLength: 400 }), async (changes) => {
    const lines = [...LINES];
    for (const [line, pick, replacement] of changes) {
      const text = lines[line + 8];
      const found = [...text.matchAll(TOKEN)].slice(1);
      const token = found[pick % found.length];
      if (token) lines[line + 8] = text.slice(0, token.index) + replacement + text.slice(token.index + token[0].length);
    }
    const spy = vi.spyOn(tokens, 'tokenize');
    const quick = await findingsIn(lines.join(''));
    expect(spy.mock.results.filter(({ value }) => value > 0).length).toBeGreaterThan(LINES.length);
    spy.mockReturnValue(0);
    const thorough = await findingsIn(lines.join(''));
    spy.mockRestore();
    expect(thorough.length).toBeGreaterThan(100);
    expect(quick).toEqual(thorough);
  });
  await fc.assert(property, { seed: 3, numRuns: 8, endOnFailure: true });
});
