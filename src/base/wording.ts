/** A measured value to three significant digits. */
export function figure(value: number): string {
  return String(Number(value.toPrecision(3)));
}

/** "1 face", "3 faces". */
export function count(number: number, singular: string, plural = `${singular}s`): string {
  return `${number} ${number === 1 ? singular : plural}`;
}

/** "#1", "#1 and #2", "#1, #2, #3 and 5 more". */
export function listIds(ids: readonly number[], most = 3): string {
  const shown = ids.slice(0, most).map((id) => `#${id}`);
  const last = ids.length > most ? `${ids.length - most} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : (last ?? '');
}

export function idsOnce(elements: readonly { readonly id: number }[]): number[] {
  return [...new Set(elements.map((element) => element.id))];
}
