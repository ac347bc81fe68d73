import { expect, type Locator, type Page } from '@playwright/test';
import * as esbuild from 'esbuild';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import * as vite from 'vite';

const MODULE_SCRIPT = /(<script type="module" src=")([^"]+)"/g;
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Each builds a project's index.html with the bundler's own defaults, and gives the folder that it wrote. */
export const BUNDLERS = {
  async Vite(root: string): Promise<string> {
    const outDir = path.join(root, 'dist-vite');
    await vite.build({ root, configFile: false, logLevel: 'error', build: { outDir, reportCompressedSize: false } });
    return outDir;
  },

  async esbuild(root: string): Promise<string> {
    const outdir = path.join(root, 'dist-esbuild');
    const entryPoints: { in: string; out: string }[] = [];
    const html = fs.readFileSync(path.join(root, 'index.html'), 'utf8').replace(MODULE_SCRIPT, (_, start, source) => {
      const out = path.parse(source).name;
      entryPoints.push({ in: path.join(root, source), out });
      return `${start}${out}.js"`;
    });
    await esbuild.build({ entryPoints, outdir, bundle: true, minify: true, format: 'esm', jsx: 'automatic' });
    fs.writeFileSync(path.join(outdir, 'index.html'), html);
    return outdir;
  },
};

/** A static host on loopback. A file is taken from the first folder that has it. */
export async function serve(folders: string[], headers: Record<string, string> = {}) {
  const server = http.createServer((request, response) => {
    const name = decodeURIComponent(new URL(request.url, 'http://host').pathname).replace(/\/$/, '/index.html');
    const file = folders
      .map((folder) => path.join(folder, path.normalize(name)))
      .find((place) => fs.statSync(place, { throwIfNoEntry: false })?.isFile());
    if (!file) return response.writeHead(name === '/favicon.ico' ? 204 : 404, headers).end();
    const content = fs.readFileSync(file);
    const type = TYPES[path.extname(file)] ?? 'application/octet-stream';
    return response.writeHead(200, { 'content-type': type, 'content-length': content.length, ...headers }).end(content);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => void server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, close };
}

/** The page's uncaught and logged errors from now on. */
export function watchErrors(page: Page): string[] {
  const errors: string[] = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  page.on('console', (entry) => entry.type() === 'error' && errors.push(entry.text()));
  return errors;
}

/** The share of a picture's pixels that differ from the start of their row, so that a graded background counts for nothing. */
export async function covered(picture: Locator): Promise<number> {
  return picture.page().evaluate(
    async (png) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0))]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      // Without the rim, where a border may be.
      const { data, width, height } = context.getImageData(4, 4, image.width - 8, image.height - 8);
      let differing = 0;
      for (let at = 0; at < data.length; at += 4) {
        const start = at - (at % (4 * width));
        if ([0, 1, 2].some((channel) => Math.abs(data[at + channel] - data[start + channel]) > 24)) differing++;
      }
      return differing / (width * height);
    },
    (await picture.screenshot()).toString('base64'),
  );
}

/** Waits until the first canvas or image of the page shows something, and fails as soon as there is an error. */
export async function expectModel(page: Page, errors: string[]): Promise<void> {
  const picture = page.locator('canvas:visible, img:visible').first();
  const isSettled = async () => errors.length > 0 || ((await picture.count()) > 0 && (await covered(picture)) > 0.03);
  await expect.poll(isSettled, { message: 'A model is shown', intervals: [250] }).toBe(true);
  expect(errors).toEqual([]);
}
