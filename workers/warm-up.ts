import { DEFAULT_QUALITY } from '../src/mesh/quality';
import { Session } from '../src/session/session';

const SAMPLE = '../samples/assembly.stp';
const ROUNDS = 4;

/**
 * Meshes the sample while the user is still looking for a file. The first real one then runs on compiled code.
 * The first task ends it.
 */
export async function warmUp(signal: AbortSignal): Promise<void> {
  try {
    const response = await fetch(new URL(SAMPLE, self.location.href), { signal });
    const bytes = new Uint8Array(await response.arrayBuffer());
    for (let round = 0; round < ROUNDS; round++) {
      const session = await Session.open(SAMPLE, bytes, { signal });
      await session.mesh(DEFAULT_QUALITY, () => undefined, { signal });
    }
  } catch {
    // It was ended, or the host has no samples. Neither is a loss.
  }
}
