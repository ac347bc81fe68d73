import { bytesOf } from '../src/archive/loose-files';
import { matchSchema } from '../src/check/schema/context';
import type { SchemaChooser } from '../src/check/schema/context';
import { labelOf } from '../src/check/schema/editions';
import { CORE_SCHEMA } from '../src/express';
import type { Schema, Source } from '../src/express';
import type { SchemaFile, SchemaOffer, SchemaPick, SchemaUse } from '../src/protocol/schemas';
import { readText } from '../src/session/files/read-text';
import type { Session } from '../src/session/session';
import type { TaskOptions } from '../src/session/view-data';

export async function sourceOf({ name, content }: SchemaFile, signal?: AbortSignal): Promise<Source> {
  if (typeof content !== 'string') return { name, text: readText(await bytesOf(content)) };
  const response = await fetch(content, { mode: 'same-origin', signal });
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${name}`);
  return sourceOf({ name, content: await response.blob() });
}

const picksOf = ({ sets }: SchemaOffer): SchemaPick[] =>
  sets.flatMap(({ key, schemas }) => schemas.map(({ name, version }) => ({ key, name, version })));

function pickFor(declared: readonly string[], offer: SchemaOffer): SchemaPick | undefined {
  const { choice } = offer;
  if (choice !== 'automatic') return choice === 'core' ? undefined : choice;
  return matchSchema(declared, picksOf(offer));
}

/** For a schema that came with a stored model: the entry of the page's list that it was saved from, if that is there. */
function pickOf(schema: Schema, offer: SchemaOffer): SchemaPick {
  const { source, version = '' } = schema.scope.schema;
  const label = labelOf(schema.name, version, source.text);
  const isSame = ({ name, version }: SchemaPick) => name === label.name && version === (label.version ?? version);
  return picksOf(offer).find(isSame) ?? { ...label, key: 'library' };
}

/** The compiled sets that the open model needs. They stay for the next model, which is likely to need the same. */
export class SchemaCache {
  readonly #compiled = new Map<string, readonly Schema[]>();
  readonly #pinned = new WeakMap<Session, Schema>();

  /** The session keeps the schema that it has now, unless that is the core schema or the user picks another. */
  pin(session: Session): void {
    const { schema } = session.fileNamed();
    if (schema !== CORE_SCHEMA) this.#pinned.set(session, schema);
  }

  /** Compiles what the session's files ask for, and the `wanted` ones, and has the session use them. */
  async supply(
    session: Session,
    offer: SchemaOffer,
    options: TaskOptions,
    wanted: readonly string[] = [],
  ): Promise<SchemaUse> {
    const pinned = offer.choice === 'automatic' ? this.#pinned.get(session) : undefined;
    const all = session.declaredSchemas;
    const ownFor = (declared: readonly string[]) => (declared.join() === all[0].join() ? pinned : undefined);
    const others = all.filter((declared) => !ownFor(declared));
    const { choose, ...use } = await this.provide([...others, ...wanted.map((name) => [name])], offer, options);
    session.useSchemas((declared) => ownFor(declared) ?? choose(declared));
    return pinned ? { ...use, used: pickOf(pinned, offer) } : use;
  }

  /** `files` holds the entries of FILE_SCHEMA for each file. */
  async provide(
    files: readonly (readonly string[])[],
    offer: SchemaOffer,
    { signal, onProgress }: TaskOptions,
  ): Promise<SchemaUse & { choose: SchemaChooser }> {
    const picks = files.map((declared) => pickFor(declared, offer));
    const needed = offer.sets.filter(({ key }) => picks.some((pick) => pick?.key === key));
    for (const key of this.#compiled.keys()) if (!needed.some((set) => set.key === key)) this.#compiled.delete(key);
    let problem: string | undefined;
    for (const { key, files, schemas } of needed.filter(({ key }) => !this.#compiled.has(key))) {
      onProgress?.({ task: 'Compiling the schema', fraction: 0 });
      try {
        const sources = await Promise.all(files.map((file) => sourceOf(file, signal)));
        const { compileSchemas } = await import('../src/express/compile');
        // Checking types only makes diagnostics, and those are shown when a schema is added.
        const compiled = compileSchemas(sources, { skipTypeCheck: true }).schemas;
        if (!compiled.some(({ name }) => name === schemas[0].name)) throw new Error('its files do not declare it');
        this.#compiled.set(key, compiled);
      } catch (error) {
        signal?.throwIfAborted();
        problem = `${schemas[0].name} could not be loaded: ${error instanceof Error ? error.message : String(error)}`;
      }
    }
    const choose: SchemaChooser = (declared) => this.#schemaOf(pickFor(declared, offer)) ?? CORE_SCHEMA;
    return { choose, used: this.#schemaOf(picks[0]) && picks[0], problem };
  }

  #schemaOf(pick: SchemaPick | undefined): Schema | undefined {
    return pick && this.#compiled.get(pick.key)?.find(({ name }) => name === pick.name);
  }
}
