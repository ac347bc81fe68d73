/** The name in an entry of FILE_SCHEMA, in lower case, without the object identifier that may follow it. */
export function declaredName(entry: string): string {
  return /\w+/.exec(entry)?.[0].toLowerCase() ?? '';
}
