import { describe, expect, it } from 'vitest';
import { compileSchemas } from '../../express/compile';
import { Model } from '../../model/model';
import { sumOfTotals } from '../check';
import { GLOBAL_CHECK } from './global';
import { SCHEMA_CHECKS } from './index';

function check(declarations: string, data: string, checks = SCHEMA_CHECKS.slice(1)) {
  const { schemas, diagnostics } = compileSchemas([{ name: 's.exp', text: `SCHEMA s; ${declarations} END_SCHEMA;` }]);
  expect(diagnostics.filter((each) => each.severity === 'error')).toEqual([]);
  const model = Model.read(`ISO-10303-21;HEADER;FILE_SCHEMA(('S'));ENDSEC;DATA;${data}ENDSEC;END-ISO-10303-21;`);
  const found = [];
  const context = { model, schema: schemas[0], ruleTotals: sumOfTotals([]), report: (each) => found.push(each) };
  const pauses = checks.flatMap((each) => [...each.run(context)]).length;
  const brief = found.map(({ code, rule, instances }) => [code, rule, ...instances].filter(Boolean).join(' '));
  return { found, brief, pauses, totals: context.ruleTotals };
}

it('checks UNIQUE across subtypes, by instance, and not on absent values', () => {
  const { brief, found, totals } = check(
    `ENTITY maker; END_ENTITY; ENTITY screw SUBTYPE OF (part); END_ENTITY;
     ENTITY part; code : OPTIONAL STRING; made : maker; UNIQUE ur1 : code, made; END_ENTITY;`,
    "#1=MAKER();#2=MAKER();#3=PART('a',#1);#4=PART('a',#2);#5=SCREW('a',#1);#6=PART($,#1);#7=PART($,#1);",
  );
  expect(brief).toEqual(['rule.unique part.ur1 5 3']);
  expect(found[0].message).toContain("#3 also has code 'a' and made #1.");
  expect(totals).toEqual({ passed: 2, failed: 1, unknown: 2, notEvaluated: 0 });
});

it('checks the bounds of INVERSE attributes', () => {
  const { brief } = check(
    `ENTITY door; knobs : LIST OF knob; END_ENTITY;
     ENTITY knob; INVERSE single : door FOR knobs; uses : BAG [0:2] OF door FOR knobs; END_ENTITY;`,
    '#1=KNOB();#2=KNOB();#3=KNOB();#4=KNOB();#5=DOOR((#2,#3,#4,#4,#4));#6=DOOR((#3));',
  );
  expect(brief).toEqual(['rule.inverse knob.single 1', 'rule.inverse knob.single 3 5 6', 'rule.inverse knob.uses 4 5']);
});

it('checks ABSTRACT and ONEOF', () => {
  const { brief } = check(
    `ENTITY pet ABSTRACT SUPERTYPE OF (ONEOF (cat, dog)); END_ENTITY;
     ENTITY cat SUBTYPE OF (pet); END_ENTITY; ENTITY dog SUBTYPE OF (pet); END_ENTITY;`,
    '#1=PET();#2=CAT();#3=(CAT()DOG()PET());',
  );
  expect(brief).toEqual(['schema.illegal-combination 1', 'schema.illegal-combination 3']);
});

it('applies the rules of a nested select to what has no other way in', () => {
  const { brief } = check(
    `ENTITY a; n : INTEGER; END_ENTITY; ENTITY b; n : INTEGER; END_ENTITY; ENTITY holder; held : outer; END_ENTITY;
     TYPE inner = SELECT (a, b); WHERE positive : SELF.n > 0; END_TYPE;
     TYPE middle = SELECT (inner); END_TYPE; TYPE outer = SELECT (middle, b); END_TYPE;`,
    '#1=A(0);#2=B(0);#3=A(1);#4=HOLDER(#1);#5=HOLDER(#2);#6=HOLDER(#3);',
  );
  expect(brief).toEqual(['rule.where inner.positive 4']);
});

it('lets a rule pass, but not fail, beside an entity that the schema lacks', () => {
  const { brief, totals } = check(
    "ENTITY dot; WHERE SIZEOF(USEDIN(SELF, '')) > 0; END_ENTITY; ENTITY dash; start : dot; END_ENTITY;",
    '#1=DOT();#2=DOT();#3=DASH(#1);#4=PAINT(#1,#2);',
  );
  expect(brief).toEqual(['schema.unknown-entity 4']);
  expect(totals).toMatchObject({ passed: 1, failed: 0, notEvaluated: 1 });
});

it('only warns of a listed word in capitals', () => {
  const { found } = check(
    "TYPE side = STRING; WHERE SELF IN ['left', 'right']; END_TYPE; ENTITY hand; which : side; END_ENTITY;",
    "#1=HAND('left');#2=HAND('LEFT');#3=HAND('up');",
  );
  expect(found.map((each) => each.severity)).toEqual(['warning', 'violation']);
});

describe('global rules', () => {
  const rule = (body: string) => `ENTITY item; n : INTEGER; END_ENTITY;
    FUNCTION total(items : SET OF item) : INTEGER; LOCAL sum : INTEGER := 0; END_LOCAL;
      REPEAT i := 1 TO SIZEOF(items); sum := sum + items[i].n; END_REPEAT; RETURN (sum); END_FUNCTION;
    RULE r FOR (item); ${body} END_RULE;`;
  const NONE_NEGATIVE = 'SIZEOF(QUERY(x <* item | x.n < 0)) = 0';

  it('name the offenders', () => {
    const { brief } = check(
      rule(`WHERE a : ${NONE_NEGATIVE}; b : total(item) = 0; c : (SIZEOF(item) = 3) AND (${NONE_NEGATIVE});
        d : ((${NONE_NEGATIVE}) OR TRUE) AND FALSE; e : total(item) = -2;`),
      '#1=ITEM(-1);#2=ITEM(1);#3=ITEM(-2);',
    );
    expect(brief).toEqual(['rule.global r.a 1 3', 'rule.global r.b', 'rule.global r.c 1 3', 'rule.global r.d']);
  });

  it('can fail beside a faulty instance, but not pass', () => {
    const totals = (data: string) => check(rule(`WHERE ${NONE_NEGATIVE};`), data).totals;
    expect(totals("#1=ITEM('x');#2=ITEM(-1);")).toMatchObject({ failed: 1 });
    expect(totals("#1=ITEM('x');#2=ITEM(1);")).toMatchObject({ passed: 0, notEvaluated: 1 });
  });

  it('can pass beside an entity that the schema lacks, but not fail by it', () => {
    const unused = "SIZEOF(QUERY(x <* item | SIZEOF(USEDIN(x, '')) = 0))";
    const { totals } = check(rule(`WHERE a : ${unused} < 2; b : ${unused} = 0;`), '#1=ITEM(1);#2=PAINT(#1);');
    expect(totals).toMatchObject({ passed: 1, failed: 0, notEvaluated: 1 });
  });

  it('end in a limitation if they never would', () => {
    const { brief, pauses } = check(rule('REPEAT WHILE TRUE; ; END_REPEAT; WHERE FALSE;'), '', [GLOBAL_CHECK]);
    expect(brief).toEqual(['rule.not-evaluated r.1']);
    expect(pauses).toBeGreaterThan(100);
  });

  it.each([NONE_NEGATIVE, 'total(item) > 0'])('pause within %s', (clause) => {
    const data = Array.from({ length: 50_000 }, (_, i) => `#${i + 1}=ITEM(1);`).join('\n');
    const { brief, pauses } = check(rule(`WHERE ${clause};`), data, [GLOBAL_CHECK]);
    expect(brief).toEqual([]);
    expect(pauses).toBeGreaterThan(2);
  });
});
