import { defineConfig } from 'vite';

// Node cannot run TypeScript. The engine is not bundled here: the probes load the library as it is shipped.
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  build: {
    ssr: true,
    outDir: 'bench/build',
    target: 'node20',
    rolldownOptions: {
      input: [
        'bench/main.ts',
        'bench/probes/steplens.ts',
        'bench/probes/peer.ts',
        'bench/probes/byte-sum.ts',
        'bench/probes/query.ts',
        'bench/probes/peak-memory.ts',
      ],
      output: { chunkFileNames: '[name].js' },
    },
  },
});
