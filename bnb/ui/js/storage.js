// The student's progress, kept in their own browser and nowhere else.

const KEY = "bnb-tsp progress";
const VERSION = 1;
const MOST_ENTRIES = 300;

function stored() {
  try {
    const found = JSON.parse(localStorage.getItem(KEY));
    return found?.entries ? found : { version: VERSION, entries: {} };
  } catch {
    return { version: VERSION, entries: {} };
  }
}

function store(changes) {
  const { version, entries } = stored();
  if (version !== VERSION) return; // A later release wrote it: leave it whole.
  const merged = Object.entries({ ...entries, ...changes });
  const surplus = merged.filter(([name]) => !name.startsWith("lesson")).slice(0, -MOST_ENTRIES);
  const kept = Object.fromEntries(merged.filter((entry) => !surplus.includes(entry)));
  try {
    localStorage.setItem(KEY, JSON.stringify({ version, entries: kept }));
  } catch {
    // A browser may refuse storage; progress then lasts until the page is closed.
  }
}

// The moves of an assignment only ever grow. So an older tab cannot take answers back.
function isOverruled(name, moves, entries) {
  const kept = entries[name];
  return name.startsWith("assignment ") && Array.isArray(kept) && JSON.stringify(kept) !== JSON.stringify(moves.slice(0, kept.length));
}

export default function ({ data, setTriggerValue }) {
  const { version, entries } = stored();
  const overruled = Object.keys(data.changes).filter((name) => version === VERSION && isOverruled(name, data.changes[name], entries));
  if (data.loaded && !overruled.length) return store(data.changes);
  setTriggerValue("found", { entries: version === VERSION ? entries : {}, overruled });
}
