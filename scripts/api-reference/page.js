// Writes the API reference as Markdown. Signatures are inline code, since every block of the manual must be able to run.
import { JOBS } from './jobs.js';

const KINDS = ['function', 'class', 'constant', 'type'];

const INTRODUCTION = `This page lists everything that the package exports. It is generated from the comments in the source. For examples, start with [the engine](../integrate/engine.md). Lengths are in millimetres and angles in degrees, unless a comment says otherwise.`;

const code = (text) => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);

/** Markdown would take `<steplens-viewer>` outside backticks for a tag. */
const prose = (text) => text.replace(/`[^`]*`|</g, (found) => (found === '<' ? '&lt;' : found));

function sorted(declarations, first = []) {
  const rank = ({ name, kind }) => (first.includes(name) ? first.indexOf(name) - first.length : KINDS.indexOf(kind));
  return declarations.toSorted((a, b) => rank(a) - rank(b) || a.name.localeCompare(b.name, 'en'));
}

function sectionsOf({ entries: [engine, ...rest], others }) {
  const jobOf = ({ name, file }) => {
    const job = JOBS.find(({ files }) => files.test(file));
    if (!job) throw new Error(`No section in scripts/api-reference/jobs.js takes ${name} of src/${file}.`);
    return job;
  };
  const from = (entry) => `Import these from \`${entry}\`.`;
  return [
    ...JOBS.map((job) => {
      const own = engine.exports.filter((each) => jobOf(each) === job);
      return { title: job.title, lead: from(engine.entry), all: sorted(own, job.first) };
    }),
    ...rest.map(({ entry, exports }) => ({ title: entry, lead: from(entry), all: sorted(exports) })),
    {
      title: 'Other types',
      lead: 'These appear in the signatures above, and cannot be imported.',
      all: sorted(others),
    },
  ];
}

/** Gives out anchors as GitHub does: a heading that has occurred before gets a number. */
function anchorMaker() {
  const counts = new Map();
  return (heading) => {
    const slug = heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
    const count = counts.get(slug) ?? 0;
    counts.set(slug, count + 1);
    return count === 0 ? slug : `${slug}-${count}`;
  };
}

/** Takes the result of `readDeclarations`. A declaration that is exported twice is described once. */
export function apiPage(declarations) {
  const anchorOf = anchorMaker();
  const homes = new Map();
  const sections = sectionsOf(declarations).map((section) => ({
    ...section,
    anchor: anchorOf(section.title),
    all: section.all.map((each) => {
      const placed = { ...each, anchor: anchorOf(each.name) };
      if (!homes.has(each.symbol)) homes.set(each.symbol, placed);
      return placed;
    }),
  }));
  const link = ({ name, anchor }) => `[\`${name}\`](#${anchor})`;

  function blocksOf(declaration) {
    const { name, symbol, doc, signatures, members, mentions, isDefault } = declaration;
    if (homes.get(symbol) !== declaration) return [`### ${name}`, `The same as ${link(homes.get(symbol))} above.`];
    const related = mentions.flatMap((each) => homes.get(each) ?? []);
    return [
      `### ${name}`,
      ...signatures.filter((signature) => !/^interface \w+$/.test(signature)).map(code),
      prose(isDefault ? `The default export. ${doc}` : doc),
      members.map((member) => `- ${code(member.signature)}${member.doc && ` – ${prose(member.doc)}`}`).join('\n'),
      related.length > 0 && `See ${related.map(link).join(', ')}.`,
    ];
  }

  const contents = sections.map(({ title, anchor, all }) => {
    const values = all.filter(({ kind }) => kind !== 'type');
    return `- [${title}](#${anchor})${values.length > 0 ? `: ${values.map(link).join(', ')}` : ''}`;
  });
  const body = sections.flatMap(({ title, lead, all }) => [`## ${title}`, lead, ...all.flatMap(blocksOf)]);
  return `${['# API reference', INTRODUCTION, contents.join('\n'), ...body].filter(Boolean).join('\n\n')}\n`;
}
