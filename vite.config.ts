import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { contentPolicy } from './scripts/content-policy.js';
import { hostSchemas } from './scripts/host-schemas.js';
import { licences } from './scripts/licences.js';
import { manual } from './scripts/manual/plugin.js';
import { offline } from './scripts/offline.js';

const bundled = licences();

export default defineConfig({
  base: './',
  // A missing file must be a 404, as on a static host, and not the page itself.
  appType: 'mpa',
  plugins: [react(), contentPolicy(), hostSchemas(), manual(), bundled.write, offline()],
  worker: { format: 'es', plugins: () => [bundled.collect] },
  // Dependencies that the dev server discovers late make it reload the page, which would lose the first file.
  optimizeDeps: { entries: ['index.html', 'workers/**/*.ts'] },
  // three.js is one chunk of about this size, loaded after the page has appeared.
  // For older browsers the style sheets would lose `light-dark()`, by which the theme can be chosen.
  build: { target: 'es2023', cssTarget: ['chrome123', 'firefox120', 'safari17.5'], chunkSizeWarningLimit: 1000 },
});
