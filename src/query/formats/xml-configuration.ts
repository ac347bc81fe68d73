/** Configurations of ISO 10303-28, which change the binding. What is not carried out is refused, never passed over. */
import { TEXT } from '../../base/arguments';

const CHOICES = {
  'naming-convention': ['initial-upper', 'camel-case', 'preserve-case'],
  'exp-attribute': ['double-tag', 'attribute-content'],
  tagless: ['false', 'true'],
  inheritance: ['false'],
  'exp-type': ['unspecified'],
  'entity-attribute': ['double-tag'],
} as const;

export type BindingOptions = { readonly [Name in keyof typeof CHOICES]?: (typeof CHOICES)[Name][number] };

export interface AttributeBinding extends Pick<BindingOptions, 'exp-attribute' | 'tagless'> {
  readonly name?: string;
  readonly keep?: 'true' | 'false';
}

export interface EntityBinding {
  readonly name?: string;
  /** By names in lower case. They hold for the entity's subtypes too. */
  readonly attributes: ReadonlyMap<string, AttributeBinding>;
}

/** The choices for writing instances as ISO 10303-28 XML. Get one from `readXmlConfiguration`. */
export interface XmlConfiguration {
  readonly id?: string;
  readonly targetNamespace?: string;
  readonly options: BindingOptions;
  /** By names in lower case. */
  readonly entities: ReadonlyMap<string, EntityBinding>;
}

export const DEFAULT_OPTIONS = Object.fromEntries(
  Object.entries(CHOICES).map(([name, [first]]) => [name, first]),
) as Required<BindingOptions>;

/** The XML configurations that come with Steplens, by name. */
export const XML_CONFIGURATIONS: Readonly<Record<string, XmlConfiguration>> = {
  default: { options: {}, entities: new Map() },
  compact: { id: 'compact', options: { 'exp-attribute': 'attribute-content', tagless: 'true' }, entities: new Map() },
};

/** By the path of each element: its attributes, with their values where those are fixed. */
const ELEMENTS = new Map<string, Readonly<Record<string, readonly string[] | undefined>>>([
  ['configuration', { id: undefined, targetNamespace: undefined, schema: undefined }],
  ['configuration option', CHOICES],
  ['configuration entity', { select: undefined, name: undefined }],
  [
    'configuration entity attribute',
    {
      select: undefined,
      name: undefined,
      keep: ['true', 'false'],
      'exp-attribute': CHOICES['exp-attribute'],
      tagless: CHOICES.tagless,
    },
  ],
]);

const MARKUP =
  /\s+|<!--[^]*?-->|<\?[^]*?\?>|<(\/?)(?:[\w.-]+:)?([\w.-]+)((?:\s+[\w:.-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*)\s*(\/?)>/y;
const ATTRIBUTE = /([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const XML_NAME = /^[A-Za-z_][\w.-]*$/;
const ESCAPES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const unescaped = (text: string) =>
  text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,5}|x[\da-fA-F]{1,4}));/g, (_, name?: string, code?: string) =>
    name ? ESCAPES[name] : String.fromCodePoint(Number(`0${code}`)),
  );

function attributesOf(text: string, path: readonly string[], fail: (message: string) => never) {
  const element = path[path.length - 1];
  const known = ELEMENTS.get(path.join(' ')) ?? fail(`The element <${element}> is not supported here.`);
  const given: Record<string, string | undefined> = {};
  for (const [, name, double, single] of text.matchAll(ATTRIBUTE)) {
    if (/^(xmlns(:|$)|xsi:)/.test(name)) continue;
    const value = unescaped(double ?? single);
    if (!Object.hasOwn(known, name)) fail(`<${element}> takes ${Object.keys(known).join(', ')}, but not ${name}.`);
    if (known[name]?.includes(value) === false) fail(`${name} can be ${known[name].join(' or ')}, but not "${value}".`);
    if (['id', 'name'].includes(name) && !XML_NAME.test(value)) fail(`"${value}" is no XML name.`);
    given[name] = value;
  }
  if ('select' in known && !given.select?.trim()) fail(`<${element}> needs a select.`);
  return given;
}

/** Reads one `<configuration>`. Throws a `SyntaxError` that names the line. */
export function readXmlConfiguration(text: string): XmlConfiguration {
  TEXT(text, 'readXmlConfiguration: text');
  const markup = new RegExp(MARKUP);
  const open: string[] = [];
  const options = {};
  const entities = new Map<string, { name?: string; attributes: Map<string, AttributeBinding> }>();
  let selected: Map<string, AttributeBinding>[] = [];
  let root: Pick<XmlConfiguration, 'id' | 'targetNamespace'> | undefined;
  let at = 0;
  const fail = (message: string): never => {
    throw new SyntaxError(`Line ${text.slice(0, at).split(/\r\n?|\n/).length}: ${message}`);
  };
  for (; at < text.length; at = markup.lastIndex) {
    const [, closes, element, attributes, isEmpty] = markup.exec(text) ?? fail('A well-formed tag is expected.');
    if (!element) continue;
    if (closes) {
      if (open.pop() !== element) fail(`</${element}> closes no such element.`);
      continue;
    }
    const { select = '', ...given } = attributesOf(attributes, [...open, element], fail);
    const names = select.trim().toLowerCase().split(/\s+/);
    if (element === 'configuration') root = root ? fail('A file holds one configuration.') : given;
    else if (element === 'option') Object.assign(options, given);
    else if (element === 'attribute') {
      for (const each of selected) for (const name of names) each.set(name, { ...each.get(name), ...given });
    } else {
      selected = names.map((name) => {
        const entity = { attributes: new Map(), ...entities.get(name), ...given };
        entities.set(name, entity);
        return entity.attributes;
      });
    }
    if (!isEmpty) open.push(element);
  }
  if (open.length > 0) fail(`<${open.at(-1)}> is not closed.`);
  const { id, targetNamespace } = root ?? fail('There is no <configuration>.');
  return { id, targetNamespace, options, entities };
}
