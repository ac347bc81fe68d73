import { defineConfig } from 'vite';
import { licences } from './scripts/licences.js';

const ENTRIES = ['steplens', 'node', 'helper', 'file-worker', 'save-bytecode'].map((name) => [
  name,
  `src/cli/entries/${name}.ts`,
]);

/**
 * A user's bundler can drop a whole file, but not the tables and registries within one. So each of these gets a file,
 * with all that it imports and that no earlier one has. Few files keep `import 'steplens'` quick in Node.
 */
const PIECES = {
  base: /src[\\/]base[\\/]/,
  // `steplens/node` needs this alone, and must not load the engine twice for a short run.
  pool: /threads[\\/]pool\.ts$/,
  parse: /api[\\/]parse-step\.ts$/,
  mesh: /api[\\/]mesh-step\.ts$/,
  // The readers of IGES and VDA-FS need these, and must not bring in the tools for them.
  writer: /src[\\/](geometry|writer)[\\/]/,
  express: /express[\\/](index|compile)\.ts$/,
  check: /api[\\/](check|measure)-step\.ts$/,
  repair: /repair[\\/]catalogue\.ts$/,
  // This leaves index.js with no code of its own, which esbuild would keep.
  tools: /src[\\/]index\.ts$/,
};
const groups = Object.entries(PIECES).map(([name, test], rank, all) => ({ name, test, priority: all.length - rank }));

// The command line and the library. Dependencies are bundled, so the package installs nothing else and starts fast.
// Everything lies in one folder, since the scripts find each other and the page from their own address.
export default defineConfig(({ mode }) => ({
  plugins: mode === 'engine' ? [licences().write] : [],
  publicDir: false,
  // Its build for Node imports `module`, for threads that are not used here, and no browser has that.
  resolve: { alias: { fflate: 'fflate/browser' } },
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: 'build',
    emptyOutDir: mode !== 'engine',
    target: 'node20',
    rolldownOptions:
      mode === 'engine'
        ? {
            input: 'src/cli/engine.ts',
            output: {
              format: 'cjs',
              entryFileNames: 'engine.cjs',
              codeSplitting: false,
              dynamicImportInCjs: false,
              comments: false,
              // It is then read without decoding, and takes one byte for each character.
              charset: 'ascii',
            },
          }
        : {
            input: { index: 'src/index.ts', ...Object.fromEntries(ENTRIES) },
            output: {
              chunkFileNames: '[name]-[hash].js',
              codeSplitting: { groups },
              comments: { jsdoc: false },
              // An app may bundle this into a plain script, which a page without an encoding reads as Windows-1252.
              charset: 'ascii',
            },
          },
  },
}));
