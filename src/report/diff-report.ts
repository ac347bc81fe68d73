import { NUMBER, argumentCheck, objectWith } from '../base/arguments';
import { count, figure } from '../base/wording';
import { isFace } from '../diff/faces/element';
import { groupBy } from '../diff/parts/pair-up';
import type { DiffPlace, FaceChange, ModelDiff, PartChange } from '../diff/types';

type Side = 'a' | 'b';

const checkArguments = argumentCheck({ diff: objectWith('the result of diffModels', 'sameShape'), most: NUMBER });

/** What `steplens diff --json` prints. */
export interface DiffReport extends Omit<ModelDiff, 'faces' | 'parts'> {
  /** Instance numbers: in B, in A, and in both. Those of whole parts that came or went are among them. */
  readonly faces: {
    readonly added: readonly number[];
    readonly removed: readonly number[];
    readonly changed: readonly (readonly [number, number])[];
  };
  readonly faceChanges: readonly FaceChange[];
  readonly parts: Readonly<Record<PartChange['kind'], readonly Omit<PartChange, 'faces'>[]>>;
}

/** The result of `diffModels` in the form that `steplens diff --json` prints. */
export function diffReport(diff: ModelDiff): DiffReport {
  checkArguments('diffReport', { diff });
  const { same, sameShape, faces, parts, ...rest } = diff;
  const facesThat = (kind: FaceChange['kind']) => faces.filter((face) => face.kind === kind && isFace(face.surface));
  const idOf = (place?: DiffPlace) => place?.instances[0] ?? 0;
  const lone = (kind: 'added' | 'removed', side: Side) => {
    const ofParts = new Set(parts.map((part) => (part.kind === kind && part.faces) || []));
    return [...new Set([...facesThat(kind).map((face) => idOf(face[side])), ...[...ofParts].flat()])];
  };
  const pairs = new Map(facesThat('changed').map(({ a, b }) => [`${idOf(a)} ${idOf(b)}`, [idOf(a), idOf(b)] as const]));
  const partsThat = (kind: PartChange['kind']) =>
    parts.filter((part) => part.kind === kind).map((part) => ({ ...part, faces: undefined }));
  return {
    same,
    sameShape,
    faces: { added: lone('added', 'b'), removed: lone('removed', 'a'), changed: [...pairs.values()] },
    parts: {
      added: partsThat('added'),
      removed: partsThat('removed'),
      moved: partsThat('moved'),
      changed: partsThat('changed'),
    },
    ...rest,
    faceChanges: faces,
  };
}

const MARKS = { added: '+', removed: '-', changed: '~', moved: '>' };

function verdictOf({ same, sameShape, names, colours, pmi, construction, limitations, alignment }: ModelDiff): string {
  if (!sameShape) return 'The shapes differ.';
  const others = Object.entries({ names, colours, PMI: pmi, 'construction geometry': construction }).flatMap(
    ([what, { length }]) => (length > 0 ? what : []),
  );
  const scope =
    (alignment?.applied ? ' once aligned' : '') + (limitations.length > 0 ? ', as far as they can be compared' : '');
  const rest = others.length > 0 ? ` There are changes in ${others.join(', ').replace(/, ([^,]+)$/, ' and $1')}.` : '';
  return `${same ? `The same shape and structure${scope}` : `The same shape${scope}, in another structure`}.${rest}`;
}

function faceLine({ kind, surface, summary, deviation, outlineOnly, a, b }: FaceChange, namesParts: boolean): string {
  const place = b ?? a;
  const numbers = [a, b].flatMap((each) => (each ? `#${each.instances[0]}` : [])).join(' → ');
  const part = namesParts
    ? ` in ${[place?.path.at(-1), place?.file && `(${place.file})`].filter(Boolean).join(' ')}`
    : '';
  const change = kind === 'changed' ? `${surface}, ${outlineOnly ? 'new outline' : summary}` : summary;
  return `${MARKS[kind]} ${numbers}${part}: ${change}${deviation > 0 ? `; deviation ${figure(deviation)} mm` : ''}`;
}

/** The result in words, with at most `most` lines for each kind of change. Names are as the files have them. */
export function diffLines(diff: ModelDiff, most = Infinity): string[] {
  checkArguments('diffLines', { diff, most });
  const { faces, parts, names, colours, pmi, volume, alignment, limitations } = diff;
  const section = (title: string, all: readonly string[]) => {
    const lines = Array.from(
      groupBy(all, (line) => line),
      ([line, { length }]) => (length > 1 ? `${line} (${length} times)` : line),
    );
    const more = lines.length > most ? [`and ${count(lines.length - most, 'more line')}`] : [];
    return lines.length === 0 ? [] : ['', title, ...[...lines.slice(0, most), ...more].map((line) => `  ${line}`)];
  };
  const plain = (changes: ModelDiff['names']) => changes.map(({ kind, summary }) => `${MARKS[kind]} ${summary}`);
  const namesParts = faces.some(({ a, b }) => ((b ?? a)?.path.length ?? 0) > 1) || parts.length > 1;
  const [before, after] = volume.map((each) => Number(each.toPrecision(7)));
  const growth =
    before > 0 ? ` (${after > before ? '+' : ''}${figure((100 * (volume[1] - volume[0])) / before)}%)` : '';
  const advice = alignment?.applied
    ? 'What follows is left after aligning it.'
    : 'With --align the shapes are the same.';
  return [
    verdictOf(diff),
    ...(alignment ? [`B is ${alignment.summary}.${diff.sameShape ? '' : ` ${advice}`}`] : []),
    ...(diff.sameShape || before === after ? [] : [`Volume ${before} to ${after} mm³${growth}.`]),
    ...section(
      'Parts',
      parts.map(({ kind, name, summary }) => `${MARKS[kind]} ${name}: ${summary}`),
    ),
    ...section(
      'Faces',
      faces.map((face) => faceLine(face, namesParts)),
    ),
    ...section('Names', plain(names)),
    ...section('Colours', plain(colours)),
    ...section('PMI', plain(pmi)),
    ...section('Construction geometry', plain(diff.construction)),
    ...section('Not compared', limitations),
  ];
}
