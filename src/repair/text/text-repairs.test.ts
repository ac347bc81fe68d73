import { expect, test } from 'vitest';
import { Session } from '../../index';
import { box } from '../../testing/solids';
import { part } from '../../testing/step-builder';

const SETTINGS = { level: 2, heuristics: false };
const SOUND = part((step) => step.solid(box(step))).text();
const withData = (text) => SOUND.replace('DATA;\n', `DATA;\n${text}\n`);

async function repaired(text, names?) {
  const session = await Session.open('part.stp', new TextEncoder().encode(text));
  const outcome = await session.repair({ ...SETTINGS, names });
  const bytes = session.modified()?.bytes;
  return { ...outcome, session, text: bytes && new TextDecoder().decode(bytes) };
}

const NAME_LINE = /FILE_NAME.*\n/;
const DAMAGE = {
  'a keyword in small letters': ['fix-syntax', (text) => text.replace('CLOSED_SHELL', 'closed_shell')],
  'a real with no point': ['fix-syntax', (text) => text.replace('(10.,', '(1e1,')],
  'an integer for a real': ['fix-syntax', (text) => text.replace('(10.,', '(10,')],
  'a missing semicolon': ['fix-syntax', (text) => text.replace(');\n#5=', ')\n#5=')],
  'stray text': ['fix-syntax', (text) => text.replace('#5=', 'oops;\n#5=')],
  'an instance written twice': ['fix-syntax', (text) => text.replace(/#5=.*\n/, '$&$&')],
  'no DATA keyword': ['fix-syntax', (text) => text.replace('DATA;\n', '')],
  'no ENDSEC': ['fix-syntax', (text) => text.replace('ENDSEC;\nEND', 'END')],
  'no first keyword': ['fix-syntax', (text) => text.replace('ISO-10303-21;\n', '')],
  'a header out of order': ['fix-header', (text) => text.replace(/(FILE_NAME.*\n)(FILE_SCHEMA.*\n)/, '$2$1')],
  'a header entity twice': ['fix-header', (text) => text.replace(NAME_LINE, '$&$&')],
  'a header parameter too few': ['fix-header', (text) => text.replace("'Steplens','');", "'Steplens');")],
  'a string for a list': ['fix-header', (text) => text.replace("('Steplens')", "'Steplens'")],
  'a missing name': ['fill-names', (text) => text.replace("CLOSED_SHELL('',", 'CLOSED_SHELL($,')],
  'a repeated member': ['remove-repeated-members', (text) => text.replace(/(=PRODUCT\(.*)(#\d+)/, '$1$2,$2')],
};

test.each(Object.entries(DAMAGE))(
  '%s is mended, back to the very bytes of the sound file',
  async (_, [name, damage]) => {
    expect(await repaired(damage(SOUND))).toMatchObject({
      repairs: [{ name }],
      rolledBack: [],
      findings: [],
      text: SOUND,
    });
  },
);

test('a number in a select gets its type name where only one can be meant', async () => {
  const line = /#\d+(?==LINE)/.exec(SOUND)[0];
  const trimmed = (from, to) => `#900=TRIMMED_CURVE('',${line},(${from}),(${to}),.T.,.PARAMETER.);`;
  const { text } = await repaired(withData(trimmed('0', '2.5')));
  expect(text).toBe(withData(trimmed('PARAMETER_VALUE(0.)', 'PARAMETER_VALUE(2.5)')));
  const measure = withData("#900=VALUE_REPRESENTATION_ITEM('',2.5);");
  expect(await repaired(measure)).toMatchObject({ repairs: [], findings: [{ code: 'schema.wrong-type' }] });
});

test('several data sections get the names that they lack', async () => {
  const { text, findings } = await repaired(SOUND.replace('#5=', 'ENDSEC;\nDATA;\n#5='));
  expect([text.match(/^DATA.*/gm), findings]).toEqual([
    [1, 2].map((n) => `DATA('section ${n}',('AUTOMOTIVE_DESIGN'));`),
    [],
  ]);
});

test('a complex instance of a great many parts is no more work than its length', async () => {
  const parts = Array.from({ length: 20_000 }, (_, k) => `A${100_000 + k}()`).join('');
  const { repairs } = await repaired(withData(`#900=(${parts});`), ['fill-names']);
  expect(repairs).toEqual([]);
});

test('a file with no header gets one, with the schema that its data names', async () => {
  const { text, findings } = await repaired(SOUND.replace(/^[^]*DATA;\n/, ''));
  expect(findings).toEqual([]);
  expect(text).toMatch(
    /^ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION.*\nFILE_NAME.*\nFILE_SCHEMA\(\('AUTOMOTIVE_DESIGN'\)\);\nENDSEC;\nDATA;\n#1=/,
  );
});

test.each([
  ['is sound', SOUND],
  ['has a value that cannot be read', withData("#900=cartesian_point('',(1.2.3,0.,0.));")],
  ['defines an instance in two ways', withData("#900=DIRECTION('',(1.,0.));\n#900=DIRECTION('',(0.,1.));")],
  ['repeats a member of a list', withData("#900=POLYLINE('',(#1,#3,#1));")],
])('a file that %s is left alone', async (_, text) => {
  expect(await repaired(text)).toMatchObject({ repairs: [], rolledBack: [], text: undefined });
});

test.each([
  ['fix-syntax', SOUND.replace("PRODUCT('part'", "PRODUCT('Maß'"), "'Ma\\X2\\00DF\\X0\\'"],
  ['fix-header', SOUND.replace("('Steplens')", '()'), "(''),('Steplens')"],
])('what is only worth a warning waits until %s is named', async (name, text, mended) => {
  expect((await repaired(text)).text).toBeUndefined();
  expect((await repaired(text, [name])).text).toContain(mended);
});

test('a review shows a change of the header as text', async () => {
  const { session } = await repaired(SOUND.replace("'2;1'", '$'));
  expect((await session.review(SETTINGS)).changes).toEqual([
    {
      id: undefined,
      repair: 'fix-header',
      before: expect.stringContaining('$'),
      after: expect.stringContaining('2;1'),
    },
  ]);
});

test('purge deletes loose geometry with all that only it used, and nothing else', async () => {
  const loose = withData("#900=VECTOR('',#901,1.);\n#901=DIRECTION('',(1.,0.,0.));\n#902=LINE('',#1,#900);");
  expect((await repaired(loose)).text).toBeUndefined();
  expect((await repaired(loose, ['purge'])).text).toBe(SOUND);
  expect((await repaired(withData('#900=UNKNOWN_THING(#1);'), ['purge'])).text).toBeUndefined();
});

test('purge refuses where references could not be read', async () => {
  const { text, rolledBack } = await repaired(withData("#900=LINE('' #901);\n#901=DIRECTION('',(1.,0.,0.));"), [
    'purge',
  ]);
  expect(text).toBeUndefined();
  expect(rolledBack[0].summary).toMatch(/#900 is malformed/);
});

test('merge-duplicates leaves each point and direction once, and the shape as it was', async () => {
  const { text, session, findings } = await repaired(SOUND, ['merge-duplicates']);
  const values = (source) => source.match(/=(CARTESIAN_POINT|DIRECTION).*/g);
  expect(values(text)).toEqual([...new Set(values(SOUND))]);
  expect(findings).toEqual([]);
  expect((await session.review(SETTINGS)).properties.after.volume).toBeCloseTo(6000, 6);
  expect((await repaired(text, ['merge-duplicates'])).text).toBeUndefined();
});

test('anonymise blanks people and leaves parts their names', async () => {
  const personal = withData(
    "#900=PERSON('ada','Lovelace','Ada',$,$,$);\n#901=ORGANIZATION($,'Engines','Engines');",
  ).replace(NAME_LINE, "FILE_NAME('/users/ada/part.stp','',('Ada'),('Engines'),'CAD','CAD','Ada');\n");
  const { text, findings } = await repaired(personal, ['anonymise']);
  expect(text).not.toMatch(/\bada\b|Lovelace|Engines/i);
  expect(text).toContain("FILE_NAME('part.stp','',(''),(''),'CAD','CAD','');");
  expect(text).toContain("PRODUCT('part'");
  expect(findings).toEqual([]);
  expect((await repaired(text, ['anonymise'])).text).toBeUndefined();
});

test('an optional description that is omitted stays so', async () => {
  expect(await repaired(SOUND.replace("'part','part',''", "'part','part',$"), ['fill-names'])).toMatchObject({
    repairs: [],
  });
});
