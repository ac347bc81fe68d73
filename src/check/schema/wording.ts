/** How findings speak of types and values. */
import { listed } from '../../base/listed';
import { baseOf, isAggregateType } from '../../express/dictionary/declarations';
import type { Type } from '../../express/dictionary/declarations';
import { choicesOf } from '../../express/dictionary/selects';
import { formatValue } from '../../part21/format';
import { Int, Ref } from '../../part21/value';
import type { InstanceType, Value } from '../../part21/value';

export { listed };

const MAX_QUOTED = 48;

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The bound that a size misses. */
export function expectedSize(size: number, least: number, most: number): string {
  return least === most ? `exactly ${least}` : size < least ? `at least ${least}` : `at most ${most}`;
}

function withArticle(noun: string): string {
  return `${/^([aeio]|un[cs])/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

export function typeName({ names, complex }: InstanceType): string {
  return complex ? `(${names.join(' ')})` : names[0];
}

export function describeInstance(id: number, type: InstanceType): string {
  return `#${id}, ${type.complex ? `a complex ${typeName(type)}` : withArticle(typeName(type))}`;
}

export function describeValue(value: Value): string {
  if (Array.isArray(value)) return `a list of ${counted(value.length, 'element')}`;
  const text = typeof value === 'string' ? `'${value}'` : formatValue(value);
  const quoted = text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text;
  if (typeof value === 'string') return `the string ${quoted}`;
  if (typeof value === 'number') return `the real ${quoted}`;
  if (value instanceof Int) return `the integer ${quoted}`;
  return value instanceof Ref ? `the reference ${quoted}` : quoted;
}

export function describeType(type: Type): string {
  const base = baseOf(type);
  if (isAggregateType(base)) return withArticle(base.kind);
  switch (base.kind) {
    case 'entity':
      return withArticle(base.name.toUpperCase());
    case 'boolean':
      return '.T. or .F.';
    case 'logical':
      return '.T., .F. or .U.';
    case 'enumeration': {
      const items = Array.from(base.items, (item) => `.${item.toUpperCase()}.`);
      return items.length > 0 ? listed(items, 'or') : 'an enumeration item';
    }
    case 'select': {
      const { entities, types, extensible } = choicesOf(base);
      const names = [
        ...Array.from(entities, ({ name }) => withArticle(name.toUpperCase())),
        ...Array.from(types, ({ name }) => `${name.toUpperCase()}(…)`),
      ];
      if (entities.size === 0 && extensible.some((each) => each.entitiesOnly)) names.unshift('an instance');
      return listed(names, 'or') || 'no value';
    }
    case 'generic':
      return 'a value';
    default:
      return withArticle(base.kind);
  }
}
