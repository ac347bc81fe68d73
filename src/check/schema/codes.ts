import type { Code, Level, Severity } from '../finding';

type Words = Required<Pick<Code, 'title' | 'explanation' | 'cause' | 'remedy'>> & { readonly severity?: Severity };

const EXPORTER_FAULT = 'Export again with a newer version of the exporter, or report the instance to its maker.';

function structural(name: string, words: Words): Code {
  return { code: `schema.${name}`, level: 1, severity: 'violation', ...words };
}

export const STRUCTURE_CODES = {
  unknownEntity: structural('unknown-entity', {
    title: 'Unknown entity',
    explanation:
      'The schema has no entity of this name. Readers skip the instance, and with it whatever depends on it.',
    cause: 'The exporter used an entity of another protocol or edition than FILE_SCHEMA names, or one of its own.',
    remedy:
      'Check against the edition that the exporter wrote, or export again with the protocol that the receiver expects.',
  }),
  complexInstance: structural('complex-instance', {
    title: 'Malformed complex instance',
    explanation:
      'A complex instance must list each of its entities and all their supertypes, once each, in alphabetical order. Readers that look up the combination do not find it.',
    cause: 'The exporter left out a supertype, or did not sort the names.',
    remedy: '`fix-records` sorts the entities, and adds a supertype whose attributes may be blank.',
  }),
  combination: structural('illegal-combination', {
    title: 'Entities that cannot be combined',
    explanation:
      'An instance is of an abstract entity alone, or of subtypes that the schema does not allow together (ONEOF) or apart (AND). Readers have no class for it.',
    cause: 'The exporter follows another edition of the schema, or wrote a supertype in place of a subtype.',
    remedy: EXPORTER_FAULT,
  }),
  arity: structural('parameter-count', {
    title: 'Wrong number of parameters',
    explanation:
      'An instance has more or fewer parameters than its entity has attributes, so no reader can tell which is which.',
    cause: 'The exporter follows another edition of the schema, or a parameter was lost in an edit.',
    remedy:
      '`fix-records` where the difference is a blank parameter, `fix-decimal-commas` where it is half a number. Otherwise check against the edition that the exporter wrote.',
  }),
  missingValue: structural('missing-value', {
    title: 'Required value missing',
    explanation:
      'An attribute that is not optional, or an element of an aggregate, is written as "$". Readers guess a value or drop the instance.',
    cause: 'The source model has no value for it, most often a name or a description.',
    remedy:
      '`fill-names` for a name or description, `fix-values` where a value claims nothing. Fill in any other in the source system and export again.',
  }),
  derived: structural('derived-value', {
    title: 'Misplaced "*"',
    explanation:
      'An attribute must be written as "*" if, and only if, a subtype derives it. Readers ignore a value given there, and find none where "*" stands by mistake.',
    cause: 'The exporter does not tell derived attributes from omitted ones.',
    remedy: '`fix-values` writes "*" for a derived attribute, and a blank for another that may have one.',
  }),
  wrongType: structural('wrong-type', {
    title: 'Value of the wrong type',
    explanation:
      'A parameter is not of the type that its attribute has: a string for a number, say, or a choice from a select without its type name.',
    cause: 'A fault in the exporter, or parameters in the wrong order.',
    remedy: `\`fix-syntax\` and \`fix-values\` write it as its type asks, where only one thing can be meant. ${EXPORTER_FAULT}`,
  }),
  integerForReal: structural('integer-for-real', {
    title: 'Integer written for a real',
    explanation:
      'A real must be written with a decimal point. Steplens reads the number as meant; strict readers refuse it.',
    cause: 'The exporter drops the point when it prints a whole number.',
    remedy: '`fix-syntax` adds the point.',
  }),
  dangling: structural('dangling-reference', {
    title: 'Reference to nothing',
    explanation:
      'An attribute refers to an instance number that the file does not define. Whatever stood there is lost.',
    cause: 'The instance was deleted by hand, lost with the end of the file, or never written.',
    remedy: '`drop-empty` takes out a reference that no shape needs. Otherwise get the file again or export it again.',
  }),
  wrongReference: structural('wrong-reference', {
    title: 'Reference to the wrong type',
    explanation:
      'An attribute refers to an instance of an entity that it does not admit. Readers drop the attribute or the whole instance.',
    cause: 'Instances were renumbered wrongly, or the exporter follows another edition of the schema.',
    remedy: EXPORTER_FAULT,
  }),
  enumeration: structural('unknown-item', {
    title: 'Unknown enumeration item',
    explanation: 'An enumeration, boolean or logical has a value that its type does not list.',
    cause: 'A misspelling, or an item from another edition of the schema.',
    remedy: '`fix-values` corrects another spelling of an item. Otherwise replace it with one that the type lists.',
  }),
  size: structural('aggregate-size', {
    title: 'Aggregate too short or too long',
    explanation:
      'A list, set, bag or array has fewer or more elements than its bounds allow. Most often a set that needs an element is empty.',
    cause: 'The exporter wrote a container, such as a layer or a representation, with nothing in it.',
    remedy: '`drop-empty` deletes an empty holder that nothing needs. For an empty body, export again.',
  }),
  duplicate: structural('duplicate-element', {
    title: 'Element listed twice',
    explanation:
      'A set, or a list of unique elements, holds the same element twice. Readers may use it twice, or once.',
    cause: 'The exporter came upon the same element twice while collecting them.',
    remedy: '`remove-repeated-members` keeps the first of each in a set. For a list, export again.',
  }),
  width: structural('width', {
    title: 'String or binary of the wrong length',
    explanation: 'A string or binary is longer than its type allows, or not of the fixed length. Readers may cut it.',
    cause: 'The source system allows longer text than the schema does.',
    remedy: 'Shorten the text in the source system and export again.',
  }),
  notChecked: structural('not-checked', {
    title: 'Not checked against a schema',
    explanation:
      'The schema in use does not cover these instances, so neither their structure nor the rules that depend on them were checked.',
    cause:
      'The file uses entities beyond those that most mechanical CAD systems write, or another protocol such as IFC.',
    remedy: 'Add the official EXPRESS schema of the protocol: drop it on the page, or pass it with --schema.',
    severity: 'limitation',
  }),
  otherSchema: structural('not-declared', {
    title: 'Checked against another schema',
    explanation:
      'The file names another schema than the one that was given for checking it. Violations may only show how the two differ.',
    cause: 'One schema was chosen for all files, or was the only one given.',
    remedy: 'Add the schema that the file names, and let Steplens choose.',
    severity: 'remark',
  }),
};

function rule(name: string, level: Level, words: Words): Code {
  return { code: `rule.${name}`, level, severity: 'violation', ...words };
}

export const RULE_CODES = {
  unique: rule('unique', 1, {
    title: 'UNIQUE rule broken',
    explanation:
      'Two instances have the same values where the schema wants them to differ, such as an identifier. Readers may take one for the other.',
    cause: 'A part or document was copied and kept its identifier.',
    remedy: 'Give each its own identifier in the source system and export again.',
  }),
  inverse: rule('inverse', 1, {
    title: 'INVERSE attribute out of bounds',
    explanation:
      'More or fewer instances refer to this one than the schema allows. Most often nothing uses an instance that must be used.',
    cause: 'The exporter left an instance behind, or did not write the one that should use it.',
    remedy: 'Most readers ignore an unused instance. Otherwise export again.',
  }),
  where: rule('where', 2, {
    title: 'WHERE rule broken',
    explanation:
      'An instance or one of its values breaks a condition that the schema sets for its entity or type, such as a radius that is not positive.',
    cause: "The exporter wrote a value or a combination that the protocol forbids. The rule's name says which.",
    remedy:
      "`fix-ranges` for a date, a colour or a width. Otherwise look the rule up in the schema, mend any error on the same instance first, or report it to the exporter's maker.",
  }),
  global: rule('global', 3, {
    title: 'Global rule broken',
    explanation:
      'The file as a whole breaks a condition that the schema sets, such as that every product has a category.',
    cause: 'The exporter left out data that the protocol demands, often approvals, dates or categories.',
    remedy: "Fill in that data in the exporter's settings, or export with a protocol that does not demand it.",
  }),
  notEvaluated: rule('not-evaluated', 1, {
    title: 'Rule not evaluated',
    explanation:
      'A rule took too many steps, or is faulty in the schema. The instances named have neither passed nor failed it.',
    cause: "The rule is very costly on a file of this size, or the schema's text has an error.",
    remedy: "Look at the schema's diagnostics, and use a corrected edition if there is one.",
    severity: 'limitation',
  }),
};
