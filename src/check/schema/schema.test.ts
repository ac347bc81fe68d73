import { describe, expect, it } from 'vitest';
import { CORE_SCHEMA } from '../../express';
import { compileSchemas } from '../../express/compile';
import { Model } from '../../model/model';
import { SCHEMA_CHECKS, chooseSchema } from './index';

const DESCRIPTION = "FILE_DESCRIPTION((''),'2;1');";
const NAME = "FILE_NAME('','',(''),(''),'','','');";
const header = (schema: string) => `${DESCRIPTION}\n${NAME}\nFILE_SCHEMA(('${schema}'));`;
const read = (data: string, head: string) =>
  Model.read(`ISO-10303-21;\nHEADER;\n${head}\nENDSEC;\nDATA;\n${data}\nENDSEC;\nEND-ISO-10303-21;`);
const compile = (text: string) => compileSchemas([{ name: 'test.exp', text }]).schemas;

function findings(model: Model, supplied = []) {
  const found = [];
  const context = { model, schema: chooseSchema(model, supplied), report: (each) => found.push(each) };
  for (const check of SCHEMA_CHECKS) {
    const before = found.length;
    for (const progress of check.run(context)) expect(progress).toBeLessThanOrEqual(1);
    for (const { code } of found.slice(before)) expect(check.codes.map((each) => each.code)).toContain(code);
  }
  return found;
}

const codes = (found) => found.map((each) => each.code);
const core = (data: string, schema = 'AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }') =>
  findings(read(data, header(schema)));

const POINTS = "#1=CARTESIAN_POINT('',(0.,0.,0.));#2=CARTESIAN_POINT('',(1.,0.,0.));#3=DIRECTION('',(0.,0.,1.));";
const METRE = '#4=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.));';

describe('structure, by the core schema', () => {
  it('passes sound instances', () => {
    const measure = '#5=LENGTH_MEASURE_WITH_UNIT(POSITIVE_LENGTH_MEASURE(1.),#4);';
    expect(core(`${POINTS}${METRE}${measure}#6=AXIS2_PLACEMENT_3D('',#1,#3,$);`)).toEqual([]);
  });

  it.each([
    [
      "VECTOR('',#3)",
      'parameter-count',
      '#9 VECTOR has 2 parameters, but expected 3: name, orientation and magnitude.',
    ],
    ["VECTOR('',$,1.)", 'missing-value', '#9 VECTOR: orientation is $, but a DIRECTION is required.'],
    ["VECTOR('',#3,'1')", 'wrong-type', "#9 VECTOR: magnitude is the string '1', but expected a real."],
    ["VECTOR('',#3,1)", 'integer-for-real', '#9 VECTOR: magnitude is the integer 1, but expected a real.'],
    ["VECTOR('',#3,*)", 'derived-value', 'magnitude is *, but it is not derived'],
    [
      "VECTOR('',#77,1.)",
      'dangling-reference',
      'orientation refers to #77, which does not exist; expected a DIRECTION.',
    ],
    ["VECTOR('',#1,1.)", 'wrong-reference', 'orientation refers to #1, a CARTESIAN_POINT, but expected a DIRECTION.'],
    ["POLYLINE('',(#1,#3))", 'wrong-reference', 'points[2] refers to #3'],
    ["POLYLINE('',(#1))", 'aggregate-size', 'points has 1 element, but expected at least 2.'],
    ["CARTESIAN_POINT('',(1,$))", 'missing-value', 'coordinates[2] is $'],
    ["POLY_LOOP('',(#1,#2,#1))", 'duplicate-element', 'polygon holds #1 twice'],
    [`GEOMETRIC_SET('',(${'#1,'.repeat(20)}#2))`, 'duplicate-element', 'elements holds #1 twice'],
    ['SI_UNIT(*,$,.METER.)', 'unknown-item', 'name is .METER., but expected .METRE.'],
    ['SI_UNIT($,$,.METRE.)', 'derived-value', 'dimensions is $, but expected *, since SI_UNIT derives it.'],
    ['MEASURE_WITH_UNIT(25.4,#4)', 'wrong-type', 'value_component is the real 25.4, but expected LENGTH_MEASURE(…)'],
    ["MEASURE_WITH_UNIT(LABEL('x'),#4)", 'wrong-type', "value_component is LABEL('x')"],
    ['MEASURE_WITH_UNIT(LENGTH_MEASURE(1.),#1)', 'wrong-reference', 'expected a NAMED_UNIT or a DERIVED_UNIT.'],
    ['(NAMED_UNIT(*)LENGTH_UNIT()SI_UNIT($,.METRE.))', 'complex-instance', 'lists NAMED_UNIT before LENGTH_UNIT'],
    ['(LENGTH_UNIT()SI_UNIT($,.METRE.))', 'complex-instance', 'lacks the supertype NAMED_UNIT'],
  ])('finds the fault in %s', (instance, code, message) => {
    const found = core(`${POINTS}${METRE}#9=${instance};`);
    expect(codes(found)).toEqual([`schema.${code}`]);
    expect(found[0].message).toContain(message);
    expect(found[0].instances[0]).toBe(9);
  });

  it('takes both ways in which protocols write the dimensions of an inch', () => {
    const inch = (id: number, dimensions: string) => `#${id}=CONVERSION_BASED_UNIT(${dimensions},'INCH',#5);`;
    const parts = '#5=MEASURE_WITH_UNIT(LENGTH_MEASURE(0.0254),#4);#6=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);';
    expect(core(METRE + parts + inch(7, '*') + inch(8, '#6'))).toEqual([]);
  });

  it('leaves damaged instances and unreadable values to the syntax check', () => {
    expect(core("#1=DIRECTION('',(-1.#IND,0.,0.));#2=VECTOR('' #1);#3=VECTOR('',#1,1.#INF);")).toEqual([]);
  });

  it('gives one limitation for all that it does not cover, and no violation', () => {
    const found = core(`${POINTS}#4=SINE_SPIRAL(1);#5=SINE_SPIRAL();#6=(NAMED_UNIT(*)ODD_UNIT());
      #7=AXIS2_PLACEMENT_3D('',#4,#5,#3);#8=LENGTH_MEASURE_WITH_UNIT(ODD_MEASURE(1.),#6);`);
    expect(found).toMatchObject([{ code: 'schema.not-checked', severity: 'limitation', instances: [4, 6] }]);
    expect(found[0].message).toContain(
      '3 instances went unchecked: the built-in schema does not cover SINE_SPIRAL (2) and',
    );
  });

  it('does not judge a file of another protocol', () => {
    expect(core("#1=DIRECTION('',(0.,0.,0.));#2=LINE();", 'IFC4')).toMatchObject([{ severity: 'limitation' }]);
  });

  it('does not call a reference dangling that the REFERENCE section may define', () => {
    const head = `${header('AP242_X')}ENDSEC;REFERENCE;#3=<other.stp#axis>;`;
    expect(codes(findings(read("#1=VECTOR('',#3,1.);", head)))).toEqual(['schema.not-checked']);
  });

  it('sees edits', () => {
    const model = read(`${POINTS}#9=VECTOR('',#3,1.);`, header('CONFIG_CONTROL_DESIGN'));
    model.begin();
    model.delete(3);
    expect(codes(findings(model))).toEqual(['schema.dangling-reference']);
  });
});

describe('WHERE rules of the core schema', () => {
  const spline = (multiplicities: string, knots: string) =>
    `B_SPLINE_CURVE_WITH_KNOTS('',1,(#1,#2),.UNSPECIFIED.,.F.,.F.,(${multiplicities}),(${knots}),.UNSPECIFIED.)`;

  it.each([
    ["DIRECTION('',(0.,0.));#10=AXIS2_PLACEMENT_3D('',#1,#3,#9)", 'direction.not_zero'],
    ["AXIS2_PLACEMENT_3D('',#1,#3,#3)", 'axis2_placement_3d.axes_not_parallel'],
    ["SPHERICAL_SURFACE('',#10,0.);#10=AXIS2_PLACEMENT_3D('',#1,$,$)", 'positive_length_measure.not_zero'],
    ['MEASURE_WITH_UNIT(POSITIVE_LENGTH_MEASURE(-1.),#4)', 'non_negative_length_measure.not_negative'],
    ['PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(1.),#4)', 'plane_angle_measure_with_unit.unit_is_angle'],
    [spline('2,1', '0.,1.'), 'b_spline_curve_with_knots.knot_count'],
    [spline('3,1', '0.,1.'), 'b_spline_curve_with_knots.unbroken'],
    [spline('2,2', '1.,1.'), 'b_spline_curve_with_knots.knots_ascend'],
    ['CALENDAR_DATE(1900,29,2);#10=CALENDAR_DATE(2000,29,2)', 'calendar_date.real_day'],
  ])('finds the fault in %s', (instance, rule) => {
    expect(core(`${POINTS}${METRE}#9=${instance};`)).toMatchObject([{ code: 'rule.where', rule, instances: [9] }]);
  });

  it('shows the rule and the values that broke it', () => {
    expect(core(`${POINTS}#9=VECTOR('',#3,-2.);`)[0].message).toBe(
      '#9 VECTOR breaks the rule vector.not_negative: magnitude >= 0. Here magnitude is -2.',
    );
  });
});

describe('a supplied schema', () => {
  const shop = compile(`SCHEMA shop;
    TYPE tree = SELECT (branches, code); END_TYPE;
    TYPE branches = LIST OF tree; END_TYPE;
    TYPE code = STRING(3) FIXED; WHERE upper : SELF LIKE '^^^'; END_TYPE;
    ENTITY item; part : OPTIONAL item; END_ENTITY;
    ENTITY kit SUBTYPE OF (item); SELF\\item.part : kit; END_ENTITY;
    ENTITY shelf; n : INTEGER; slots : ARRAY [1:n] OF OPTIONAL tree; END_ENTITY;
    ENTITY application_context; END_ENTITY;
    ENTITY slow; WHERE ends : endless(1); END_ENTITY;
    ENTITY broken; a : ; END_ENTITY;
    FUNCTION endless(n : INTEGER) : BOOLEAN; RETURN (endless(n + 1)); END_FUNCTION;
    END_SCHEMA;`);
  const check = (data: string, name = 'SHOP') => findings(read(data, header(name)), shop);

  it.each([
    ["#1=SHELF(2,($,BRANCHES((CODE('ABC'),BRANCHES(())))));", []],
    ['#1=SHELF(2,($));', ['schema.aggregate-size']],
    ["#1=SHELF(1,(BRANCHES((CODE('abc')))));", ['rule.where']],
    ["#1=SHELF(1,(CODE('ABCD')));", ['schema.width', 'rule.where']],
    ['#1=KIT($);', ['schema.missing-value']],
    ['#1=(ITEM(#2)KIT());#2=ITEM($);', ['schema.wrong-reference']],
    ['#1=(KIT());', ['schema.complex-instance']],
    ['#1=ITEM(#2);#2=GADGET();', ['schema.unknown-entity']],
    ['#1=!PRIVATE();#2=BROKEN(1);', ['schema.not-checked']],
    ["#1=APPCNT();#2=KNMJNT('');", ['schema.not-checked']],
  ])('judges %s', (data, expected) => {
    expect(codes(check(data))).toEqual(expected);
  });

  it('makes one limitation of a rule that does not end', () => {
    expect(check('#1=SLOW();#2=SLOW();')).toMatchObject([
      { code: 'rule.not-evaluated', severity: 'limitation', rule: 'slow.ends', instances: [1, 2] },
    ]);
  });

  it('is used whatever the file says if it is alone, and else by name', () => {
    const both = [...compile('SCHEMA other; END_SCHEMA;'), ...shop];
    expect(check('#1=ITEM($);', 'ELSE')).toMatchObject([{ code: 'schema.not-declared', severity: 'remark' }]);
    expect(chooseSchema(read('', header('Shop { 1 0 }')), both)).toBe(shop[0]);
    expect(chooseSchema(read('', header('ELSE')), both)).toBe(CORE_SCHEMA);
  });
});

describe('header', () => {
  const SCHEMA = "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));";

  it.each([
    [[DESCRIPTION, NAME, SCHEMA, "SECTION_LANGUAGE($,'eng');!OURS(1);"], []],
    [[DESCRIPTION, "FILE_NAME('','',(),(''),'','','');", SCHEMA], [['header.empty-list', 'warning', 4]]],
    [[DESCRIPTION, "FILE_NAME('','',(''),(''),'','',$);", SCHEMA], [['header.invalid-value', 'violation', 4]]],
    [[`FILE_DESCRIPTION(('${'x'.repeat(257)}'),'2;1');`, NAME, SCHEMA], [['header.invalid-value', 'violation', 3]]],
    [[DESCRIPTION, SCHEMA], [['header.entities', 'violation', 3]]],
    [[NAME, DESCRIPTION, SCHEMA], [['header.entities', 'violation', 3]]],
    [[DESCRIPTION, NAME, SCHEMA, 'FILE_INFO();'], [['header.entities', 'violation', 6]]],
  ])('judges header %#', (lines, expected) => {
    expect(findings(read('', lines.join('\n'))).map(({ code, severity, line }) => [code, severity, line])).toEqual(
      expected,
    );
  });
});
