import { DEFAULT_QUALITY, REPAIRS, Session, UnreadableFile } from '../../src/index';
import type { BodyMesh, Level } from '../../src/index';
import { fieldsOf } from '../../src/session/views/inspect/fields';
import { shown } from '../../src/session/views/inspect/values';
import { requireNoFault, unlessRefused } from '../faults';

export const open = (name: string, bytes: Uint8Array): Promise<Session | undefined> =>
  unlessRefused(UnreadableFile, () => Session.open(name, bytes));

/** One number that is not finite would spoil the camera for the whole model. */
function requireDrawable({ origin, bounds, positions, normals, edgePositions, vertexPositions, indices }: BodyMesh) {
  const isEmpty = positions.length + edgePositions.length + vertexPositions.length === 0;
  const parts = { positions, normals, edgePositions, vertexPositions, ...(!isEmpty && { origin, bounds }) };
  for (const [name, numbers] of Object.entries<Iterable<number>>(parts))
    if (![...numbers].every(Number.isFinite)) throw new Error(`A mesh's ${name} are not finite.`);
  if (indices.some((index) => 3 * index >= positions.length)) throw new Error('A triangle has no such vertex.');
}

/** Says whether anything was drawn. */
export async function draw(session: Session): Promise<boolean> {
  let isDrawn = false;
  const failures: unknown[] = [];
  await session.scene();
  await session.mesh(DEFAULT_QUALITY, (mesh) => {
    isDrawn ||= mesh.positions.length > 0;
    requireDrawable(mesh);
    failures.push(mesh.faces.map((face) => face.failure));
  });
  requireNoFault(failures);
  return isDrawn;
}

export async function check(session: Session, level: Level): Promise<void> {
  requireNoFault(await session.check({ level, heuristics: true }));
}

export function someInstances(session: Session, count: number): number[] {
  const ids = session.fileNamed().model.idsWhere(() => true);
  return ids.filter((_, at) => at % Math.ceil(ids.length / count) === 0);
}

/** Shows about twenty instances as the inspector does, with their derived attributes. */
export function inspect(session: Session): void {
  const { model, schema } = session.fileNamed();
  for (const id of someInstances(session, 20))
    requireNoFault(fieldsOf(model, schema, id).map((field) => shown(model, field.read())));
}

/** Runs the safe repairs or all of them, and reads what they write. */
export async function repair(session: Session, all: boolean): Promise<void> {
  const settings = { level: 2, heuristics: false } as const;
  const names = all ? REPAIRS.map(({ name }) => name) : undefined;
  requireNoFault(await session.repair({ ...settings, names, unsafe: all }));
  const written = session.modified();
  if (!written) return;
  const again = await Session.open(written.name, written.bytes);
  if (again.summary.instances !== session.summary.instances)
    throw new Error(`${session.summary.instances} instances were written and ${again.summary.instances} read back.`);
  await check(again, 1);
}

/** For a file that Steplens has written. */
export async function requireWellFormed(session: Session): Promise<void> {
  const findings = await session.check({ level: 0, heuristics: false });
  const fault = findings.find(({ code }) => code.startsWith('syntax.') && !code.includes('reference'));
  if (fault) throw new Error(`What was written has ${fault.code}\n${fault.message}`);
}
