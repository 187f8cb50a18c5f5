// The player on a page of the app.

const PLACE = "bnb-tsp step"; // where a reload or a visit to another page resumes

function remembered(id) {
  try {
    const [film, step] = JSON.parse(sessionStorage.getItem(PLACE));
    return film === id ? step : undefined;
  } catch {
    return undefined;
  }
}

function remember(id, step) {
  try {
    sessionStorage.setItem(PLACE, JSON.stringify([id, step]));
  } catch {
    // A browser may refuse storage; the player then opens at its first step.
  }
}

export default component(async ({ data, setTriggerValue }) => {
  const ask = (what) => setTriggerValue("request", { what, step: player.step });
  const share = button("Share", () => ask("share"), { class: "share", title: "A link, or files to take away" });
  const host = { inline: data.inline, onAudit: () => ask("audit") };
  host.onWorking = (reel) => setTriggerValue("request", { what: "working", reel });
  if (data.still) host.onNode = (node) => setTriggerValue("request", { node });
  if (!data.inline) Object.assign(host, { tools: [share], onStep: (step) => remember(data.id, step) });
  const player = new Player(await Run.open(data.film), host);
  await player.go((data.inline ? undefined : remembered(data.id)) ?? data.step);
  return {
    element: player.element,
    close: () => player.close(),
    update({ data: now }, isNew) {
      player.hear(now.audit, now.workings);
      if (now.inline) return;
      // A notice above the player takes its room from the drawings, not from the controls.
      player.element.style.setProperty("--height", `calc(100vh - ${now.above}px)`);
      if (isNew && !document.querySelector("[data-testid=stPopoverBody]")) player.focus();
    },
  };
});
