import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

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
  'mesh',
  'check',
  'measure',
  'repair',
  'edit',
  'query',
  'script',
  'formats',
  'configuration',
  'session',
  'report',
  'store',
];
const LAYERS = [...ENGINE, 'protocol', 'cli', 'ui'];

const NODE = { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'Only cli/ may use Node.' };
const PAGE = { regex: '^(react|@react-three|zustand|comlink|three)', message: 'Only ui/ may use React and three.' };
const HOST_GLOBALS = ['window', 'document', 'navigator', 'localStorage', 'indexedDB', 'Worker', 'process', 'Buffer'];

function layerRules(layer) {
  const closed = [...LAYERS.slice(LAYERS.indexOf(layer) + 1), 'testing'];
  if (layer === 'geometry') closed.push('part21', 'archive', 'express', 'model', 'entities');
  if (layer === 'ui') closed.push('cli');
  const patterns = [
    { regex: `^(\\.\\./)+(${closed.join('|')})(/|$)`, message: `${layer}/ may import only from the layers before it.` },
    ...(layer === 'cli' ? [] : [NODE]),
    ...(layer === 'ui' ? [] : [PAGE]),
  ];
  return {
    files: [`src/${layer}/**`],
    ignores: ['**/*.test.*'],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      ...(ENGINE.includes(layer) && { 'no-restricted-globals': ['error', ...HOST_GLOBALS] }),
    },
  };
}

export default defineConfig(
  globalIgnores(['dist', 'build', 'bench/build', 'fuzz/build', 'test-results', 'playwright-report']),
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error' } },
  { files: ['src/ui/**'], extends: [reactHooks.configs.flat.recommended] },
  LAYERS.map(layerRules),
);
