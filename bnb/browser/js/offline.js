// The service worker. It keeps a copy of the site, so that the site opens with no network.
// The build puts BUILD before this script. A new build so gives a new service worker.

/** @type {{pages: string[], first: string[], all: string[], version: string}} */
const BUILD = /** @type {any} */ (globalThis).BUILD;
/** @type {any} */
const worker = globalThis;

const ROOT = worker.registration.scope;
const CACHE = `bnb-tsp ${ROOT}`;
const PATIENCE_MS = 3000; // After this time, a slow network counts as no network.

const inSite = (/** @type {string} */ path) => new URL(path, ROOT).href;
const pageFile = (/** @type {string} */ page) => inSite(`${page && `${page}/`}index.html`);

/** @type {(address: string) => Promise<Response>} */
async function part(address) {
  const cache = await caches.open(CACHE);
  const response = (await cache.match(address)) ?? (await fetch(address));
  if (response.ok && !(await cache.match(address)))
    await cache.put(address, response.clone()).catch(() => {}); // The disk may be full.
  return response;
}

/** The pages are kept last, so that a kept page always finds the files that it starts with. */
async function install() {
  const cache = await caches.open(CACHE);
  for (const address of BUILD.first.map(inSite))
    if (!(await cache.match(address))) await cache.add(address);
  const fresh = (/** @type {string} */ page) => fetch(pageFile(page), { cache: "no-cache" });
  const pages = await Promise.all(BUILD.pages.map(fresh));
  if (!pages.every((response) => response.ok)) throw new Error("A page is missing.");
  // A browser does not open a page from a kept response that was redirected, so each is copied.
  for (const [index, response] of pages.entries())
    await cache.put(pageFile(BUILD.pages[index]), new Response(response.body, response));
  await worker.skipWaiting();
}

async function dropOldBuilds() {
  const current = new Set([...BUILD.all.map(inSite), ...BUILD.pages.map(pageFile)]);
  const cache = await caches.open(CACHE);
  for (const request of await cache.keys())
    if (!current.has(request.url)) await cache.delete(request);
  await worker.clients.claim();
}

/** The network comes first, so that a new build shows at once.
 * @type {(request: Request, page: string) => Promise<Response>} */
async function newest(request, page) {
  const kept = await caches.match(pageFile(page), { cacheName: CACHE });
  const fetched = fetch(request, { cache: "no-cache" });
  if (!kept) return fetched;
  const tooLate = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  const usable = fetched.then((response) => (response.status < 400 ? response : kept));
  return Promise.race([usable.catch(() => kept), tooLate]);
}

worker.addEventListener("install", (/** @type {any} */ event) => event.waitUntil(install()));
worker.addEventListener("activate", (/** @type {any} */ event) => event.waitUntil(dropOldBuilds()));
worker.addEventListener("fetch", (/** @type {any} */ event) => {
  const { url, mode } = event.request;
  const path = url.split(/[?#]/)[0].slice(ROOT.length);
  const page = path.replace(/\/?(index\.html)?$/, "");
  if (mode === "navigate" && BUILD.pages.includes(page))
    event.respondWith(newest(event.request, page));
  else if (url.startsWith(inSite("parts/"))) event.respondWith(part(url));
});

export {};
