// Plays the run while Streamlit is still starting, and then hands the player to the page.

// Where the page will put it: below the menu and the top bar.
const AHEAD_OF_THE_PAGE = "position: absolute; inset: 110.4px 16px 0; overflow: auto";

/** The theme that Streamlit will choose. Were this wrong, the page would put it right. */
function willBeDark() {
  let chosen = null;
  try {
    chosen = JSON.parse(`${localStorage.getItem(`stActiveTheme-${location.pathname}-v2`)}`);
  } catch {
    // A browser may refuse storage; Streamlit then follows the system too.
  }
  return (
    chosen === "Dark" || (chosen !== "Light" && matchMedia("(prefers-color-scheme: dark)").matches)
  );
}

/** What is around the player takes its colour, and shows nothing else. @param {Element} player */
const pageStyles = (player) =>
  `html { background: ${getComputedStyle(player).background} }
   [data-testid=stAppSkeleton] { display: none }`;

/**
 * Where a browser has moveBefore, it keeps full screen and a click that is half done.
 * @type {(player: Element, from: ShadowRoot, to: Call<PlayerData>["parentElement"]) => void}
 */
function move(player, from, to) {
  const focused = /** @type {HTMLElement | null} */ (from.activeElement);
  focused?.blur(); // or the page would scroll to it
  if (to.moveBefore) to.moveBefore(player, null);
  else to.append(player);
  focused?.focus({ preventScroll: true });
}

/** @param {{styles: string, data: PlayerData}} opening */
function playAhead({ styles, data }) {
  const holder = h("div", { style: AHEAD_OF_THE_PAGE, "data-testid": "first-frame" });
  const parentElement = holder.attachShadow({ mode: "open" });
  parentElement.append(h("style", {}, styles, ".player { --top: 0px }"));
  document.body.append(holder);

  /** @type {[string, unknown] | undefined} A button that needs the server has to wait for it. */
  let request;
  /** @type {Call<PlayerData>} */
  const call = { data, parentElement, setTriggerValue: (...sent) => (request = sent) };
  const opened = playerView(call).then((view) => {
    view.element.classList.toggle("dark", willBeDark());
    parentElement.append(view.element);
    holder.append(h("style", {}, pageStyles(view.element)));
    view.update(call, true);
    return view;
  });

  const home = location.pathname;
  /** @type {string | undefined} */
  let firstRun;
  window.bnbFirstFrame = {
    async handOver(page) {
      if (page.data.id !== data.id || page.data.inline) return void this.giveUp();
      window.bnbFirstFrame = undefined;
      const view = await opened;
      move(view.element, parentElement, page.parentElement);
      holder.remove();
      if (request) page.setTriggerValue(...request);
      return view;
    },
    hear(run) {
      firstRun ??= run;
      if (run !== firstRun || location.pathname !== home) this.giveUp();
    },
    giveUp() {
      window.bnbFirstFrame = undefined;
      holder.remove();
      opened.then((view) => view.close());
    },
  };
}

async function fetchAndPlay() {
  const { href } = /** @type {HTMLLinkElement} */ (document.getElementById("first-frame"));
  const opening = await (await fetch(href)).json();
  const isEmbedded = new URLSearchParams(location.search).has("embed"); // laid out otherwise
  const isLate = window.bnbAddress;
  if (opening && document.body && !isEmbedded && !isLate) playAhead(opening);
}

fetchAndPlay().catch(() => {}); // The page brings its own player, or says why not.
