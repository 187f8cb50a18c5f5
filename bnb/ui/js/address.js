// Keeps the page's address a link to what it shows, without filling the browser's history.

export default function ({ data }) {
  const query = new URLSearchParams(location.search);
  for (const [name, value] of Object.entries(data.query)) {
    if (value === null) query.delete(name);
    else query.set(name, value);
  }
  history.replaceState(history.state, "", `${location.pathname}${query.size ? "?" : ""}${query}`);
}
