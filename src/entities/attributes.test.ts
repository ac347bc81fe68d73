import { expect, test } from 'vitest';
import { CORE_SCHEMA } from '../express/schemas/built-in';
import { Model } from '../model/model';
import { formatRecord } from '../part21/format';
import { ENTITIES, positionsOf } from './attributes';
import { Entity } from './entity';
import { partialRecord, record, ref } from './records';

const schema = CORE_SCHEMA;
const inCore = Object.keys(ENTITIES).filter((name) => schema.entity(name));

test('the core schema has most of the entities of the table', () => {
  expect(inCore.length / Object.keys(ENTITIES).length).toBeGreaterThan(0.8);
});

test.each(inCore)('%s has the attributes and the supertype that the core schema gives it', (name) => {
  const [{ parameters }] = schema.layoutOf({ names: [name], complex: false }).records;
  const declared = parameters.map(({ original }) => original.name.replaceAll('_', '').toLowerCase());
  // An attribute that is inherited twice under one name has a prefix the second time.
  const expected = declared.map((each, i) => (declared.indexOf(each) < i ? expect.stringMatching(`.${each}$`) : each));
  expect(Object.keys(positionsOf(name)).map((key) => key.toLowerCase())).toEqual(expected);
  const supertype = schema.entity(ENTITIES[name][0]);
  if (supertype) expect([...schema.entity(name).lineage]).toContain(supertype);
});

test('records are written in the order of Part 21, whatever the order in the code', () => {
  const edge = { sameSense: false, edgeGeometry: ref(3), edgeEnd: ref(2), edgeStart: ref(1) };
  expect(formatRecord(record('EDGE_CURVE', edge))).toBe("EDGE_CURVE('',#1,#2,#3,.F.)");
  expect(formatRecord(partialRecord('EDGE_CURVE', edge))).toBe('EDGE_CURVE(#3,.F.)');
  expect(formatRecord(record('ORGANIZATION', { id: null, description: null }))).toBe("ORGANIZATION($,'',$)");
});

test('an attribute has one name in the simple and in the complex form', () => {
  const model = Model.read(`ISO-10303-21;HEADER;ENDSEC;DATA;
    #1=EDGE_CURVE('',#7,#8,#9,.F.);
    #2=(EDGE(#7,#8)EDGE_CURVE(#9,.F.)REPRESENTATION_ITEM(''));
    ENDSEC;END-ISO-10303-21;`);
  for (const id of [1, 2]) {
    const edge = Entity.read(model, id, 'EDGE_CURVE');
    expect([edge.ref('edgeEnd'), edge.ref('edgeGeometry'), edge.flag('sameSense')]).toEqual([8, 9, false]);
  }
});
