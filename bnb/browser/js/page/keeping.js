// Keeping a copy of the site in the browser, with the service worker of ../offline.js.

import { ROOT } from "./address.js";
import { isOneFile, manifest } from "./files.js";

// The parts that load on demand wait this long, so that they do not slow down the start.
const REST_AFTER_MS = 8000;
const STATES = {
  cannot: "This browser does not keep the site for use without the internet.",
  soon: "The site is being kept, so that it will also work without the internet.",
  mostly: "The site now works without the internet. Some methods and files are still being kept.",
  kept: "The whole site now works without the internet.",
};

/** @param {(state: string) => void} tell */
export async function keepOffline(tell) {
  if (isOneFile) return tell("This file holds the whole app, so it needs no internet.");
  try {
    tell(STATES.soon);
    const { serviceWorker } = navigator;
    await serviceWorker.register(new URL("offline.js", ROOT));
    if (!serviceWorker.controller)
      await new Promise((resolve) => serviceWorker.addEventListener("controllerchange", resolve));
  } catch {
    return tell(STATES.cannot);
  }
  tell(STATES.mostly);
  await new Promise((resolve) => setTimeout(resolve, REST_AFTER_MS));
  if (await keepTheRest().catch(() => false)) tell(STATES.kept);
}

/** The service worker keeps each file that passes it. The largest comes last. */
async function keepTheRest() {
  for (const { path } of Object.values(manifest.files).sort((a, b) => a.size - b.size)) {
    const address = new URL(path, ROOT);
    if (!(await caches.match(address))) await (await fetch(address)).blob();
    if (!(await caches.match(address))) return false;
  }
  return true;
}
