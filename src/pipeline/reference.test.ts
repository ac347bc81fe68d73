import { expect, test } from 'vitest';
import { CHECKS, CODES } from '../check/catalogue';
import { referencePage } from './reference';

test('docs/reference.md lists every code and repair', async () => {
  await expect(referencePage()).toMatchFileSnapshot('../../docs/reference.md');
});

test('codes are well formed, and none has two definitions', () => {
  const families = 'input|syntax|header|schema|rule|topology|geometry|structure|property|quality|mesh';
  for (const code of CODES.keys()) expect(code).toMatch(new RegExp(`^(${families})\\.[a-z]+(-[a-z]+)*$`));
  for (const code of CHECKS.flatMap((check) => check.codes)) expect(CODES.get(code.code)).toBe(code);
});
