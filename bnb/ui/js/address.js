// Keeps the page's address a link to what it shows, without filling the browser's history.
// A new lesson starts at its top.

export default function ({ data }) {
  const query = new URLSearchParams(location.search);
  for (const [name, value] of Object.entries(data.query)) {
    if (value === null) query.delete(name);
    else query.set(name, value);
  }
  if (query.get("lesson") !== window.bnbLesson) document.querySelector("[data-testid=stMain]")?.scrollTo(0, 0);
  window.bnbLesson = query.get("lesson");
  history.replaceState(history.state, "", `${location.pathname}${query.size ? "?" : ""}${query}`);
}
