import { defineConfig, type EnvironmentOptions, type LibraryFormats, type Rolldown } from 'vite';
import { enclose } from './scripts/enclose.js';
import { licences } from './scripts/licences.js';
import { standInFolder } from './scripts/stand-in-folder.js';

const bundled = licences('third-party-licences-of-entries.txt');

/** One minified file that imports nothing but what is `external`, so it works from any origin and in any bundler. */
function entry(source: string, file: string, format: LibraryFormats, options: Rolldown.RolldownOptions = {}) {
  // A page that declares no encoding reads a plain script as Windows-1252, which would break other characters.
  const output: Rolldown.OutputOptions = {
    charset: 'ascii',
    codeSplitting: false,
    minify: true,
    comments: { legal: false, jsdoc: false },
    ...options.output,
  };
  const lib = { entry: source, formats: [format], fileName: () => file, name: 'occtimportjs' };
  return { consumer: 'client', build: { lib, rolldownOptions: { ...options, output } } } satisfies EnvironmentOptions;
}

const STAND_IN = 'src/occt-import-js/index.ts';

const ENTRIES = {
  three: entry('src/three/index.ts', 'three.js', 'es', { external: ['three'] }),
  threeIges: entry('src/three/iges.ts', 'three-iges.js', 'es', { external: ['three'] }),
  standInModule: entry(STAND_IN, 'occt-import-js.js', 'es'),
  standInScript: entry(STAND_IN, 'occt-import-js/occt-import-js.js', 'umd', {
    output: { exports: 'default' },
    plugins: [standInFolder()],
  }),
  element: entry('src/element/index.ts', 'element.js', 'es', {
    // The checks are a second file, which the first fetches when a verdict is asked for.
    output: { codeSplitting: true, chunkFileNames: 'element-[name].js' },
  }),
};

// The entries for other people's apps. They join the engine in build/, so `npm run build:node` comes first.
// `--mode NAME` builds only the entries whose name begins so.
export default defineConfig(({ mode }) => ({
  plugins: [enclose([bundled.collect]), bundled.write],
  worker: { format: 'iife', plugins: () => [bundled.collect] },
  publicDir: false,
  // A library build leaves this to the app's bundler, but a script tag has none.
  define: { 'process.env.NODE_ENV': '"production"' },
  // For older browsers the element's style sheet would lose `light-dark()`, by which it follows the page's scheme.
  build: {
    // Vite looks for this here, not in the entries. Without it a dynamic import gets a preloader, of which webpack warns.
    lib: { entry: [] },
    outDir: 'build',
    emptyOutDir: false,
    target: 'es2022',
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
  },
  environments: ENTRIES,
  builder: {
    sharedConfigBuild: true,
    async buildApp(builder) {
      for (const name of Object.keys(ENTRIES))
        if (mode === 'production' || name.startsWith(mode)) await builder.build(builder.environments[name]);
    },
  },
}));
