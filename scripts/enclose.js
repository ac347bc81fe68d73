import { build } from 'vite';

/**
 * Builds each `*.enclosed.ts` into one function that holds all that it imports. The function can be called, and its text
 * is a whole script for a worker, whichever bundler has been over it since.
 */
export function enclose(plugins) {
  return {
    name: 'steplens:enclose',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith('.enclosed.ts')) return undefined;
      const [{ output }] = await build({
        configFile: false,
        publicDir: false,
        logLevel: 'warn',
        plugins,
        build: {
          write: false,
          minify: false,
          // Newer syntax would make some apps' bundlers add helpers, which lie outside the function.
          target: 'es2020',
          lib: { entry: id, formats: ['iife'], name: 'enclosed' },
          rolldownOptions: { output: { exports: 'default' } },
        },
      });
      return { code: `export default function () {\n${output[0].code}\nreturn enclosed();\n}`, moduleType: 'js' };
    },
  };
}
