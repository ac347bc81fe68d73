import type { Code, Level, Severity } from '../finding';

function structural(name: string, title: string, explanation: string, severity: Severity = 'violation'): Code {
  return { code: `schema.${name}`, level: 1, severity, title, explanation };
}

export const STRUCTURE_CODES = {
  unknownEntity: structural(
    'unknown-entity',
    'Unknown entity',
    'The schema has no entity of this name. Readers skip the instance, and with it whatever depends on it.',
  ),
  complexInstance: structural(
    'complex-instance',
    'Malformed complex instance',
    'A complex instance must list each of its entities and all their supertypes, once each, in alphabetical order. Readers that look up the combination do not find it.',
  ),
  combination: structural(
    'illegal-combination',
    'Entities that cannot be combined',
    'An instance is of an abstract entity alone, or of subtypes that the schema does not allow together (ONEOF) or apart (AND). Readers have no class for it.',
  ),
  arity: structural(
    'parameter-count',
    'Wrong number of parameters',
    'An instance has more or fewer parameters than its entity has attributes, so no reader can tell which is which.',
  ),
  missingValue: structural(
    'missing-value',
    'Required value missing',
    'An attribute that is not optional, or an element of an aggregate, is written as "$". Readers guess a value or drop the instance.',
  ),
  derived: structural(
    'derived-value',
    'Misplaced "*"',
    'An attribute must be written as "*" if, and only if, a subtype derives it. Readers ignore a value given there, and find none where "*" stands by mistake.',
  ),
  wrongType: structural(
    'wrong-type',
    'Value of the wrong type',
    'A parameter is not of the type that its attribute has: a string for a number, say, or a choice from a select without its type name.',
  ),
  integerForReal: structural(
    'integer-for-real',
    'Integer written for a real',
    'A real must be written with a decimal point. Steplens reads the number as meant; strict readers refuse it.',
  ),
  dangling: structural(
    'dangling-reference',
    'Reference to nothing',
    'An attribute refers to an instance number that the file does not define. Whatever stood there is lost.',
  ),
  wrongReference: structural(
    'wrong-reference',
    'Reference to the wrong type',
    'An attribute refers to an instance of an entity that it does not admit. Readers drop the attribute or the whole instance.',
  ),
  enumeration: structural(
    'unknown-item',
    'Unknown enumeration item',
    'An enumeration, boolean or logical has a value that its type does not list.',
  ),
  size: structural(
    'aggregate-size',
    'Aggregate too short or too long',
    'A list, set, bag or array has fewer or more elements than its bounds allow. Most often a set that needs an element is empty.',
  ),
  duplicate: structural(
    'duplicate-element',
    'Element listed twice',
    'A set, or a list of unique elements, holds the same element twice. Readers may use it twice, or once.',
  ),
  width: structural(
    'width',
    'String or binary of the wrong length',
    'A string or binary is longer than its type allows, or not of the fixed length. Readers may cut it.',
  ),
  notChecked: structural(
    'not-checked',
    'Not checked against a schema',
    'The schema in use does not cover these instances, so neither their structure nor the rules that depend on them were checked. Give Steplens the official EXPRESS schema of the protocol to check them.',
    'limitation',
  ),
  otherSchema: structural(
    'not-declared',
    'Checked against another schema',
    'The file names another schema than the one that was given for checking it. Violations may only show how the two differ.',
    'remark',
  ),
};

function rule(name: string, level: Level, title: string, explanation: string, severity: Severity = 'violation'): Code {
  return { code: `rule.${name}`, level, severity, title, explanation };
}

export const RULE_CODES = {
  unique: rule(
    'unique',
    1,
    'UNIQUE rule broken',
    'Two instances have the same values where the schema wants them to differ, such as an identifier. Readers may take one for the other.',
  ),
  inverse: rule(
    'inverse',
    1,
    'INVERSE attribute out of bounds',
    'More or fewer instances refer to this one than the schema allows. Most often nothing uses an instance that must be used.',
  ),
  where: rule(
    'where',
    2,
    'WHERE rule broken',
    'An instance or one of its values breaks a condition that the schema sets for its entity or type, such as a radius that is not positive.',
  ),
  global: rule(
    'global',
    3,
    'Global rule broken',
    'The file as a whole breaks a condition that the schema sets, such as that every product has a category.',
  ),
  notEvaluated: rule(
    'not-evaluated',
    1,
    'Rule not evaluated',
    'A rule took too many steps, or is faulty in the schema. The instances named have neither passed nor failed it.',
    'limitation',
  ),
};
