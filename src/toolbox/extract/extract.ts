import { EntryNames } from '../../archive/entry-names';
import { baseName } from '../../archive/loose-files';
import { MultiMap } from '../../base/multi-map';
import type { Work } from '../../base/work';
import { Model } from '../../model/model';
import { ExchangeFile } from '../../part21/exchange-file';
import type { Session } from '../../session/session';
import { runTask } from '../../session/task';
import { Scene } from '../../shape/assembly/scene';
import { treeOf } from '../../shape/assembly/tree';
import type { Subject, TreeNode } from '../../shape/assembly/tree';
import { Shapes } from '../../shape/shapes';
import { checkOutput } from '../check-output';
import type { OutputOptions } from '../check-output';
import { changeProtocol } from '../convert/protocol/change-protocol';
import type { Converted, Note } from '../convert/settings';
import { stemOf } from '../merge/merge';
import { joinPartFiles } from '../merge/part-files';
import { commonProtocol, isMixed } from '../merge/protocols';
import { packedFor } from '../packed';
import { ToolboxError } from '../toolbox-error';
import { checkExtractArguments } from './arguments';
import { excerptOf } from './excerpt';
import type { Excerpt } from './excerpt';
import { findOccurrences, findPart, nodesIn } from './find-part';
import type { PartName } from './find-part';
import { partsIn, pieceAt } from './pieces';
import { choiceWithout } from './variants';

/** Which parts `extractParts` writes. */
export interface ExtractSettings {
  /** The part, subassembly or body. Left out, it is the whole model, with `all`. */
  readonly part?: PartName;
  /** A file for each distinct part in it that has a shape. */
  readonly all?: boolean;
  /** A file for each body of those parts. */
  readonly bodies?: boolean;
}

/** One part as a STEP file of its own. */
export interface ExtractedPart {
  readonly name: string;
  /** How often it occurs: in the model, or with `all` or `bodies` in one occurrence of `part`. */
  readonly quantity: number;
  /** A file name that is safe on any system, and that no other part of the result has. */
  readonly file: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** What `extractParts` gives: a file for each part, and notes on what was changed or lost. */
export interface Extracted {
  readonly parts: readonly ExtractedPart[];
  readonly notes: readonly Note[];
}

/** What to leave out. The three add up. */
export interface Omissions {
  /** Parts, subassemblies or bodies, wherever they occur; or occurrences, such as `R1` or `left wheel/bolt`. */
  readonly parts?: readonly PartName[];
  /** Single occurrences of bodies, as indices into the `placements` of `Session.scene`. */
  readonly placements?: readonly number[];
  /** What the file marks as invisible. */
  readonly hidden?: boolean;
  /** Of the result. One that ends in `.stpZ` is compressed. */
  readonly name?: string;
}

const FIGURES_LOST: Note = {
  kind: 'lost',
  message: 'Validation properties and masses are left out where the shape that they describe is no longer whole.',
};

/** Gives out file names for parts. It counts namesakes itself, since an exporter may give thousands of parts one name. */
function fileNamer(): (name: string) => string {
  const names = new EntryNames();
  const counts = new Map<string, number>();
  return (name) => {
    const stem = name.replace(/\.(stp|step)$/i, '').replace(/[\\/]|^-/g, '_');
    const number = (counts.get(stem.toLowerCase()) ?? 0) + 1;
    counts.set(stem.toLowerCase(), number);
    return names.file(`${stem}${number > 1 ? `-${number}` : ''}.stp`);
  };
}

/** The model in one file, with its tree, and the way there from the tree of the session. */
async function inOneFile(session: Session, options: OutputOptions) {
  await session.scene(options);
  session.assembly.requireWhole();
  const { model, notes, numberOf } = await runTask('Joining the files', joinPartFiles(session), options);
  const shapes = Shapes.of(model);
  const isOriginal = shapes === session.fileNamed().shapes;
  const tree = treeOf(isOriginal ? session.assembly : new Scene(shapes));
  const identity = (subject: Subject) => `${subject.kind === 'body'} ${numberOf(subject)}`;
  const bySubject = new MultiMap<string, TreeNode>();
  for (const node of nodesIn(tree)) bySubject.add(`${node.subject.kind === 'body'} ${node.subject.id}`, node);
  const nodesOf = (subject: Subject) => bySubject.all(identity(subject));
  const find = (name: PartName) => {
    const subject = findPart(session, treeOf(session.assembly), name, identity);
    if (nodesOf(subject).length === 0)
      throw new ToolboxError(`${subject.name} cannot be told from the rest of the model.`);
    return nodesOf(subject);
  };
  return { model, tree, notes: notes.filter(({ kind }) => kind !== 'done'), identity, nodesOf, find };
}

/** A part of the model as a checked file. What it has to say of it is added to `notes`. */
async function written(
  session: Session,
  name: string,
  work: Work<Excerpt>,
  notes: Note[],
  options: OutputOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const excerpt = await runTask('Extracting', work, options);
  const said = excerpt.lacksFigures ? [FIGURES_LOST] : [];
  let { bytes } = excerpt;
  if (isMixed(session)) {
    const model = new Model(await runTask('Extracting', ExchangeFile.read(bytes), options));
    const result = await runTask('Extracting', changeProtocol(model, commonProtocol([session]), true), options);
    said.push(...result.notes.filter(({ kind }) => kind !== 'done'));
    bytes = result.bytes;
  }
  await checkOutput(name, bytes, [session], options);
  for (const note of said) if (!notes.some(({ message }) => message === note.message)) notes.push(note);
  return bytes;
}

/**
 * Parts of a model as STEP files of their own, each checked, in the part's own axes, and with its styles, layers,
 * properties and PMI. The session stays as it is. Rejects with a `ToolboxError` if it cannot be done.
 */
export async function extractParts(
  session: Session,
  settings: ExtractSettings = {},
  options: OutputOptions = {},
): Promise<Extracted> {
  checkExtractArguments('extractParts', { session, settings, options });
  const { part, all = false, bodies = false } = settings;
  const { model, tree, notes, find } = await inOneFile(session, options);
  const nodes = part === undefined ? undefined : find(part);
  const isOne = nodes && (nodes[0].subject.kind === 'body' || !(all || bodies));
  const hasShape = !nodes || nodes[0].end > nodes[0].first;
  const pieces = !hasShape ? [] : isOne ? [pieceAt(tree, nodes)] : partsIn(nodes?.slice(0, 1) ?? tree, bodies);
  if (pieces.length === 0) {
    const what = nodes ? `${nodes[0].subject.name} has no shape.` : 'The model has no part with a shape.';
    throw new ToolboxError([what, ...notes.slice(0, 1).map(({ message }) => message)].join(' '));
  }

  const fileFor = fileNamer();
  const parts: ExtractedPart[] = [];
  const { signal, pool, onProgress } = options;
  const each = pieces.length > 1 ? { signal, pool } : options;
  for (const { name, quantity, choice } of pieces) {
    onProgress?.({ task: 'Extracting', fraction: parts.length / pieces.length });
    const file = fileFor(name);
    const bytes = await written(session, file, excerptOf(model, choice, file), notes, each);
    parts.push({ name, quantity, file, bytes });
  }
  return { parts, notes };
}

/** The model without some of its occurrences, as one STEP file, checked. Rejects with a `ToolboxError` if nothing stays. */
export async function extractWithout(
  session: Session,
  omissions: Omissions = { hidden: true },
  options: OutputOptions = {},
): Promise<Converted> {
  checkExtractArguments('extractWithout', { session, omissions, options });
  const { model: whole, tree, notes, identity, nodesOf, find } = await inOneFile(session, options);
  const { placements } = session.assembly;
  const given = new Set(omissions.placements);
  for (const index of given)
    if (!placements[index])
      throw new RangeError(`extractWithout: omissions.placements has ${index}, and the scene has no such placement.`);

  const leaving = new Set<TreeNode>();
  for (const name of omissions.parts ?? []) {
    const occurrences = findOccurrences(session, treeOf(session.assembly), name);
    for (const { first, end } of occurrences) for (let index = first; index < end; index++) given.add(index);
    if (occurrences.length === 0) for (const node of find(name)) leaving.add(node);
  }
  // Joining part files keeps the order in which a body occurs.
  const seen = new Map<string, number>();
  for (const { subject, first } of nodesIn(treeOf(session.assembly))) {
    if (subject.kind !== 'body') continue;
    const ordinal = seen.get(identity(subject)) ?? 0;
    seen.set(identity(subject), ordinal + 1);
    if (given.has(first) || (omissions.hidden && placements[first].hidden)) leaving.add(nodesOf(subject)[ordinal]);
  }
  const work = choiceWithout(whole, tree, (node) => leaving.has(node));
  const { model, choice, split } = await runTask('Extracting', work, options);
  if (choice.roots.length === 0) throw new ToolboxError('Nothing of the model would be left.');

  const name = omissions.name ?? `${stemOf(session.fileNamed().path)}-reduced.stp`;
  const bytes = await written(session, name, excerptOf(model, choice, baseName(name), true), notes, options);
  if (leaving.size === 0) notes.push({ kind: 'done', message: 'Nothing is hidden, so nothing is left out.' });
  for (const part of split) {
    const message = `The occurrences of ${part.name || `#${part.id}`} now differ, so each kind is a product of its own.`;
    notes.push({ kind: 'done', message });
  }
  return { name, bytes: packedFor(name, bytes), notes };
}
