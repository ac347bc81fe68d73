import { Session } from '../src/session/session';

/** It has each common kind of surface and curve. */
const SAMPLE = '../samples/warm-up.stp';
/** The picture comes first, so these rounds only mesh. */
const UNCHECKED_ROUNDS = 6;

/**
 * Meshes and checks a small model while the user is still looking for a file. The first real one then runs on compiled
 * code. The signal ends it.
 */
export async function warmUp(rounds: number, signal: AbortSignal): Promise<void> {
  try {
    const response = await fetch(new URL(SAMPLE, self.location.href), { signal });
    const bytes = new Uint8Array(await response.arrayBuffer());
    for (let round = 0; round < rounds; round++) {
      const session = await Session.open(SAMPLE, bytes, { signal });
      await session.scene({ signal });
      await session.mesh(undefined, () => undefined, { signal });
      if (round >= UNCHECKED_ROUNDS && round % 3 === 0) await session.check({ level: 2, heuristics: true }, { signal });
    }
  } catch {
    // It was ended, or the host has no samples. Neither is a loss.
  }
}
