// The page's service worker. The build puts VERSION and FILES before it.
/* global VERSION, FILES */

const PREFIX = `steplens ${self.registration.scope} `;
const CACHE = PREFIX + VERSION;
const pathOf = (url) =>
  new URL(url).href
    .slice(self.registration.scope.length)
    .replace(/[?#].*/, '')
    .replace(/(?<=^|\/)$/, 'index.html');

self.addEventListener('install', (event) => {
  const requests = FILES.map((file) => new Request(file, { cache: 'no-cache' }));
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
});

// This comes only when the last page of the version before has closed, so none loses a script that it has yet to load.
self.addEventListener('activate', (event) => {
  const isStale = (name) => name.startsWith(PREFIX) && name !== CACHE;
  const tidy = caches.keys().then((names) => Promise.all(names.filter(isStale).map((name) => caches.delete(name))));
  event.waitUntil(tidy.then(() => self.clients.claim()));
});

/** What the build has named by its content never changes. All else comes from the host while that can be reached. */
async function answer(request, path) {
  const cache = await caches.open(CACHE);
  const kept = await cache.match(path, { ignoreVary: true });
  if (kept && path.startsWith('assets/')) return kept;
  try {
    const response = await fetch(request);
    // The page must stay the one that goes with the kept scripts.
    if (response.ok && path !== 'index.html') await cache.put(path, response.clone()).catch(() => undefined);
    return response;
  } catch (error) {
    if (kept) return kept;
    throw error;
  }
}

// Models are never kept: only the app, its manual, samples and colours, and the site's schemas once they have been used.
self.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method !== 'GET' || !request.url.startsWith(self.registration.scope)) return;
  const path = pathOf(request.url);
  if (FILES.includes(path) || SITE_FILES.test(path)) event.respondWith(answer(request, path));
});

const SITE_FILES = /^(lv_cfg\.stp|samples\/[^/]+|schemas\/[^/]+)$/;
