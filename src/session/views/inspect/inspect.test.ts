import { expect, test } from 'vitest';
import { CORE_SCHEMA } from '../../../express';
import { Model } from '../../../model/model';
import { Scene } from '../../../shape/assembly/scene';
import { Shapes } from '../../../shape/shapes';
import { SAMPLES } from '../../../testing/samples';
import { fieldsOf } from './fields';
import { placementsOf } from './occurrences';
import { entityCounts } from './overview';
import { pageOf, shown } from './values';

const read = (data: string) => Model.read(`ISO-10303-21;HEADER;ENDSEC;DATA;${data}ENDSEC;`);
const valuesOf = (model: Model, id: number) =>
  Object.fromEntries(fieldsOf(model, CORE_SCHEMA, id).map((field) => [field.name, shown(model, field.read())]));

test('complex, faulty and unknown instances show all their parameters', () => {
  const model = read("#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));#2=VERTEX_POINT('',#9,3);#3=ODD(#2);");
  expect(valuesOf(model, 1)).toMatchObject({ prefix: { text: '.MILLI.' }, name: { text: '.METRE.' } });
  expect(valuesOf(model, 2)).toMatchObject({
    vertex_geometry: { id: 9, entity: undefined },
    'vertex_point 3': { text: '3' },
    'Used by': { items: [{ id: 3 }] },
  });
  expect(valuesOf(model, 3)['odd 1']).toMatchObject({ entity: 'vertex_point' });
});

test('a list within a list is read page by page', () => {
  const model = read(`#1=ODD(((1),(${Array.from({ length: 250 }, (_, index) => index)})));`);
  const [field] = fieldsOf(model, CORE_SCHEMA, 1);
  expect(shown(model, field.read())).toMatchObject({ items: [{ text: '(1)' }, { size: 250, items: { length: 4 } }] });
  expect(pageOf(model, field.read(), [1], 4)).toHaveLength(100);
  expect(pageOf(model, field.read(), [1], 249)).toEqual([{ kind: 'text', text: '249' }]);
});

test('counts follow edits', () => {
  const model = read('#1=A();#2=B();');
  model.begin();
  model.delete(1);
  model.create('B', []);
  expect(entityCounts(model)).toEqual([{ entity: 'b', count: 2 }]);
});

test('a product stands for all its occurrences, and an occurrence for itself', () => {
  const model = Model.read(SAMPLES['assembly.stp']().text());
  const shapes = Shapes.of(model);
  const scene = new Scene(shapes);
  const parts = (id: number) => placementsOf(scene, shapes, id).map((index) => scene.placements[index].path.at(-1));
  const [nut] = model.idsNamed('PRODUCT').filter((id) => model.textOf(id)?.includes('Nut'));
  expect(parts(nut)).toEqual(['Nut', 'Nut', 'Nut', 'Nut']);
  for (const entity of ['NEXT_ASSEMBLY_USAGE_OCCURRENCE', 'CONTEXT_DEPENDENT_SHAPE_REPRESENTATION'])
    expect(parts(Math.max(...model.idsNamed(entity)))).toEqual(['Stud', 'Nut']);
  expect(parts(model.idsNamed('CARTESIAN_POINT')[0])).toEqual([]);
});
