import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';
import steplens from './scripts/eslint-rules.js';

/** A layer may import only from the layers before it. */
const ENGINE = [
  'base',
  'text',
  'part21',
  'archive',
  'express',
  'model',
  'entities',
  'geometry',
  'shape',
  'writer',
  'modelling',
  'mesh',
  'check',
  'measure',
  'repair',
  'edit',
  'query',
  'script',
  'formats',
  'configuration',
  'picture',
  'scene',
  'session',
  'diff',
  'report',
  'store',
  'toolbox',
  'api',
];
const FILE_LAYERS = ['part21', 'archive', 'express', 'model', 'entities'];

/** What each layer may import. `index` is the package's entry. The page and its workers meet only in `protocol`. */
const IMPORTS = {
  ...Object.fromEntries(ENGINE.map((layer, rank) => [layer, ENGINE.slice(0, rank)])),
  geometry: ENGINE.slice(0, ENGINE.indexOf('geometry')).filter((layer) => !FILE_LAYERS.includes(layer)),
  index: ENGINE,
  embedding: ENGINE,
  three: [...ENGINE, 'embedding'],
  cli: [...ENGINE, 'index', 'content-policy', 'package.json'],
  protocol: ENGINE,
  workers: [...ENGINE, 'protocol'],
  'occt-import-js': ENGINE,
  view: ENGINE,
  ui: [...ENGINE, 'protocol', 'view'],
  element: [...ENGINE, 'embedding', 'view'],
};

const NODE = { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'Only cli/ may use Node.' };
const PAGE = {
  regex: '^(react|@react-three|@tanstack/react|lucide-react|zustand|three)',
  message: 'Only ui/ may use React, and three is for the layers that draw.',
};
const REACT = {
  regex: '^(react|@react-three|@tanstack/react|lucide-react|zustand)',
  message: 'Only ui/ may use React and stores.',
};
const COMLINK = { regex: '^comlink', message: 'Only ui/ and workers/ may use Comlink.' };
const HOST_GLOBALS = ['window', 'document', 'navigator', 'localStorage', 'indexedDB', 'Worker', 'process', 'Buffer'];

const TESTS = ['**/*.test.*', 'src/testing/**'];

function forbidPackages(files, ...patterns) {
  return { files, ignores: TESTS, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  globalIgnores(['dist', 'build', 'bench/build', 'fuzz/build', 'test-results', 'playwright-report']),
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error' } },
  { plugins: { steplens } },
  {
    files: ['src/ui/**'],
    extends: [reactHooks.configs.flat.recommended],
    rules: { 'steplens/store-actions': 'error' },
  },
  { files: ['src/**', 'workers/**'], ignores: TESTS, rules: { 'steplens/layers': ['error', IMPORTS] } },
  forbidPackages(['src/**'], NODE, PAGE, COMLINK),
  forbidPackages(['src/three/**'], NODE, { regex: '^(?!\\.|three$)', message: 'The loader needs three alone.' }),
  forbidPackages(['src/three/engine/**'], NODE, PAGE, COMLINK),
  forbidPackages(['src/cli/**'], PAGE, COMLINK),
  forbidPackages(['src/ui/**'], NODE),
  forbidPackages(['src/view/**', 'src/element/**'], NODE, REACT, COMLINK),
  forbidPackages(['workers/**'], NODE, PAGE),
  {
    files: ENGINE.map((layer) => `src/${layer}/**`),
    ignores: TESTS,
    rules: { 'no-restricted-globals': ['error', ...HOST_GLOBALS] },
  },
);
