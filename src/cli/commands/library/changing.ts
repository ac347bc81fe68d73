/** The actions, other than an import, that change the library. */
import { count } from '../../../base/wording';
import { diagnosticText } from '../../../express';
import { compileSchemas } from '../../../express/compile';
import { LibraryError } from '../../../index';
import { printable } from '../../../text/printable';
import { UsageError } from '../../options';
import { encodingOf } from '../../reading';
import { readSchemaSources } from '../../setup';
import { schemaPlaces } from '../named-files';
import type { Action } from './action';
import { modelNamed, newName, pathOf, versionNamed, waiting } from './folder';

const restore: Action = {
  takes: 'MODEL@N',
  does: 'make a copy of that version the current one',
  options: ['repository', 'wait', 'comment'],
  async run({ library, names, values }) {
    const { version: from, ...name } = await versionNamed(library, names[0], values.repository);
    if (!from) throw new UsageError(`Say which version to restore, as in ${names[0]}@1.`);
    const session = await library.open({ ...name, version: from });
    const { comment = `Restored version ${from}` } = values;
    const { version } = await waiting(values.wait, (write) => library.save(name, session, { ...write, comment }));
    return { json: { ...name, version }, lines: [`Version ${from} is restored as ${pathOf({ ...name, version })}`] };
  },
};

const rename: Action = {
  takes: 'MODEL NEW',
  does: 'rename it, or move it to another repository',
  options: ['repository', 'wait'],
  async run({ library, names, values }) {
    const from = await modelNamed(library, names[0], values.repository);
    const to = newName(names[1], undefined, from.repository);
    await waiting(values.wait, (write) => library.rename(from, to, write));
    return { json: to, lines: [`${pathOf(from)} is now ${pathOf(to)}`] };
  },
};

const deleteModel: Action = {
  takes: 'MODEL',
  does: 'delete it with all its versions',
  options: ['repository', 'wait'],
  async run({ library, names, values }) {
    const name = await modelNamed(library, names[0], values.repository);
    await waiting(values.wait, (write) => library.delete(name, write));
    return { json: name, lines: [`Deleted ${pathOf(name)}`] };
  },
};

const createRepository: Action = {
  takes: 'NAME',
  does: 'add an empty one; an import makes its own',
  options: [],
  creates: true,
  async run({ library, names: [repository] }) {
    await library.createRepository(repository);
    return { json: { repository }, lines: [`Created ${repository}/`] };
  },
};

const renameRepository: Action = {
  takes: 'NAME NEW',
  does: 'rename it',
  options: ['wait'],
  async run({ library, names: [from, repository], values }) {
    await waiting(values.wait, (write) => library.renameRepository(from, repository, write));
    return { json: { repository }, lines: [`${from}/ is now ${repository}/`] };
  },
};

const deleteRepository: Action = {
  takes: 'NAME',
  does: 'delete it; one that has models needs --force',
  options: ['wait', 'force'],
  async run({ library, names: [repository], values }) {
    const size = (await library.list()).find(({ name }) => name === repository)?.models.length ?? 0;
    if (size > 0 && !values.force)
      throw new LibraryError('in-use', `"${repository}" has ${count(size, 'model')}. --force deletes it all the same.`);
    await waiting(values.wait, (write) => library.deleteRepository(repository, write));
    return { json: { repository }, lines: [`Deleted ${repository}/`] };
  },
};

const addSchema: Action = {
  takes: 'FILE…',
  does: 'compile and store schemas for later imports; with errors only by --force',
  options: ['encoding', 'force'],
  creates: true,
  async run({ library, names, values }) {
    const sources = readSchemaSources(schemaPlaces(names), encodingOf(values));
    const options = { errorsOnly: true, storeDespiteErrors: values.force ?? false };
    const { schemas, diagnostics, errors } = compileSchemas(sources, options);
    if (schemas.length + errors === 0) throw new UsageError(`No EXPRESS schema was found in ${names.join(', ')}.`);
    for (const line of diagnostics.flatMap(diagnosticText)) console.error(printable(line));
    const stored = [];
    for (const schema of schemas) stored.push(await library.addSchema(schema));
    const lines = [...stored.map(({ name }) => `Stored ${name}`), ...(errors > 0 ? [count(errors, 'error')] : [])];
    return { json: { schemas: stored, errors, diagnostics }, lines, status: Number(errors > 0) };
  },
};

const deleteSchema: Action = {
  takes: 'NAME_OR_ID',
  does: 'delete one that no version uses',
  options: [],
  async run({ library, names: [schema] }) {
    await library.deleteSchema(schema);
    return { json: { schema }, lines: [`Deleted the schema ${schema}`] };
  },
};

export const CHANGING = {
  restore,
  rename,
  delete: deleteModel,
  'create-repository': createRepository,
  'rename-repository': renameRepository,
  'delete-repository': deleteRepository,
  'add-schema': addSchema,
  'delete-schema': deleteSchema,
};
