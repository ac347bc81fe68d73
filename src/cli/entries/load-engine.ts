import type vm from 'node:vm';
import type * as Engine from '../engine';

// Importing one of Node's modules would also load all that it can lead to, such as streams.
const fs = process.getBuiltinModule('node:fs');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const { Script } = process.getBuiltinModule('node:vm');

const SCRIPT = fileURLToPath(new URL('engine.cjs', import.meta.url));
export const BYTECODE = `${SCRIPT}.cache`;

/**
 * Most files are done before the optimising compiler has caught up, and on few cores it takes the time from the work.
 * With little inlining they take a quarter less; a file of 100 MB takes about a tenth more.
 */
const INLINING = '--max-inlined-bytecode-size-cumulative=100';

let loaded: { engine: typeof Engine; script: vm.Script } | undefined;

/** Runs the engine's script from the bytecode that the build has saved. Another version of V8 just compiles it anew. */
export function loadEngine(): NonNullable<typeof loaded> {
  if (loaded) return loaded;
  const source = `(function (exports, require, __filename) {${fs.readFileSync(SCRIPT, 'latin1')}\n})`;
  const cachedData = fs.existsSync(BYTECODE) ? fs.readFileSync(BYTECODE) : undefined;
  const script = new Script(source, { filename: SCRIPT, cachedData });
  const engine = {} as typeof Engine;
  script.runInThisContext()(engine, process.getBuiltinModule, SCRIPT);
  return (loaded = { engine, script });
}

/** For the whole process. Call it once all is loaded: under other flags V8 refuses saved bytecode, Node's own included. */
export function limitInlining(): void {
  process.getBuiltinModule('node:v8').setFlagsFromString(INLINING);
}
