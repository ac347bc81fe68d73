import { toolEngine } from '../engine/tools';
import type { ListedSet } from '../state/schemas';

/** The models in the library that were saved with one of its schemas, as `repository / model`. */
export async function usersOf({ key, schemas, files }: ListedSet): Promise<string[]> {
  const users = await toolEngine('library').usersOf({ key, schemas, files });
  return [...new Set(users.map(({ repository, model }) => `${repository} / ${model}`))];
}
