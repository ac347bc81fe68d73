import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { COLOUR_NAMES, DEFAULT_COLOURS, isConfiguration, readConfiguration } from './configuration';

const encode = (text: string) => new TextEncoder().encode(text);

/** The data begins on line 8. */
const file = (data: string, schema = 'LV_CONFIGURATION') =>
  encode(`ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('Not LV_CONFIGURATION by this line'),'1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('${schema}'));
ENDSEC;
DATA;
${data}
ENDSEC;
END-ISO-10303-21;`);

it('ships the default colours as a configuration file', () => {
  const bytes = readFileSync(new URL('../../public/lv_cfg.stp', import.meta.url));
  const black = Object.fromEntries(COLOUR_NAMES.map((name) => [name, [0, 0, 0]]));
  expect(isConfiguration(bytes)).toBe(true);
  expect(readConfiguration(bytes, black)).toEqual({ colours: DEFAULT_COLOURS, findings: [] });
});

it('knows a configuration by its schema alone', () => {
  expect(isConfiguration(file('', 'lv_configuration'))).toBe(true);
  expect(isConfiguration(file('', 'AUTOMOTIVE_DESIGN'))).toBe(false);
  expect(isConfiguration(encode(''))).toBe(false);
  expect(isConfiguration(Uint8Array.from({ length: 50_000 }, (_, i) => i * 37))).toBe(false);
});

it('reports a bad colour with rule and line, keeps its value, and takes the others', () => {
  const data = "#1=COLOUR_RGB('mark',0.,1.5,0.);\n#2=COLOUR_RGB('sky',0.,0.,1.);\n#3=COLOUR_RGB('border',1.,0.,0.);";
  const { colours, findings } = readConfiguration(file(data), DEFAULT_COLOURS);
  expect(colours).toEqual({ ...DEFAULT_COLOURS, border: [1, 0, 0] });
  expect(findings).toMatchObject([
    { code: 'rule.where', rule: 'colour_rgb.wr2', line: 8, message: expect.stringContaining('green is 1.5') },
    {
      code: 'rule.where',
      rule: 'colour_specification.wr1',
      line: 9,
      message: expect.stringContaining("name is 'sky'"),
    },
  ]);
});

it.each([
  ["COLOUR_RGB('mark',0.,0.)", 'schema.parameter-count'],
  ["COLOUR_RGB('mark',0.,$,0.)", 'schema.missing-value'],
  ["COLOUR_RGB('mark',0.,1.#IND,0.)", 'syntax.malformed-value'],
  ["COLOUR_RGB('mark',0. 0.,0.)", 'syntax.malformed-instance'],
  ["COLOR_RGB('mark',0.,0.,0.)", 'schema.unknown-entity'],
])('keeps the colour for %s', (instance, code) => {
  const result = readConfiguration(file(`#1=${instance};`), DEFAULT_COLOURS);
  expect(result).toMatchObject({ colours: DEFAULT_COLOURS, findings: [{ code, line: 8 }] });
});

it('takes a colour whose numbers only lack their point, and one written as a complex instance', () => {
  const data = "#1=COLOUR_RGB('mark',1,0.,.5);#2=(COLOUR()COLOUR_RGB(0.,1.,0.)COLOUR_SPECIFICATION('border'));";
  const { colours, findings } = readConfiguration(file(data), DEFAULT_COLOURS);
  expect(colours).toMatchObject({ mark: [1, 0, 0.5], border: [0, 1, 0] });
  expect(findings.map((each) => each.code)).toEqual(['syntax.loose-spelling', 'schema.integer-for-real']);
});
