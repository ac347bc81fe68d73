import type { Schema } from '../express';
import { compileSchemas } from '../express/compile';
import type { Session } from '../session/session';
import { Library, MemoryLocks, MemoryStore } from '../store';
import type { ModelName, VersionName } from '../store';

export const SHOP = `SCHEMA shop;
ENTITY item; name : STRING; END_ENTITY;
ENTITY tool SUBTYPE OF (item); size : REAL; END_ENTITY;
ENTITY hired SUBTYPE OF (item); days : INTEGER; END_ENTITY;
ENTITY kit; members : LIST OF item; END_ENTITY;
END_SCHEMA;`;

export const shopSchema = (text = SHOP): Schema => compileSchemas([{ name: 'shop.exp', text }]).schemas[0];

/** The first instance stands on line 8. Each character becomes one byte. */
export function shopFile(data = "#1=ITEM('nail');\n#2=TOOL('saw',3.);\n#3=KIT((#1,#2));", schema = 'SHOP'): Uint8Array {
  const text = `ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('stock'),'2;1');
FILE_NAME('shop.stp','2026-01-01T00:00:00',('Ann'),('Shop'),'pre','system','Bob');
FILE_SCHEMA(('${schema}'));
ENDSEC;
DATA;
${data}
ENDSEC;
END-ISO-10303-21;
`;
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export const A: ModelName = { repository: 'stock', model: 'a' };
export const B: ModelName = { repository: 'stock', model: 'b' };

/** Two clients of one store that holds the models A and B. */
export async function stocked(): Promise<{ store: MemoryStore; library: Library; other: Library }> {
  const [store, locks, schema] = [new MemoryStore(), new MemoryLocks(), shopSchema()];
  const [library, other] = [new Library(store, locks), new Library(store, locks)];
  for (const name of [A, B]) await library.import(name, 'shop.stp', shopFile(), { schema });
  return { store, library, other };
}

export const rename = (session: Session, name: string, id = 1) =>
  session.edit('Rename', (editor) => editor.set(id, 'name', name));

export const nameIn = (session: Session, id = 1) => session.fileNamed().model.get(id)?.records[0].values[0];

export const storedName = async (library: Library, name: VersionName) => nameIn(await library.open(name));
