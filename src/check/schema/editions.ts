/** What is known of a schema before it is compiled. */
export interface SchemaLabel {
  /** In upper case. */
  readonly name: string;
  /** The number that follows the part's in its object identifier, where that is known. */
  readonly version?: number;
}

const AP242 = /^ap242_/i;

/**
 * The AP242 long forms carry no identifier, so each edition is told by an entity that it introduced. Their versions
 * count the editions of the module ISO/TS 10303-442, which has had more than the protocol.
 */
const AP242_EDITIONS = [
  { edition: 4, version: 7, mark: /\bENTITY\s+duplicated_datum\b/i },
  { edition: 3, version: 4, mark: /\bENTITY\s+basic_round_hole\b/i },
  { edition: 2, version: 3, mark: /\bENTITY\s+annotation_placeholder_occurrence\b/i },
  { edition: 1, version: 1, mark: /\bENTITY\b/i },
];

/** Reads `{ 1 0 10303 214 3 1 1 }` and `{ iso standard 10303 part(214) version(3) … }` alike. */
export function objectIdentifier(text: string): { part: number; version: number } | undefined {
  const match = /\{[^{}]{0,40}\b10303\)?\s+(?:part\s*\()?(\d+)\)?\s+(?:version\s*\()?(-?\d+)/i.exec(text);
  return match ? { part: Number(match[1]), version: Number(match[2]) } : undefined;
}

/** `identifier` is the text in which the schema may state its own: its version string, or the remarks above it. */
export function labelOf(name: string, identifier: string, source: string): SchemaLabel {
  const marked = AP242.test(name) ? AP242_EDITIONS.find(({ mark }) => mark.test(source)) : undefined;
  return { name: name.toUpperCase(), version: objectIdentifier(identifier)?.version ?? marked?.version };
}

/** Such as "edition 3", for a reader; nothing if it is not known. */
export function editionOf({ name, version }: SchemaLabel): string | undefined {
  if (version === undefined) return undefined;
  const known = AP242.test(name) ? AP242_EDITIONS.find((each) => each.version === version) : undefined;
  return known ? `edition ${known.edition}` : `version ${version}`;
}
