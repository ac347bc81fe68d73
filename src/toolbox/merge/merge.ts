import { baseName, withoutPacking } from '../../archive/loose-files';
import { TEXT, argumentCheck, arrayOf, oneOf, optionsOf } from '../../base/arguments';
import type { Work } from '../../base/work';
import type { Model } from '../../model/model';
import { SESSION, TASK_FIELDS } from '../../session/arguments/session';
import type { Session } from '../../session/session';
import { runTask } from '../../session/task';
import { Shapes } from '../../shape/shapes';
import { ModelWriter } from '../../writer/model-writer';
import { writeOwner } from '../../writer/product-structure';
import { checkOutput } from '../check-output';
import type { OutputOptions } from '../check-output';
import { protocolOf } from '../convert/protocol/vocabulary';
import { PROTOCOLS } from '../convert/settings';
import type { Converted, Note, Protocol } from '../convert/settings';
import { packedFor } from '../packed';
import { ToolboxError } from '../toolbox-error';
import { Assembler } from './assembler';
import { callPartDefinitions, numberNamesakes, partsWithoutOwner } from './conventions';
import { joinPartFiles } from './part-files';
import { commonProtocol, inProtocol, isMixed, latestEdition } from './protocols';
import { rootIn, sideBySide } from './side-by-side';

/** The settings of `mergeModels`. */
export interface MergeSettings {
  /** Of the result, and without its ending that of the new assembly. One that ends in `.stpZ` is compressed. */
  readonly name?: string;
  /** Left out, it is AP242 if one of the models is or needs it, and else AP214. A single model keeps its own. */
  readonly protocol?: Protocol;
}

interface Input {
  readonly session: Session;
  readonly model: Model;
  readonly notes: readonly Note[];
}

const checkArguments = argumentCheck({
  sessions: arrayOf(SESSION),
  settings: optionsOf({ name: TEXT, protocol: oneOf(PROTOCOLS) }),
  options: optionsOf(TASK_FIELDS),
});

export const stemOf = (path: string): string => baseName(withoutPacking(path)).replace(/(?<=.)\.[^.]*$/, '');

async function inputOf(session: Session, options: OutputOptions): Promise<Input> {
  await session.scene(options);
  const { placements, missingFiles } = session.assembly;
  if (placements.length === 0) {
    const why = missingFiles.length > 0 ? `: its part file ${missingFiles[0].name} is not at hand` : '';
    throw new ToolboxError(`${session.fileNamed().path} has no shape${why}.`);
  }
  return { session, ...(await runTask('Joining the files', joinPartFiles(session), options)) };
}

function* rewritten(inputs: readonly Input[], protocol: Protocol): Work<Input[]> {
  const results = [];
  for (const { session, model, notes } of inputs) {
    const result = yield* inProtocol(model, protocol, isMixed(session));
    results.push({ session, model: result.model, notes: [...notes, ...result.notes] });
  }
  return results;
}

/** Each model keeps its own units, since a placement relates two representations whatever theirs are. */
function* assembled(inputs: readonly Input[], name: string): Work<Uint8Array<ArrayBuffer>> {
  const models = inputs.map(({ model }) => model);
  const header = { from: models[0].file, name: baseName(name), schemas: latestEdition(models) };
  const { model, copies } = yield* sideBySide(models, header);
  model.begin();
  const assembler = new Assembler(model);
  const top = assembler.assembly(stemOf(name));
  for (const [at, input] of inputs.entries()) {
    const stem = stemOf(input.session.fileNamed().path);
    const { roots } = yield* Shapes.of(input.model).readStructure();
    for (const root of roots) assembler.place(top, assembler.component(rootIn(copies[at], root), stem), stem);
  }
  assembler.finish();
  numberNamesakes(model, copies);
  if (protocolOf(header.schemas) === 'ap214') {
    callPartDefinitions(model);
    const isTakenIn = ({ session }: Input) => session.declaredSchemas.some((names) => protocolOf(names) !== 'ap214');
    const ownerless = inputs.some(isTakenIn) ? partsWithoutOwner(model) : [];
    if (ownerless.length > 0) writeOwner(new ModelWriter(model), ownerless);
  }
  model.commit();
  return model.write();
}

/**
 * The models, with their part files, as one STEP file, checked: a new assembly that holds each where it is. A single
 * model gets none. The sessions stay as they are. Rejects with a `ToolboxError` if it cannot be done.
 */
export async function mergeModels(
  sessions: readonly Session[],
  settings: MergeSettings = {},
  options: OutputOptions = {},
): Promise<Converted> {
  checkArguments('mergeModels', { sessions, settings, options });
  if (sessions.length === 0) throw new ToolboxError('There is no model to merge.');
  const { name = 'merged.stp' } = settings;
  const joined: Input[] = [];
  for (const session of sessions) joined.push(await inputOf(session, options));
  const rewrite = (protocol: Protocol) => runTask('Changing the protocol', rewritten(joined, protocol), options);
  const losses = (all: readonly Input[]) =>
    all.flatMap(({ notes }) => notes).filter(({ kind }) => kind === 'lost').length;
  let inputs = joined;
  if (settings.protocol) inputs = await rewrite(settings.protocol);
  else if (sessions.length > 1 || isMixed(sessions[0])) {
    const protocol = commonProtocol(sessions);
    inputs = await rewrite(protocol);
    // The second edition of AP203 has things that only AP242 can hold.
    if (protocol === 'ap214' && losses(inputs) > losses(joined)) inputs = await rewrite('ap242');
  }
  const bytes =
    inputs.length > 1 ? await runTask('Merging', assembled(inputs, name), options) : inputs[0].model.write();
  await checkOutput(name, bytes, sessions, options);
  const notes = inputs.flatMap(({ session, notes: own }) =>
    own.map((note) => ({ ...note, message: `${session.fileNamed().path}: ${note.message}` })),
  );
  return { name, bytes: packedFor(name, bytes), notes };
}
