import { unpackText } from '../archive/unpack-text';
import { objectWith } from '../base/arguments';
import { toBytes } from '../base/bytes';
import type { Bytes } from '../base/bytes';
import { atOnce } from '../base/work';
import { isGrave } from '../check/finding';
import type { Finding } from '../check/finding';
import { SCHEMA_CHECKS } from '../check/schema';
import { STRUCTURE_CODES } from '../check/schema/codes';
import { SYNTAX_CHECK } from '../check/syntax';
import { CONFIGURATION_SCHEMA, Evaluator, NotEvaluable } from '../express';
import type { Schema } from '../express';
import { plain } from '../express/evaluator/datum';
import { Model } from '../model/model';
import { narrow } from '../text/encodings';
import { COLOUR_NAMES, DEFAULT_COLOURS } from './colours';
import type { Colours } from './colours';

export { isConfiguration } from './detect';

export { COLOUR_NAMES, DEFAULT_COLOURS } from './colours';
export type { ColourName, Colours } from './colours';

/** These are reported, yet leave no doubt about the colour that is meant. */
const HARMLESS = [
  STRUCTURE_CODES.integerForReal.code,
  'syntax.loose-spelling',
  'syntax.missing-semicolon',
  'syntax.duplicate-id',
];

/** The colours that the file sets, laid over the current ones. A faulty colour is reported and keeps its value. */
export function readConfiguration(
  content: Bytes,
  current: Colours = DEFAULT_COLOURS,
): { colours: Colours; findings: Finding[] } {
  const bytes = toBytes(content, 'readConfiguration: content');
  objectWith('colours by name, such as DEFAULT_COLOURS')(current, 'readConfiguration: current');
  const model = Model.read(atOnce(narrow(unpackText(bytes))));
  const schema = CONFIGURATION_SCHEMA;
  const findings: Finding[] = [];
  const report = (each: Finding) => findings.push({ ...each, line: each.line ?? model.lineOf(each.instances[0]) });
  const context = { model, schema, report };
  for (const check of [SYNTAX_CHECK, ...SCHEMA_CHECKS]) Array.from(check.run(context));

  const faulty = new Set(
    findings.filter((each) => isGrave(each) && !HARMLESS.includes(each.code)).map((each) => each.instances[0]),
  );
  const colours = { ...current };
  for (const { id, values } of writtenColours(model, schema)) {
    const [text, red, green, blue] = values;
    const name = COLOUR_NAMES.find((each) => each === text);
    if (faulty.has(id) || !name) continue;
    if (typeof red === 'number' && typeof green === 'number' && typeof blue === 'number')
      colours[name] = [red, green, blue];
  }
  return { colours, findings: findings.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)) };
}

/** Read through the schema, so that a colour may be written as a complex instance too. */
function writtenColours(model: Model, schema: Schema) {
  const evaluator = new Evaluator(schema, model);
  return model.idsNamed('COLOUR_RGB').flatMap((id) => {
    const self = evaluator.instances.get(id);
    const members = ['name', 'red', 'green', 'blue'].flatMap((name) => self.layout.member(name) ?? []);
    const values = evaluator.attempt(() => members.map((member) => plain(evaluator.instances.read(self, member))));
    return values instanceof NotEvaluable ? [] : { id, values };
  });
}
