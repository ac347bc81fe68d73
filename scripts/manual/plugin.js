import path from 'node:path';
import { manualFiles } from './files.js';

const TYPES = { '.html': 'text/html; charset=utf-8', '.css': 'text/css', '.png': 'image/png' };

/** Puts the manual beside the page, under `manual/`. The development server renders it anew for each request. */
export function manual() {
  return {
    name: 'steplens:manual',
    configureServer({ middlewares }) {
      middlewares.use((request, response, next) => {
        const [, route] = /^\/manual\/([^?]*)/.exec(request.url) ?? [];
        const file = route === '' ? 'index.html' : route;
        const content = file && manualFiles().get(file);
        if (content) response.setHeader('content-type', TYPES[path.extname(file)]).end(content());
        else next();
      });
    },
    generateBundle() {
      for (const [route, content] of manualFiles())
        this.emitFile({ type: 'asset', fileName: `manual/${route}`, source: content() });
    },
  };
}
