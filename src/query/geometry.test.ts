import { expect, test } from 'vitest';
import { runQuery } from '../index';
import { open } from '../testing/measure';
import { cylinder } from '../testing/solids';
import { part } from '../testing/step-builder';

const { PI } = Math;

test.each([{}, { inchesAndDegrees: true }])('sizes are exact and in millimetres: %j', async (variant) => {
  const session = await open(part((step) => step.solid(cylinder(step, 3, 10)), variant));
  const expectColumn = async (from, select, figures) => {
    const { rows } = await runQuery(session, { from, select, orderBy: select });
    expect(rows.flat()).toEqual(figures.map((figure) => figure && expect.closeTo(figure, 3)));
  };
  await expectColumn('advanced_face', 'area(SELF)', [9 * PI, 9 * PI, 60 * PI]);
  await expectColumn('closed_shell', 'area(SELF)', [78 * PI]);
  await expectColumn('manifold_solid_brep', 'area(SELF)', [78 * PI]);
  await expectColumn('manifold_solid_brep', 'volume(SELF)', [90 * PI]);
  await expectColumn('edge_curve', 'length(SELF)', [10, 6 * PI, 6 * PI]);
  await expectColumn('edge_loop', 'length(SELF)', [6 * PI, 6 * PI, 12 * PI + 10]);
  await expectColumn('cylindrical_surface', 'mm(radius)', [3]);
  await expectColumn('cylindrical_surface', 'area(SELF)', [null]);
  await expectColumn('closed_shell', 'volume(cfs_faces[1])', [null]);
});
