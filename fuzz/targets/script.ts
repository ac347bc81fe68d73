import { SCRIPTS, ScriptError, Session, runScript } from '../../src/index';
import { BUILT_INS, CONSTANTS } from '../../src/script/built-ins';
import { rig } from '../../src/testing/assemblies';
import { PEOPLE_SCHEMA, openPeople } from '../../src/testing/people';
import { requireNoFault, unlessRefused } from '../faults';
import { call, expand, words } from '../mutate/grammar';
import type { Grammar } from '../mutate/grammar';
import { mutateSource } from '../mutate/source';
import { PEOPLE_GRAMMAR } from '../seeds/people';
import { decode, encode } from '../target';
import type { Target } from '../target';
import { check, requireWellFormed } from './steps';

/** A script may loop for ever. Its limit has to end it. */
const TIME_LIMIT = 0.3;

const BUILT_IN_CALLS = [...BUILT_INS].map(([name, { least, results }]) => {
  const parameters = Array.from({ length: least }, (_, at) => (results?.includes(at) ? '«variable»' : '«leaf»'));
  return `${name}(${parameters.join(', ')})`;
});

const GRAMMAR: Grammar = {
  ...PEOPLE_GRAMMAR,
  variable: words('a a b b pet team list_of text'),
  name: words('«variable» «variable» «variable» #4 #20 #30 src::«entity» trg::«entity» male k'),
  ofClub: words('name members scores traits heats'),
  option: [...CONSTANTS.keys()],
  format: words(String.raw`%s %s %d %*d %.*f %999999999s %.200e %#x %c %g %-05o \x41\777 %`),
  call: [
    ...PEOPLE_GRAMMAR.call,
    ...[call('f', 1), call('years', 1), call('mm', 2), call('area', 1), '(«name» IS src::«entity»)'],
    ...["sprintf('«format»', «value», «value»)", '«scriptCall»'],
  ],
  scriptCall: [
    ...BUILT_IN_CALLS,
    ...[
      "report('error', text, «value», text)",
      'xpxMapString(«number», text, «name»)',
      "xpfGetEntity(«option», '«entity»')",
    ],
    "xpfCreateNestedTypedAggrByIndex(team.«ofClub», «number», ['years'])",
    `xpxSelectAggrInstancesEx(«name», 0, "«attribute» «operator» «number»", «option» + «option», '«attribute»', ['«entity»'], '«attribute»', «number», «number», '', '', a, b, 0, text)`,
  ],
  statement: [
    ...PEOPLE_GRAMMAR.statement,
    ...['«scriptCall»;', '«scriptCall»;', "xpxPrintf('%s', «value»);", "xpxPrintf('%s', «value»);", 'a := «value»;'],
    ...['NEW PERSISTENT pet;', 'DELETE «name»;', 'team.«ofClub» := «value»;', 'pet.puppies := «value»;'],
    ...['INSERT(team.«ofClub», «value», «number»);', 'team.«ofClub»[«number»] := «value»;', 'p(«variable»);'],
    'FOR EACH x IN «name» WHERE «condition»; a := x; «statement» END_FOR;',
    'FROM (x : src::«entity», y : src::«entity») WHEN «condition»; BEGIN a := x; b := y; «statement» END;',
  ],
};

const FRAME = `SCHEMA_MAP fuzz;
GLOBAL
  DECLARE src INSTANCE OF SOURCE_SCHEMA people_and_dogs; DECLARE trg INSTANCE OF TARGET_SCHEMA people_and_dogs;
  a : GENERIC := #30.members; b : GENERIC := #9; pet : trg::dog; team : trg::club;
  list_of : LIST OF GENERIC := [1, 2]; text : STRING := 'ab';
END_GLOBAL;
CONSTANT k : INTEGER := 2; END_CONSTANT;
FUNCTION f (x : GENERIC) : GENERIC; RETURN ((x «operator» «value»)); END_FUNCTION;
PROCEDURE p (VAR x : GENERIC); x := [x, «leaf»]; END_PROCEDURE;
STATEMENTS;
  NEW pet; NEW team; team.traits := []; team.heats := [[1]];
  «statement»
  «statement»
END_STATEMENTS;
END_SCHEMA_MAP;`;

export const script: Target = {
  make(random): ReturnType<Target['make']> {
    if (random.chance(0.15))
      return {
        'case.xpx': encode(mutateSource(random.pick(Object.values(SCRIPTS)), random)),
        'case.stp': rig().bytes(),
      };
    const text = (random.chance(0.1) ? PEOPLE_SCHEMA : '') + expand(FRAME, GRAMMAR, random);
    return { 'case.xpx': encode(random.chance(0.8) ? text : mutateSource(text, random)) };
  },
  async run({ 'case.xpx': bytes, 'case.stp': data }) {
    const session = await (data ? Session.open('case.stp', data) : openPeople());
    const options = { timeLimit: TIME_LIMIT, newTarget: bytes.length % 4 === 0 ? 'new.stp' : undefined };
    const outcome = await unlessRefused(ScriptError, () => runScript(session, decode(bytes), options));
    const written = outcome?.target ?? session.modified();
    if (!outcome && written) throw new Error('A script that failed has changed the model.');
    requireNoFault(outcome?.notes);
    if (outcome) await check(session, 1);
    if (written) await requireWellFormed(await Session.open(written.name, written.bytes));
    return outcome !== undefined;
  },
};
