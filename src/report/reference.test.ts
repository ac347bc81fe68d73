import { expect, test } from 'vitest';
import { CHECKS, CODES } from '../check/catalogue';
import { REPAIRS } from '../repair/catalogue';
import { referencePage } from './reference';

test('the manual lists every code and repair', async () => {
  await expect(referencePage()).toMatchFileSnapshot('../../docs/reference/findings.md');
});

test('every code says how it comes about and what to do, and names only repairs that exist', () => {
  const names = REPAIRS.map((repair) => repair.name);
  for (const { code, cause, remedy } of CODES.values()) {
    expect([cause, remedy], code).toEqual([expect.any(String), expect.any(String)]);
    for (const [, name] of remedy.matchAll(/`([a-z][a-z-]+)`/g)) expect(names, code).toContain(name);
  }
});

test('all 17 criteria of erroneous data in ISO 10303-59 are covered, and at least 25 others', () => {
  const erroneous = `open_edge_loop open_closed_shell disconnected_face_set inconsistent_adjacent_face_normals
    erroneous_b_spline_curve_definition erroneous_b_spline_surface_definition inconsistent_curve_transition_code
    inconsistent_surface_transition_code inconsistent_edge_and_curve_directions inconsistent_face_and_surface_normals
    inconsistent_face_and_closed_shell_normals intersecting_loops_in_face wrongly_placed_loop intersecting_shells_in_solid
    solid_with_wrong_number_of_voids wrongly_oriented_void wrongly_placed_void`.split(/\s+/);
  const covered = new Set([...CODES.values()].flatMap((code) => code.part59 ?? []));
  expect(erroneous.filter((name) => !covered.has(name))).toEqual([]);
  expect(covered.size - erroneous.length).toBeGreaterThanOrEqual(25);
});

test('codes are well formed, and none has two definitions', () => {
  const families = 'input|syntax|header|schema|rule|topology|geometry|structure|property|quality|mesh';
  for (const code of CODES.keys()) expect(code).toMatch(new RegExp(`^(${families})\\.[a-z]+(-[a-z]+)*$`));
  for (const code of CHECKS.flatMap((check) => check.codes)) expect(CODES.get(code.code)).toBe(code);
});
