import fs from 'node:fs';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { POLICY_HEADERS } from '../content-policy';
import { folderFiles } from './read-files';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.json': 'application/json',
};

const TOKEN_BYTES = 16;

export interface AppServer {
  readonly origin: string;
  /** The first step of the path of each extra file. No route tells it. */
  readonly token: string;
  close(): void;
}

/**
 * Serves the app's folder and the `extra` files, which are by URL path, and nothing else. Loopback only, which still
 * lets in every user of the machine: so the extra files lie below a random token.
 */
export async function serve(app: string, extra: ReadonlyMap<string, string>, port: number): Promise<AppServer> {
  const token = Buffer.from(crypto.getRandomValues(new Uint8Array(TOKEN_BYTES))).toString('hex');
  const routes = new Map(folderFiles(app).paths.map((file) => [file, path.join(app, file)]));
  for (const [route, file] of extra) routes.set(`${token}/${route}`, file);
  for (const folder of ['', 'manual/']) routes.set(folder, path.join(app, folder, 'index.html'));

  // Loaded here, so that a batch run does not wait for it.
  const http = await import('node:http');
  const server = http.createServer((request, response) => {
    const refuse = (status: number) => response.writeHead(status, POLICY_HEADERS).end(http.STATUS_CODES[status]);
    // Another site can point its own name at this machine, and would then be allowed to read the answer.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? '')) return refuse(403);
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405);
    const file = routes.get(routeOf(request.url));
    if (file === undefined) return refuse(404);
    const stream = fs.createReadStream(file);
    stream.on('error', () => (response.headersSent ? response.destroy() : refuse(404)));
    return stream.on('open', () => {
      const type = (file.startsWith(app) && TYPES[path.extname(file)]) || 'application/octet-stream';
      response.writeHead(200, { ...POLICY_HEADERS, 'content-type': type, 'cache-control': 'no-cache' });
      // `pipe` would keep the file open for ever if the browser leaves early.
      response.on('close', () => stream.destroy());
      stream.pipe(response);
    });
  });
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve));
  const bound = server.address() as AddressInfo;
  return {
    origin: `http://${bound.address}:${bound.port}`,
    token,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

function routeOf(url = '/'): string {
  try {
    return decodeURIComponent(url.split('?')[0].slice(1));
  } catch {
    return url;
  }
}
