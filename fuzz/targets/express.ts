import { Session, compileSchemas, decodeSource, htmlListing } from '../../src/index';
import { PEOPLE_SCHEMA } from '../../src/testing/people';
import { requireNoFault } from '../faults';
import { call, expand, words } from '../mutate/grammar';
import type { Grammar } from '../mutate/grammar';
import { mutateInstances } from '../mutate/instances';
import { mutateSource } from '../mutate/source';
import type { Random } from '../random';
import { PEOPLE_FILE, PEOPLE_GRAMMAR } from '../seeds/people';
import { productFile, shapeFile } from '../seeds/step';
import { encode } from '../target';
import type { Case, Target } from '../target';
import { check, inspect, repair } from './steps';

const CORE = Object.values(
  import.meta.glob<string>('../../src/express/schemas/core/*.exp', { query: '?raw', import: 'default', eager: true }),
).join('\n');

const IN_ALGORITHM: Grammar = {
  ...PEOPLE_GRAMMAR,
  variable: words('a b list_of set_of text n'),
  name: words('«variable» «variable» k male gender.female'),
  call: [...PEOPLE_GRAMMAR.call, call('f', 2), call('inner', 1)],
  statement: [...PEOPLE_GRAMMAR.statement, 'RETURN («value»);', 'p(a, «value»);'],
};
const IN_ENTITY: Grammar = {
  ...PEOPLE_GRAMMAR,
  name: words('SELF name members scores traits heats members[1] traits[1] traits[2] extra k male'),
  call: [...PEOPLE_GRAMMAR.call, call('f', 2)],
};
const IN_RULE: Grammar = { ...IN_ENTITY, name: words('person dog club person[1] dog[1] k') };

const CLUB = `
DERIVE extra : «type» := «value»; more : «type» := «value»;
UNIQUE ur1 : «attribute», extra;
WHERE wr1 : «condition»; wr2 : «condition»; wr3 : f(«value», «value») = «value»; wr4 : f(members, SELF) = more;`;

const ALGORITHMS = `
FUNCTION f (a : GENERIC : t; b : GENERIC) : GENERIC : t;
  FUNCTION inner (x : GENERIC) : «type»; RETURN (x); END_FUNCTION;
  LOCAL list_of : LIST OF GENERIC := [a, b]; set_of : SET OF GENERIC := []; text : STRING := 'ab'; n : «type» := «value»; END_LOCAL;
  «statement» «statement» «statement»
  RETURN («value»);
END_FUNCTION;
PROCEDURE p (VAR a : GENERIC; b : GENERIC); a := [a, b]; END_PROCEDURE;`;

const RULES = `
RULE r FOR (person, dog, club);
WHERE wr1 : «condition»; wr2 : SIZEOF(QUERY(x <* person | SIZEOF(QUERY(y <* «name» | x«qualifier» :=: y«qualifier»)) > 0)) = 0;
END_RULE;
SUBTYPE_CONSTRAINT kinds FOR person; TOTAL_OVER («entity», «entity»); ONEOF («entity», «entity») ANDOR «entity»; END_SUBTYPE_CONSTRAINT;
ENTITY pup ABSTRACT SUPERTYPE SUBTYPE OF («entity», dog); SELF\\dog.puppies RENAMED litter : «type»;
INVERSE owners : BAG [0:?] OF «entity» FOR «attribute»; END_ENTITY;
TYPE any_one = EXTENSIBLE SELECT («entity», trait); END_TYPE;
TYPE other = SELECT BASED_ON any_one WITH («entity», hue); WHERE wr1 : EXISTS(SELF); END_TYPE;
TYPE hue = EXTENSIBLE ENUMERATION OF (red); END_TYPE;
TYPE shade = ENUMERATION BASED_ON hue WITH (pink); END_TYPE;
END_SCHEMA;
SCHEMA kennels; USE FROM people_and_dogs (dog AS hound, other); REFERENCE FROM people_and_dogs (f, k); END_SCHEMA;`;

function people(random: Random): Case {
  const constants = expand('CONSTANT k : «type» := «value»; END_CONSTANT;', { ...IN_ENTITY, name: ['k', '1'] }, random);
  const schema = PEOPLE_SCHEMA.replace('TYPE gender', (next) => `${constants}\n${next}`)
    .replace(/heats : .*/, (heats) => heats + expand(CLUB, IN_ENTITY, random))
    .replace('END_SCHEMA;', () => expand(ALGORITHMS, IN_ALGORITHM, random) + expand(RULES, IN_RULE, random));
  return {
    'case.exp': encode(random.chance(0.5) ? schema : mutateSource(schema, random)),
    'case.stp': encode(random.chance(0.7) ? PEOPLE_FILE : mutateInstances(PEOPLE_FILE, random)),
  };
}

function core(random: Random): Case {
  const schema = random.mutate(`SCHEMA automotive_design;\n${CORE}\nEND_SCHEMA;`, mutateSource);
  return { 'case.exp': encode(schema), 'case.stp': encode(random.pick([shapeFile, productFile])(random)) };
}

export const express: Target = {
  make: (random) => (random.chance(0.9) ? people : core)(random),
  async run({ 'case.exp': bytes, 'case.stp': data }) {
    const sources = [{ name: 'case.exp', text: decodeSource(bytes) }];
    const compilation = compileSchemas(sources, { logInterfaced: true, skipTypeCheck: bytes.length % 2 === 0 });
    requireNoFault(compilation.diagnostics);
    htmlListing(sources, compilation);
    const session = await Session.open('case.stp', data, { schemas: compilation.schemas });
    await check(session, 3);
    inspect(session);
    if (bytes.length % 8 === 0) await repair(session, false);
    return compilation.schemas.length > 0;
  },
};
