import type { WantedFile } from '../scene/scene-files';

export const ABSOLUTE = /^([\\/]|[a-z][a-z\d+.-]*:)/i;

/**
 * Where a part file may lie, from the folder of the loaded file: as stated, or else beside the file that refers to it,
 * since assemblies carry the folders of the machine they were written on. None leads out of that folder, so a file
 * cannot have anything else read, or send the app's headers elsewhere.
 */
export function placesOf({ name, holder }: WantedFile): string[] {
  const home = holder.split('/').slice(0, -1);
  const stated = name.split(/[\\/]/).filter((segment) => segment !== '' && segment !== '.');
  const file = stated.at(-1);
  if (file === undefined || file === '..') return [];
  const beside = [...home, file].join('/');
  if (ABSOLUTE.test(name)) return [beside];
  const path = [...home];
  for (const segment of stated) {
    if (segment !== '..') path.push(segment);
    else if (path.pop() === undefined) return [beside];
  }
  return [...new Set([path.join('/'), beside])];
}

/** A server for a single-page app answers with that page for any file that it lacks. */
export const isPage = (bytes: Uint8Array) =>
  /^\s*<(!doctype html|html)/i.test(String.fromCharCode(...bytes.subarray(0, 99)));
