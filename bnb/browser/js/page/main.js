// The start of the page.

import "./site.css";
import { h, render } from "preact";
import { here, tidyAddress } from "./address.js";
import { Shared } from "./context.js";
import { file, isPackage, loading } from "./files.js";
import { Frame } from "./frame.js";
import { keepOffline } from "./keeping.js";
import { loadFormulas } from "./markdown.js";
import { theme } from "./theme.js";
import { Visit } from "./visit.js";

const SPARE_AFTER_MS = 2000;

tidyAddress();
// This is asked for first, so that it comes first.
const previews = isPackage ? undefined : file("previews.json");
const visit = new Visit();
let [offline, isDue, hasSettled, shownPage] = ["", false, false, ""];

function draw() {
  isDue = false;
  const { screen } = visit;
  document.documentElement.classList.toggle("dark", theme.isDark);
  const shared = { visit, isDark: theme.isDark };
  const root = /** @type {HTMLElement} */ (document.getElementById("app"));
  render(h(Shared.Provider, { value: shared }, h(Frame, { offline })), root);
  if (screen) {
    document.title = screen.title;
    if (screen.page !== shownPage) document.querySelector("main")?.scrollTo(0, 0);
    shownPage = screen.page;
  }
  if (visit.hasAnswered && !hasSettled && !isPackage) settle();
}

function redraw() {
  if (!isDue) queueMicrotask(draw);
  isDue = true;
}

/** What can wait until Python has drawn its first page. */
function settle() {
  hasSettled = true;
  setTimeout(() => visit.jobs.running || visit.jobs.prepare(), SPARE_AFTER_MS);
  keepOffline((state) => {
    offline = state;
    redraw();
  });
}

visit.onChange = theme.onChange = loading.onChange = redraw;
// Python cannot follow Back before it has drawn a page, so the visit then starts again.
addEventListener("popstate", () => (visit.hasAnswered ? visit.go() : location.reload()));
previews?.then((bytes) => visit.preview(JSON.parse(new TextDecoder().decode(bytes))), console.warn);
if (here().page === "learn") loadFormulas();
draw();
