// The addresses of the pages. They are the same as on a server: /learn?lesson=little.
// Where the site is opened by a file's name, the path cannot change: site.html?page=learn.

/** @typedef {import("./messages.js").Place} Place */

const { page: BUILT_AS = "", pages = "", start = "" } = document.documentElement.dataset;
const PAGES = pages.split(" ");
const FILE = /[^/]*\.html?$/i;

const opened = new URL(location.pathname, location.href);
const fileName = opened.pathname.match(FILE)?.[0] ?? "";
const folder = opened.href.replace(FILE, "").replace(/\/?$/, "/");

/** The address of the site's folder. */
export const ROOT = new URL(BUILT_AS ? ".." : ".", folder);
// If the folder has the name of a page, its own address would look like that page's.
const FILE_NAME = fileName || (PAGES.includes(ROOT.href.split("/").at(-2) ?? "") && "index.html");

/** @param {Place} place */
export function href({ page, query }) {
  const url = new URL(`./${FILE_NAME || page}`, ROOT);
  url.search = `${new URLSearchParams(FILE_NAME && page ? { page, ...query } : query)}`;
  return url.href;
}

/** @returns {import("./messages.js").Address} */
export function here() {
  const { page: named = "", ...query } = Object.fromEntries(new URLSearchParams(location.search));
  const asked = named || location.pathname.slice(ROOT.pathname.length).split("/")[0];
  const page = PAGES.includes(asked) ? asked : "";
  return { page, query, url: href({ page, query: {} }) };
}

/** A host answers /learn with /learn/. This gives the address its usual form again. */
export function tidyAddress() {
  if (start) history.replaceState(null, "", `?${start}`);
  history.replaceState(null, "", href(here()));
}
