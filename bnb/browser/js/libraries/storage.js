// A few large texts that outlast a reload, for held_scenes.py. The oldest gives way to a new one.

const [DATABASE, STORE, MOST] = ["bnb-tsp held", "texts", 3];

/** @type {<T>(request: IDBRequest<T>) => Promise<T>} */
const answerTo = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function opened() {
  const request = indexedDB.open(DATABASE);
  request.onupgradeneeded = () => request.result.createObjectStore(STORE, { autoIncrement: true });
  const database = await answerTo(request);
  /** @type {[string, string][]} */
  const entries = await answerTo(database.transaction(STORE).objectStore(STORE).getAll());
  return { database, texts: new Map(entries) };
}

/** @type {(database: IDBDatabase, entry: [string, string]) => Promise<void>} */
async function add(database, entry) {
  const store = database.transaction(STORE, "readwrite").objectStore(STORE);
  const number = Number(await answerTo(store.add(entry)));
  store.delete(IDBKeyRange.upperBound(number - MOST));
}

export default async function () {
  // A browser may refuse storage, as it does for the one file. Nothing then outlasts a reload.
  const stored = await opened().catch(() => undefined);
  return {
    /** @param {string} name */
    get: (name) => stored?.texts.get(name) ?? "",
    /** @type {(name: string, text: string) => void} */
    put(name, text) {
      if (stored) add(stored.database, [name, text]).catch(console.warn);
    },
  };
}
