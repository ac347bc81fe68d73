import fc from 'fast-check';
import { expect, it } from 'vitest';
import { atOnce } from '../../base/work';
import { CORE_SCHEMA } from '../../express';
import { Model } from '../../model/model';
import { PlainTokens } from '../plain-tokens';
import { STRUCTURE_CHECK } from './structure';

const HEAD = "ISO-10303-21;HEADER;FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;\n";
const DATA = `#1=CARTESIAN_POINT('a',(0.,-1.5E-3,2.));
#2 = DIRECTION ( '', ( 0., 1. ) ) ;
#3=AXIS2_PLACEMENT_3D('',#1,/* axis */#2,$);
#4=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.));
#5=GEOMETRIC_SET('',(#1,#6));
#6=B_SPLINE_CURVE('',1,(#1,#1),.UNSPECIFIED.,.F.,.U.);
`;
const PIECES = ['', ..."(),;'$*#.1269ETe- \n\\é", ',1.', ',#1', '()', 'E999', '/*', '/**/'];
const read = (data: string) => Model.read(`${HEAD}${data}ENDSEC;END-ISO-10303-21;`);

function findings(model: Model) {
  const found = [];
  atOnce(STRUCTURE_CHECK.run({ model, schema: CORE_SCHEMA, report: (each) => found.push(each) }));
  return found;
}

it('reads plain instances without the decoder', () => {
  const tokens = new PlainTokens(read(DATA).file);
  for (let row = 0; row < 6; row++) expect(tokens.read(row)).toBe(true);
});

it('passes nothing in which the decoder or the full check finds a fault', () => {
  const damage = fc.tuple(fc.nat(DATA.length), fc.nat(2), fc.constantFrom(...PIECES));
  const property = fc.property(damage, ([at, cut, piece]) => {
    const model = read(DATA.slice(0, at) + piece + DATA.slice(at + cut));
    const tokens = new PlainTokens(model.file);
    for (let row = 0; row < model.file.table.count; row++)
      if (tokens.read(row)) model.file.decode(row, (kind) => expect.unreachable(kind));
    const proved = findings(model);
    // An edit leaves every instance to the full check.
    model.begin();
    model.insert({ id: 7777777, complex: false, records: [{ name: 'POINT', values: [''] }] });
    expect(proved).toEqual(findings(model));
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});
