import { expect, test } from 'vitest';
import { CORE_SCHEMA } from '../express';
import { looksLikeShortNames, parseShortNames } from './short-name-file';
import { LONG_NAMES } from './short-names';

test('each built-in short name stands for an entity of the core schema, and hides none', () => {
  expect([...LONG_NAMES].filter(([short, long]) => !CORE_SCHEMA.entity(long) || CORE_SCHEMA.entity(short))).toEqual([]);
  expect(new Set(LONG_NAMES.values()).size).toBe(LONG_NAMES.size);
});

test.each([
  'HAND_TOOL,HNDTL\nPOWER_TOOL,PWRTL\n',
  'hndtl hand_tool\r\n\r\npwrtl\tpower_tool',
  'Long name;Short name\n"HAND_TOOL";"HNDTL";shop_schema\n"POWER_TOOL";"PWRTL";shop_schema\n;;',
  'Tools, as of 2020\nentity,short\nHAND_TOOL,HNDTL\n-- later\nPOWER_TOOL,PWRTL\nHAND_TOOL,HNDTL',
])('a table is read as people write it: %j', (text) => {
  expect(Object.fromEntries(parseShortNames(text))).toEqual({ HNDTL: 'HAND_TOOL', PWRTL: 'POWER_TOOL' });
  expect(looksLikeShortNames(text)).toBe(true);
});

test('a faulty table is refused with its line, and other lists are not taken for one', () => {
  expect(() => parseShortNames('HAND_TOOL,HNDTL\nPOWER_TOOL')).toThrow('Line 2 is not');
  expect(() => parseShortNames('HAND_TOOL,HT\nHOT_TAP,HT')).toThrow('Line 2 gives HT to HOT_TAP, but HAND_TOOL');
  expect(() => parseShortNames('')).toThrow('no short names');
  expect(['part,count\nhex_bolt,4', 'Dear colleague,\nsee attached'].map(looksLikeShortNames)).toEqual([false, false]);
});

test.each(['CARTESIAN_POINT,CRTPNT\nCENTRE_POINT,CRTPNT', 'CENTRE_POINT,CRTPNT\nCARTESIAN_POINT,CRTPNT'])(
  'a short name that a table gives twice keeps its standard meaning',
  (table) => expect([...parseShortNames(table)]).toEqual([['CRTPNT', 'CARTESIAN_POINT']]),
);
