// Random EXPRESS that parses. The types of its operands are left to chance.

import { BUILT_IN_FUNCTIONS } from '../../src/express/evaluator/operations/built-ins';
import type { Random } from '../random';

/** The forms of each symbol. In a form, `«symbol»` stands for one of that symbol's. */
export type Grammar = Readonly<Record<string, readonly string[]>>;

export const words = (text: string): string[] => text.trim().split(/\s+/);

export const call = (name: string, count: number): string => `${name}(${Array(count).fill('«value»').join(', ')})`;

/** Its user adds `name`, `variable`, `attribute`, `entity` and `call`. */
export const EXPRESS = {
  number: words('0 1 1 2 3 -1 7 0.0 0.5 -2.5 1000000 2147483648 9007199254740993 1.E308 1.E-320 PI'),
  literal: [
    ...words("«number» «number» ? TRUE FALSE UNKNOWN [] %101 '' 'a' 'Lucy' '1.5' \"000000E9\" '«entity»'"),
    ...words(
      String.raw`'*a*?@#&$^!\' '+7.2E' '##,###.##' '999999999I' '1.999F' 'PEOPLE_AND_DOGS.«entity».«attribute»'`,
    ),
  ],
  operator: words('+ + - * / DIV MOD ** || = <> < <= > >= :=: :<>: IN LIKE AND OR XOR'),
  builtIn: [...BUILT_IN_FUNCTIONS].map(([name, { arity }]) => call(name, arity)),
  qualifier: words(
    '.«attribute» .«attribute» [«value»] [«number»] [«value»:«value»] \\«entity» \\«entity».«attribute»',
  ),
  leaf: words('«literal» «name» «name»'),
  value: [
    ...words('«leaf» «leaf» «leaf» «name»«qualifier» «name»«qualifier»«qualifier» «builtIn» «builtIn» «call» «call»'),
    ...Array(4).fill('(«value» «operator» «value»)'),
    ...['(-«name»)', '(NOT («value»))', '[«value», «value»]', '[«value» : «value»]', '{«value» < «value» <= «value»}'],
    ...['QUERY(q <* «value» | (q «operator» «value»))', 'QUERY(q <* «name» | (q«qualifier» «operator» «value»))'],
  ],
  condition: words('(«value»=«value») («value»<«value») EXISTS(«value») «value» TRUE'),
  bound: words('«number» «number» ? «value»'),
  type: [
    ...words('INTEGER REAL NUMBER STRING BINARY LOGICAL BOOLEAN «entity» «entity» STRING(«bound») REAL(«bound»)'),
    ...words('LIST SET BAG ARRAY').map((kind) => `${kind} [«bound»:«bound»] OF «type»`),
  ],
  statement: [
    ...['«variable» := «value»;', '«variable» := «value»;', '«variable»«qualifier» := «value»;'],
    ...['INSERT(«variable», «value», «value»);', 'REMOVE(«variable», «value»);', 'BEGIN «statement» «statement» END;'],
    'IF «condition» THEN «statement» ELSE «statement» END_IF;',
    'CASE «value» OF «value» : «statement» OTHERWISE : «statement» END_CASE;',
    'REPEAT i := «value» TO «value» BY «value»; «statement» END_REPEAT;',
    'REPEAT i := 1 TO 40 WHILE «condition» UNTIL «condition»; «statement» SKIP; END_REPEAT;',
    'REPEAT i := 1 TO 60; «variable» := («name» «operator» «name»); END_REPEAT;',
    'ALIAS z FOR «variable»«qualifier»; z := «value»; END_ALIAS;',
  ],
} satisfies Grammar;

/** From here on, values hold no others. */
const DEPTH = 3;

export function expand(form: string, grammar: Grammar, random: Random, depth = 0): string {
  return form.replace(/«(\w+)»/g, (_, symbol: string) => {
    const isValue = symbol === 'value';
    const forms = grammar[isValue && random.below(DEPTH) < depth ? 'leaf' : symbol];
    return expand(random.pick(forms), grammar, random, depth + Number(isValue));
  });
}
