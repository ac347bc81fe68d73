import { create } from 'zustand';
import { editionOf } from '../../check/schema/editions';
import type { SchemaLabel } from '../../check/schema/editions';
import type { OfferedSet, ReadSet, SchemaChoice, SchemaOffer, SchemaPick } from '../../protocol/schemas';
import { notify } from './notices';
import type { Notice } from './notices';

/** In the order in which equal matches are taken: what was asked for last or most expressly wins. */
const ORIGINS = ['link', 'visit', 'browser', 'site'] as const;

export interface ListedSet extends ReadSet, OfferedSet {
  readonly origin: (typeof ORIGINS)[number];
  /** The same for a set and for the one that would replace it. */
  readonly id: string;
}

interface SchemasState extends SchemaOffer {
  readonly sets: readonly ListedSet[];
  /** Drops that are being compiled. */
  readonly compiling: number;
  readonly isDialogOpen: boolean;
  /** Shown in the dialog, which covers the page's own. */
  readonly notices: readonly Notice[];
}

export const useSchemas = create<SchemasState>(() => ({
  sets: [],
  choice: 'automatic',
  compiling: 0,
  isDialogOpen: false,
  notices: [],
}));

export const idOf = ({ schemas: [{ name, version }] }: ReadSet): string => `${name} ${version ?? ''}`.trim();

export const isOwn = ({ origin }: ListedSet): boolean => origin === 'browser' || origin === 'visit';

const PROTOCOLS = new Map([
  ['AUTOMOTIVE_DESIGN', 'AP214'],
  ['CONFIG_CONTROL_DESIGN', 'AP203 edition 1'],
]);

/** The protocols' names run to eighty letters, and differ where a narrow control has cut them off. */
export function titleOf(label: SchemaLabel): string {
  const short = label.name.replace(/^AP203_\w+_MIM_LF$/, 'AP203 edition 2').replace(/^(AP\d+)_\w+_MIM_LF$/, '$1');
  return [PROTOCOLS.get(label.name) ?? short, editionOf(label)].filter(Boolean).join(' ');
}

/** The schemas of a set that the user may pick. */
export const picksOf = ({ key, schemas }: OfferedSet): SchemaPick[] =>
  schemas.filter(({ isResource }) => !isResource).map(({ name, version }) => ({ key, name, version }));

/** A pick follows its set into a replacement; without one, the choice is automatic again. */
export function changeSets(added: readonly ListedSet[], removed: readonly ListedSet[] = []): void {
  useSchemas.setState(({ sets, choice }) => {
    const isLost = typeof choice === 'object' && removed.some(({ key }) => key === choice.key);
    const picks = added.flatMap(picksOf);
    const next: SchemaChoice = isLost ? (picks.find(({ name }) => name === choice.name) ?? 'automatic') : choice;
    return {
      sets: [...sets.filter((set) => !removed.includes(set)), ...added].sort(
        (a, b) => ORIGINS.indexOf(a.origin) - ORIGINS.indexOf(b.origin) || a.id.localeCompare(b.id),
      ),
      choice: next,
    };
  });
}

export const setSchemaChoice = (choice: SchemaChoice): void => useSchemas.setState({ choice });

export const compilingStarted = (): void =>
  useSchemas.setState(({ compiling }) => ({ compiling: compiling + 1, notices: [] }));

export const compilingEnded = (): void => useSchemas.setState(({ compiling }) => ({ compiling: compiling - 1 }));

export const clearSchemaNotices = (): void => useSchemas.setState({ notices: [] });

export function showSchemaDialog(isDialogOpen: boolean): void {
  useSchemas.setState({ isDialogOpen, notices: [] });
}

export function notifyOfSchemas(notice: Notice): void {
  if (useSchemas.getState().isDialogOpen) useSchemas.setState(({ notices }) => ({ notices: [...notices, notice] }));
  else notify(notice);
}

let changes: Promise<void> = Promise.resolve();

/** Changes to the list take turns. `change` must not reject. */
export function queueChange(change: () => Promise<void>): Promise<void> {
  return (changes = changes.then(change));
}

/** Waits for the schemas that are on their way, so that no check runs against one that is about to be replaced. */
export async function schemaOffer(): Promise<SchemaOffer> {
  for (let awaited; awaited !== changes;) await (awaited = changes);
  const { sets, choice } = useSchemas.getState();
  return { sets: sets.map(({ key, files, schemas }) => ({ key, files, schemas })), choice };
}
