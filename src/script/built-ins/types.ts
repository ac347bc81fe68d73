import { Aggregate, Item, plain, show } from '../../express/evaluator/datum';
import type { Datum } from '../../express/evaluator/datum';
import { suggestion } from '../../query/vocabulary';
import { Stop } from '../errors';
import { Handle, referToElement, throughHandle } from '../references';
import { integerIn, stringIn } from './built-in';
import type { BuiltIn } from './built-in';

export const MODEL_IDS = { xpxsourcemodelid: 1, xpxtargetmodelid: 2 };

/** A declaration is identified by its name. */
const declarationOf = (kind: 'type' | 'entity'): BuiltIn => ({
  least: 2,
  run({ source, target }, [modelId, given]) {
    const model = [source, target][integerIn(modelId, 'The model') - MODEL_IDS.xpxsourcemodelid];
    if (!model) throw new Stop('The model must be XPXSOURCEMODELID or XPXTARGETMODELID.');
    const name = stringIn(given, 'The name');
    const found = model.declared[kind](name);
    if (found) return new Item(found.name);
    const valid = [...model.declared.named.values()].flatMap((each) => (each.kind === kind ? each.name : []));
    throw new Stop(`${model.declared.name} has no ${kind} ${name}.${suggestion(name, valid)}`);
  },
});

/** A list of types or entities, each from `xpfGetDefinedType` or `xpfGetEntity`, or as a string. */
export function namesIn(datum: Datum, what: string): string[] {
  const list = plain(datum);
  if (!(list instanceof Aggregate)) throw new Stop(`${what} must be an aggregate, not ${show(datum)}.`);
  return list.items.map((item) =>
    item instanceof Item ? item.name : stringIn(item, `Each element of ${what.toLowerCase()}`),
  );
}

export const TYPES: Readonly<Record<string, BuiltIn>> = {
  xpfgetdefinedtype: declarationOf('type'),
  xpfgetentity: declarationOf('entity'),
  xpfcreatenestedtypedaggrbyindex: {
    least: 3,
    references: [0],
    run(machine, [, index, typePath], [given]) {
      const parent = given && throughHandle(given);
      if (!parent?.address)
        throw new Stop(
          'The aggregate must be in a model: an attribute, an element of one, or what this function returned.',
        );
      const at = machine.changes.createNested(
        parent.address,
        integerIn(index, 'The index'),
        namesIn(typePath, 'The type path'),
      );
      const outer = plain(parent.get());
      const reference = referToElement(
        machine,
        parent,
        outer instanceof Aggregate && outer.kind === 'array' ? at : at + 1,
      );
      const nested = plain(reference.get());
      return nested instanceof Aggregate ? new Handle(reference, nested) : null;
    },
  },
};
