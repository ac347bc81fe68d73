import { describe, expect, test } from 'vitest';
import { Session } from '../../index';
import { draw, open, shapeFindings } from '../../testing/measure';
import { box } from '../../testing/solids';
import { NAME, StepBuilder, VARIANTS, idOf, part } from '../../testing/step-builder';

const brick = (step, name = 'brick') => step.product(name, [step.solid(box(step, 1, 2, 3))]);
/** A quarter turn about z, 10 along x: the brick then lies from (8, 0, 0) to (10, 1, 3). */
const turned = (step) => step.placement([10, 0, 0], [0, 0, 1], [0, 1, 0]);
const codesOf = async (session) => (await shapeFindings(session)).map((finding) => finding.code);

function expectBox({ box: found }, corners, { scale = 1, offset = [0, 0, 0] } = {}) {
  [...found.min, ...found.max].forEach((value, i) =>
    expect((value - offset[i % 3]) / scale).toBeCloseTo(corners[i], 4),
  );
}

describe.each(Object.entries(VARIANTS))('placing a component, %s', (_, variant) => {
  test.each([
    ['by a relationship', (step, ...link) => step.place(...link), []],
    ['by a mapped item', (step, ...link) => step.map(...link), []],
    [
      'with the representations reversed',
      (step, ...link) => step.place(...link, { reversed: true }),
      ['structure.reversed-link'],
    ],
    [
      'with the placements swapped',
      (step, ...link) => step.place(...link, { swapped: true }),
      ['structure.reversed-link'],
    ],
  ])('%s', async (_, link, codes) => {
    const step = new StepBuilder(variant);
    link(step, step.product('top'), brick(step), turned(step));
    const drawn = await draw(step);
    expectBox(drawn, [8, 0, 0, 10, 1, 3], variant);
    expect(drawn.scene.placements.map((placement) => placement.path)).toEqual([['top', 'brick']]);
    expect(await codesOf(drawn.session)).toEqual(codes);
  });

  test('in other units than its assembly', async () => {
    const step = new StepBuilder({ ...variant, inchesAndDegrees: !variant.inchesAndDegrees });
    const child = brick(step);
    step.variant = variant;
    step.place(step.product('top'), child, turned(step));
    expectBox(await draw(step), [8, 0, 0, 10, 1, 3], variant);
  });

  test('scaled and mirrored', async () => {
    const step = new StepBuilder(variant);
    const axes = [step.direction([1, 0, 0]), step.direction([0, -1, 0])];
    step.map(
      step.product('top'),
      brick(step),
      step.item('CARTESIAN_TRANSFORMATION_OPERATOR_3D', NAME, NAME, ...axes, step.point([5, 0, 0]), 2, '$'),
    );
    const drawn = await draw(step);
    expectBox(drawn, [5, -4, 0, 7, 0, 6], variant);
    expect(drawn.volume / (variant.scale ?? 1) ** 3).toBeCloseTo(48, 2);
  });
});

/** Two bricks in a pair, and the pair twice. */
function nested() {
  const step = new StepBuilder();
  const [top, pair, child] = [step.product('top'), step.product('pair'), brick(step)];
  const inner = [0, 5].map((x) => step.place(pair, child, step.placement([x, 0, 0])));
  const outer = [0, 7].map((y) => step.place(top, pair, step.placement([0, y, 0])));
  return {
    step,
    top,
    child,
    inner,
    outer,
    solid: step.all('MANIFOLD_SOLID_BREP')[0],
    faces: step.all('ADVANCED_FACE'),
  };
}

describe('product structure', () => {
  test('a part that is used again is meshed once', async () => {
    const drawn = await draw(nested().step);
    expect([drawn.meshes.length, drawn.scene.placements.length]).toEqual([1, 4]);
    expectBox(drawn, [0, 0, 0, 6, 9, 3]);
  });

  test('several roots, and an assembly with a shape of its own, are all shown', async () => {
    const step = new StepBuilder();
    step.place(brick(step, 'frame'), brick(step), turned(step));
    brick(step, 'spare');
    expect((await draw(step)).scene.placements.map(({ path }) => path.join('/'))).toEqual([
      'frame',
      'frame/brick',
      'spare',
    ]);
  });

  test.each([false, true])('a shape behind a plain relationship is drawn once, reversed: %s', async (reversed) => {
    const step = new StepBuilder();
    const solid = step.solid(box(step));
    const { representation } = step.product('part');
    for (let copy = 0; copy < 2; copy++) {
      const sides = [representation, step.item('ADVANCED_BREP_SHAPE_REPRESENTATION', [solid], step.context())];
      step.item('SHAPE_REPRESENTATION_RELATIONSHIP', NAME, ...(reversed ? sides.reverse() : sides));
    }
    const drawn = await draw(step);
    expect(drawn.volume).toBeCloseTo(6000);
    expect(await codesOf(drawn.session)).toEqual([]);
  });

  test.each([false, true])(
    'a solid with no product is shown in its units, in a representation: %s',
    async (represented) => {
      const step = new StepBuilder({ inchesAndDegrees: true });
      const [solid, context] = [step.solid(box(step)), step.context()];
      if (represented) step.item('ADVANCED_BREP_SHAPE_REPRESENTATION', [solid], context);
      const drawn = await draw(step);
      expect(drawn.volume).toBeCloseTo(6000);
      expect(await codesOf(drawn.session)).toEqual(['structure.no-product']);
    },
  );

  test('datum planes are neither drawn nor called orphans', async () => {
    const step = part((step) => step.solid(box(step)));
    step.item('CONSTRUCTIVE_GEOMETRY_REPRESENTATION', [step.sheet(box(step).slice(0, 1))], step.context());
    const drawn = await draw(step);
    expect([drawn.meshes.length, await codesOf(drawn.session)]).toEqual([1, []]);
  });

  test('an occurrence with no placement is drawn in place and reported', async () => {
    const step = new StepBuilder();
    step.usage(step.product('top'), brick(step));
    const drawn = await draw(step);
    expectBox(drawn, [0, 0, 0, 1, 2, 3]);
    expect(await codesOf(drawn.session)).toEqual(['structure.unplaced-occurrence']);
  });

  test('one usage may place its part several times', async () => {
    const step = new StepBuilder();
    const [top, child] = [step.product('top'), brick(step)];
    for (const x of [0, 5]) step.place(top, child, step.placement([x, 0, 0]));
    const [first, second] = step.all('CONTEXT_DEPENDENT_SHAPE_REPRESENTATION');
    step.args(second)[1] = step.args(first)[1];
    step.records[idOf(step.all('NEXT_ASSEMBLY_USAGE_OCCURRENCE')[1]) - 1].type = 'PRODUCT_DEFINITION_USAGE';
    const drawn = await draw(step);
    expectBox(drawn, [0, 0, 0, 6, 2, 3]);
    expect([drawn.scene.placements.length, await codesOf(drawn.session)]).toEqual([2, []]);
  });

  test('a shape of an unknown type is a limitation, not a silence', async () => {
    expect(await codesOf(part((step) => step.item('SCULPTURED_SOLID')))).toEqual(['mesh.not-drawn']);
  });

  test('a cycle ends, and is an error', async () => {
    const step = new StepBuilder();
    const [a, b] = [brick(step, 'a'), brick(step, 'b')];
    step.place(a, b, turned(step));
    step.place(b, a, turned(step));
    const drawn = await draw(step);
    expect([drawn.scene.placements.length, await codesOf(drawn.session)]).toEqual([2, ['structure.assembly-cycle']]);
  });

  test('a shape with no units is taken as millimetres, and says so', async () => {
    const step = part((step) => step.solid(box(step)));
    step.args(step.all('SHAPE_REPRESENTATION')[0])[2] = step.add('GEOMETRIC_REPRESENTATION_CONTEXT', NAME, NAME, '3');
    const drawn = await draw(step);
    expect(drawn.volume).toBeCloseTo(6000);
    expect(await codesOf(drawn.session)).toEqual(['structure.no-units']);
  });

  test('curves and points are drawn as a wire body', async () => {
    const arc = (step) =>
      step.item(
        'TRIMMED_CURVE',
        step.circle([0, 0, 0], 5),
        [step.point([5, 0, 0])],
        [step.point([0, 5, 0])],
        true,
        '.CARTESIAN.',
      );
    const [mesh] = (await draw(part((step) => step.item('GEOMETRIC_CURVE_SET', [arc(step), step.point([1, 1, 9])]))))
      .meshes;
    expect([mesh.kind, mesh.edges[0].role, mesh.vertexIds.length]).toEqual(['wire', 'wire', 1]);
    expect(mesh.bounds.map((x, i) => Math.round(x + mesh.origin[i % 3]) + 0)).toEqual([0, 0, 0, 5, 5, 9]);
  });

  test('what cannot be evaluated is a limitation that names it', async () => {
    const block = (step) => step.item('BLOCK', step.placement(), 1, 1, 1);
    const step = part((step) =>
      step.item('CSG_SOLID', step.item('BOOLEAN_RESULT', '.DIFFERENCE.', block(step), block(step))),
    );
    const [found] = await shapeFindings((await draw(step)).session, 1);
    expect(found).toMatchObject({ code: 'mesh.not-drawn', severity: 'limitation' });
    expect(found.instances[0]).toBe(idOf(step.all('BOOLEAN_RESULT')[0]));
  });
});

describe('appearance', () => {
  const [RED, GREEN, BLUE] = [[1, 0, 0, 1], [0, 1, 0, 1], [0, 0, 1, 1]]; // prettier-ignore
  const rgb = (colour) => colour.slice(0, 3);
  const inContext = (step, colour, item, context) =>
    step.item(
      'CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM',
      [step.style(rgb(colour))],
      item,
      step.all('STYLED_ITEM')[0],
      context,
    );

  test('the most specific style wins, and an override beats its base wherever it stands', async () => {
    const { step, solid, faces } = nested();
    const override = step.item('OVER_RIDING_STYLED_ITEM', [step.style(rgb(BLUE))], faces[1], '$');
    step.args(override)[3] = step.colour(faces[1], rgb(GREEN));
    step.colour(faces[0], rgb(GREEN), 0.25);
    step.colour(solid, rgb(RED));
    const [mesh] = (await draw(step)).meshes;
    expect(mesh.faces.slice(0, 3).map((face) => face.colour)).toEqual([[0, 1, 0, 0.75], BLUE, RED]);
  });

  test('a style in context colours that occurrence alone', async () => {
    const { step, solid, child, inner, outer } = nested();
    step.colour(solid, rgb(RED));
    inContext(step, GREEN, child.representation, [outer[1], inner[0]]);
    inContext(step, BLUE, solid, [inner[1]]);
    const { scene, meshes } = await draw(step);
    expect(scene.placements.map((placement) => placement.colour)).toEqual([undefined, BLUE, GREEN, BLUE]);
    expect(meshes).toHaveLength(1);
  });

  test('a face coloured in one occurrence keeps its colour in the others', async () => {
    const { step, solid, faces, inner, outer } = nested();
    step.colour(solid, rgb(RED));
    inContext(step, GREEN, faces[0], [outer[0], inner[1]]);
    const { scene, meshes } = await draw(step);
    expect(scene.placements.map(({ body }) => meshes[body].faces[0].colour)).toEqual([RED, GREEN, RED, RED]);
  });

  test('named colours, and bytes for channels', async () => {
    const { step, faces } = nested();
    step.colour(faces[0], [0, 0, 0]);
    step.args(step.all('FILL_AREA_STYLE_COLOUR')[0])[1] = step.add('DRAUGHTING_PRE_DEFINED_COLOUR', "'cyan'");
    step.colour(faces[1], [255, 51, 0]);
    const { meshes, session } = await draw(step);
    expect(meshes[0].faces.slice(0, 2).map((face) => face.colour)).toEqual([[0, 1, 1, 1], [1, 0.2, 0, 1]]); // prettier-ignore
    expect(await codesOf(session)).toEqual(['structure.colour-out-of-range']);
  });

  test('invisibility hides styled items and layers, which stay listed', async () => {
    const step = new StepBuilder();
    const solids = [0, 1, 2].map(() => step.solid(box(step)));
    step.product('part', solids);
    const face = step.all('ADVANCED_FACE').at(-1);
    const layer = step.add('PRESENTATION_LAYER_ASSIGNMENT', "'tools'", NAME, [solids[1], face]);
    step.add('INVISIBILITY', [step.colour(solids[0], rgb(RED)), layer]);
    const { scene, meshes } = await draw(step);
    expect(scene.placements.map((placement) => placement.hidden)).toEqual([true, true, false]);
    expect(meshes[2].faces.filter((each) => each.hidden).map((each) => each.id)).toEqual([idOf(face)]);
    expect(scene.layers).toMatchObject([{ name: 'tools', hidden: true, items: [solids[1], face].map(idOf) }]);
  });
});

describe('assemblies over several files', () => {
  function holder(...names) {
    const step = new StepBuilder();
    const top = step.product('top');
    for (const name of names) {
      const child = step.product('child');
      step.external(child, name);
      step.place(top, child, turned(step));
    }
    return step;
  }
  const fileSet = (files) => ({ paths: Object.keys(files), read: async (path) => files[path].bytes() });
  const leaf = (size = 1) => part((step) => step.solid(box(step, size, 2, 3)));

  test('parts are found by base name in any case, through sub-assemblies', async () => {
    const session = await open(holder('C:\\work\\SUB.STP'));
    const loaded = await session.loadParts(
      fileSet({ 'a/sub.stp': holder('leaf.stp'), 'a/leaf.stp': leaf(), 'leaf.stp': leaf(9), 'other.stp': leaf() }),
    );
    const drawn = await draw(session);
    expect(loaded).toEqual(['a/sub.stp', 'a/leaf.stp']);
    expectBox(drawn, [9, 8, 0, 10, 10, 3]);
    expect([drawn.meshes[0].file, drawn.scene.missingFiles, await codesOf(session)]).toEqual(['a/leaf.stp', [], []]);
  });

  test('a missing part is named, and can be added later', async () => {
    const session = await open(holder('one.stp', 'two.stp'));
    await session.loadParts(fileSet({ 'one.stp': leaf() }));
    expect((await session.scene()).missingFiles).toEqual(['two.stp']);
    expect(await shapeFindings(session)).toMatchObject([
      { code: 'structure.missing-part-file', message: expect.stringContaining('two.stp') },
    ]);
    await session.loadParts(fileSet({ 'two.stp': leaf() }));
    expect([(await draw(session)).meshes.length, await codesOf(session)]).toEqual([2, []]);
  });

  test('a finding in a part names its file', async () => {
    const session = await open(holder('open.stp'));
    await session.loadParts(fileSet({ 'open.stp': part((step) => step.solid(box(step).slice(1))) }));
    const [found] = await shapeFindings(session);
    expect(found).toMatchObject({ code: 'topology.free-edge', file: 'open.stp' });
    expect(session.elementsOf(found.instances, found.file).edges).toHaveLength(4);
  });

  test('a file that includes itself ends', async () => {
    const session = await Session.open('self.stp', holder('self.stp').bytes());
    expect(await codesOf(session)).toEqual(['structure.assembly-cycle']);
  });
});
