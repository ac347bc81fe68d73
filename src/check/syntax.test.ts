import { expect, test } from 'vitest';
import { Session } from '../index';
import { box } from '../testing/solids';
import { part } from '../testing/step-builder';

const SOUND = part((step) => step.solid(box(step))).text();
const NAMED = "#1=CARTESIAN_POINT('',";
const named = (name) => [NAMED, `#1=CARTESIAN_POINT(${name},`];

const section = (name, schema = 'AUTOMOTIVE_DESIGN') => `DATA('${name}',('${schema}'));`;

/** The code, a change that trips it, and a like one that is legal. */
test.each([
  ['malformed-instance', named('$ $'), named("'' /* '' */")],
  ['malformed-value', named('1.#INF'), named('$')],
  ['loose-spelling', [NAMED, NAMED.toLowerCase()], named("'lower case'")],
  ['malformed-string', named("'it's'"), named("'it''s'")],
  ['raw-characters', named("'ä'"), named("'\\X\\E4'")],
  ['missing-semicolon', [';\n#2=', '\n#2='], [';\n#2=', '\n;#2=']],
  ['duplicate-id', ['#2=', '#1=A();#2='], ['#2=', '#01000=A();#2=']],
  ['stray-text', ['#2=', 'note;#2='], ['#2=', '/* note; */#2=']],
  ['open-comment', ['#2=', '/* note\n#2='], ['#2=', '/* note\n*/#2=']],
  ['outside-text', ['ISO-', 'Subject: ISO-'], ['ISO-', '/* Subject: */ISO-']],
  ['missing-keyword', ['DATA;', ''], ['DATA;', 'DATA ;']],
  ['skipped-section', ['DATA;', 'REFERENCE;#900=<a.stp#b>;ENDSEC;DATA;'], ['DATA;', 'REFERENCE;ENDSEC;DATA;']],
  ['outside-text', ['ISO-', 'It begins at ISO-10303-21; see below\nISO-'], ['ISO-', '\nISO-']],
  ['data-section', ['DATA;', `${section('a')}ENDSEC;DATA;`], ['DATA;', `${section('a')}ENDSEC;${section('b')}`]],
  ['data-section', ['DATA;', `${section('a')}ENDSEC;${section('a')}`], ['DATA;', 'DATA /* one */ ;']],
  ['data-section', ['DATA;', section('a', 'OTHER')], ['DATA;', section("it''s /*", 'automotive_design { 1 }')]],
  [
    'data-section',
    ['DATA;', "DATA('a',('AUTOMOTIVE_DESIGN'),7);"],
    ['DATA;', "DATA ( 'a' ,\n( 'AUTOMOTIVE_DESIGN' ) ) ;"],
  ],
  ['broken-anchor', ['DATA;', 'ANCHOR;<a>=#900;ENDSEC;DATA;'], ['DATA;', 'ANCHOR;<a>=#1;ENDSEC;DATA;']],
  ['zero-id', ['#2=', '#0=A();#2='], ['#2=', '#0900=A();#2=']],
  ['truncated', ['END-ISO-10303-21;\n', ''], ['END-ISO-10303-21;\n', 'END-ISO-10303-21;']],
])('syntax.%s', async (name, fault, nearMiss) => {
  const findings = async ([from, to]) => {
    const session = await Session.open('part.stp', Buffer.from(SOUND.replace(from, () => to)));
    return (await session.check({ level: 0, heuristics: false })).filter(({ code }) => code.startsWith('syntax.'));
  };
  expect(await findings(fault)).toMatchObject([
    { code: `syntax.${name}`, line: expect.any(Number), column: expect.any(Number) },
  ]);
  expect(await findings(nearMiss)).toEqual([]);
});

test.each([
  [SOUND, ['syntax.outside-text', 'syntax.second-model']],
  ['SIGNATURE;\nMFoGCS', ['syntax.skipped-section', 'syntax.truncated']],
])('what follows the end is not passed as sound (%#)', async (trailer, codes) => {
  const session = await Session.open('part.stp', Buffer.from(SOUND + trailer));
  expect((await session.check({ level: 0, heuristics: false })).map(({ code }) => code).sort()).toEqual(codes);
});
