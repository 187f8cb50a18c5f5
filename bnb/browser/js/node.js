// Runs the Python code on standard input in Pyodide, for the build and for tests.
//
//   node node.mjs site FOLDER    with the app that is built in FOLDER
//   node node.mjs bare FOLDER    with Pyodide alone, which sees FOLDER as /work

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { argv, stdin } from "node:process";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { loadPyodide } from "pyodide";
import { startPython } from "./python.js";

const RUN = `
from bnb.browser.bridge import PartNeeded
def run(code):
    try:
        exec(code, {"__name__": "__main__"})
    except PartNeeded as pause:
        return pause.part
run`;

/** @type {(site: string, code: string, scratch: string) => Promise<void>} */
async function withTheApp(site, code, scratch) {
  const manifest = JSON.parse(readFileSync(join(site, "parts/manifest.json"), "utf8"));
  /** @param {string} name */
  const file = async (name) =>
    new Uint8Array(gunzipSync(readFileSync(join(site, manifest.files[name].path))));
  for (const name of ["pyodide.asm.wasm", "python_stdlib.zip"])
    writeFileSync(join(scratch, name), await file(name));
  /** @param {Uint8Array} script */
  const module = (script) => {
    const path = join(mkdtempSync(join(scratch, "script")), "script.mjs");
    writeFileSync(path, script);
    return import(pathToFileURL(path).href);
  };
  const { pyodide, load } = await startPython({ manifest, file, module, indexURL: scratch });
  /** @type {string[]} */
  const printed = [];
  pyodide.setStdout({ batched: (line) => printed.push(line) });
  const run = pyodide.runPython(RUN);
  for (let part = run(code); part; part = run(code)) {
    printed.length = 0;
    await load(part);
  }
  console.log(printed.join("\n"));
}

/** @type {(folder: string, code: string) => Promise<void>} */
async function bare(folder, code) {
  // Without the columns of each instruction, compiled files are a tenth smaller.
  const pyodide = await loadPyodide({ env: { PYTHONNODEBUGRANGES: "1" } });
  pyodide.mountNodeFS("/work", folder);
  pyodide.runPython(code);
}

const [mode, folder] = argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), "bnb-"));
try {
  await (mode === "site" ? withTheApp : bare)(folder, await text(stdin), scratch);
} catch (error) {
  console.error(String(error));
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
