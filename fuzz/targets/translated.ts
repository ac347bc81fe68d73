import { Session } from '../../src/index';
import { check, draw, open, repair, requireWellFormed } from './steps';

/** Runs a file that becomes STEP on reading. What it becomes must be well formed, whatever the file was. */
export async function runTranslated(name: string, bytes: Uint8Array): Promise<boolean> {
  const session = await open(name, bytes);
  if (!session?.summary.translatedFrom) return false;
  const isDrawn = await draw(session);
  await check(session, bytes.reduce((sum, byte) => sum + byte, 0) % 3 === 0 ? 3 : 1);
  const saved = session.asStep();
  await requireWellFormed(await Session.open(saved.name, saved.bytes));
  if (saved.bytes.length % 4 === 0) await repair(session, true);
  return isDrawn;
}
