import { matchSchema } from '../src/check/schema/context';
import { CORE_SCHEMA, compileSchemas, decodeSource } from '../src/express';
import type { Schema, Source } from '../src/express';
import type { Session, TaskOptions } from '../src/pipeline';
import { bytesOf } from '../src/pipeline/loose-files';
import type { SchemaFile, SchemaOffer, SchemaPick, SchemaUse } from '../src/ui/engine/schema-protocol';

async function sourceOf({ name, content }: SchemaFile, signal?: AbortSignal): Promise<Source> {
  if (typeof content !== 'string') return { name, text: decodeSource(await bytesOf(content)) };
  const response = await fetch(content, { mode: 'same-origin', signal });
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${name}`);
  return sourceOf({ name, content: await response.blob() });
}

function pickFor(declared: readonly string[], { sets, choice }: SchemaOffer): SchemaPick | undefined {
  if (choice !== 'automatic') return choice === 'core' ? undefined : choice;
  const picks = sets.flatMap(({ key, schemas }) => schemas.map(({ name, version }) => ({ key, name, version })));
  return matchSchema(declared, picks);
}

/** The compiled sets that the open model needs. They stay for the next model, which is likely to need the same. */
export class SchemaCache {
  readonly #compiled = new Map<string, readonly Schema[]>();

  /** Compiles what the session's files ask for, and has the session use it. */
  async supply(session: Session, offer: SchemaOffer, { signal, onProgress }: TaskOptions): Promise<SchemaUse> {
    const picks = session.declaredSchemas.map((declared) => pickFor(declared, offer));
    const needed = offer.sets.filter(({ key }) => picks.some((pick) => pick?.key === key));
    for (const key of this.#compiled.keys()) if (!needed.some((set) => set.key === key)) this.#compiled.delete(key);
    let problem: string | undefined;
    for (const { key, files, schemas } of needed.filter(({ key }) => !this.#compiled.has(key))) {
      onProgress?.({ task: 'Compiling the schema', fraction: 0 });
      try {
        const sources = await Promise.all(files.map((file) => sourceOf(file, signal)));
        // Checking types only makes diagnostics, and those are shown when a schema is added.
        const compiled = compileSchemas(sources, { skipTypeCheck: true }).schemas;
        if (!compiled.some(({ name }) => name === schemas[0].name)) throw new Error('its files do not declare it');
        this.#compiled.set(key, compiled);
      } catch (error) {
        signal?.throwIfAborted();
        problem = `${schemas[0].name} could not be loaded: ${error instanceof Error ? error.message : String(error)}`;
      }
    }
    session.useSchemas((declared) => this.#schemaOf(pickFor(declared, offer)) ?? CORE_SCHEMA);
    return { used: this.#schemaOf(picks[0]) && picks[0], problem };
  }

  #schemaOf(pick: SchemaPick | undefined): Schema | undefined {
    return pick && this.#compiled.get(pick.key)?.find(({ name }) => name === pick.name);
  }
}
