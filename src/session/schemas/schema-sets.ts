import { labelOf } from '../../check/schema/editions';
import type { SchemaLabel } from '../../check/schema/editions';
import { checkSchemaSetArguments } from '../arguments/tools';

export interface SetMember extends SchemaLabel {
  /** It is there to serve another schema of the set. */
  readonly isResource: boolean;
}

/** Files that compile together: a long form alone, or a short form with all that it interfaces. */
export interface SchemaSet<File> {
  readonly files: readonly File[];
  /** The one that gives the set its name comes first. */
  readonly schemas: readonly SetMember[];
}

interface Outline extends SchemaLabel {
  readonly interfaces: string[];
}

/** Whether a path ends like that of an EXPRESS file: in `.exp` or `.expr`, packed or not. */
export function hasSchemaName(path: string): boolean {
  checkSchemaSetArguments('hasSchemaName', { path });
  return /\.expr?(\.gz|\.zip)?$/i.test(path);
}

/** The schemas of a text, and whether it starts with one. A scan costs a small fraction of compiling. */
function scan(text: string): { outlines: Outline[]; startsWithOne: boolean } {
  const marks = /\(\*|--.*|'[^']*'|\b(?:(SCHEMA)|(?:USE|REFERENCE)\s+FROM|END_SCHEMA)\b/gi;
  const name = /(?:\s|--.*[\r\n]|\(\*(?:[^*]|\*(?!\)))*\*\))*([a-z]\w*)\s*('[^']*')?/iy;
  const outlines: Outline[] = [];
  let startsWithOne = false;
  let isBlank = true;
  let blankEnd = 0;
  let lastEnd = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    const [found, isSchema] = mark;
    isBlank &&= text.slice(blankEnd, mark.index).trim() === '';
    if (found === '(*') marks.lastIndex = endOfRemark(text, marks.lastIndex);
    if (/^[(-]/.test(found)) blankEnd = marks.lastIndex;
    else if (/^end/i.test(found)) lastEnd = marks.lastIndex;
    else if (found[0] !== "'") {
      name.lastIndex = marks.lastIndex;
      const [, named, version] = name.exec(text) ?? [];
      if (named === undefined) continue;
      if (isSchema && isBlank) startsWithOne = true;
      if (!isSchema) outlines.at(-1)?.interfaces.push(named.toUpperCase());
      else outlines.push({ ...labelOf(named, version ?? text.slice(lastEnd, mark.index), text), interfaces: [] });
    }
  }
  return { outlines, startsWithOne };
}

function endOfRemark(text: string, from: number): number {
  const marks = Object.assign(/\(\*|\*\)/g, { lastIndex: from });
  for (let open = 1, mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if ((open += mark[0] === '(*' ? 1 : -1) === 0) return marks.lastIndex;
  }
  return text.length;
}

/** Whether SCHEMA is the first word outside remarks. The beginning of a file is enough. */
export const startsSchema = (text: string): boolean => scan(text).startsWithOne;

/** Sorts files into sets without compiling them. A file that declares no schema is in none; a resource may be in many. */
export function findSchemaSets<File extends { readonly text: string }>(files: readonly File[]): SchemaSet<File>[] {
  checkSchemaSetArguments('findSchemaSets', { files });
  const scanned = files.map((file) => ({ file, outlines: scan(file.text).outlines }));
  const declares = (name: string) => (each: (typeof scanned)[number]) => each.outlines.some((o) => o.name === name);
  const reaches = scanned
    .filter(({ outlines }) => outlines.length > 0)
    .map((first) => {
      const reached = new Set([first]);
      for (const { outlines } of reached) {
        for (const name of outlines.flatMap(({ interfaces }) => interfaces)) {
          reached.add([...reached].find(declares(name)) ?? scanned.find(declares(name)) ?? first);
        }
      }
      return [...reached];
    });
  // Files that interface each other reach the same files; the earliest stands for them all.
  const isCovered = (own: (typeof reaches)[number], index: number) =>
    reaches.some((other, k) => other.includes(own[0]) && (own.includes(other[0]) ? k < index : true));
  return reaches
    .filter((own, index) => !isCovered(own, index))
    .map((reached) => {
      const outlines = reached.flatMap((each) => each.outlines);
      const used = new Set(outlines.flatMap(({ interfaces }) => interfaces));
      const members = outlines.map(({ name, version }) => ({ name, version, isResource: used.has(name) }));
      // What a resource file holds besides the schemas that are needed is a resource too.
      const own = members.slice(0, reached[0].outlines.length);
      const main = own.find(({ isResource }) => !isResource) ?? own[0];
      const others = members.map((each, k) => (k < own.length ? each : { ...each, isResource: true }));
      return {
        files: reached.map(({ file }) => file),
        schemas: [{ ...main, isResource: false }, ...others.filter((each) => each !== main)],
      };
    });
}
