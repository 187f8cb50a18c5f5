// Typst, for stand_ins/typst.py. It gets its fonts from here, and can fetch nothing.

import start, { get_font_info, TypstCompilerBuilder } from "@myriaddreamin/typst-ts-web-compiler";

// These are the files of this part in parts.py.
const FONTS = ["serif", "serif-bold", "serif-italic", "math", "sans", "sans-bold", "sans-italic"];
const MAIN = "/main.typ";
const FULL_DIAGNOSTICS = 3;
const [MEMORY_PAGE, WORKING_MEMORY] = [2 ** 16, 2 ** 28]; // bytes

/**
 * Typst keeps all that it has computed, and this build cannot empty that cache. A class's worksheets
 * would fill the 4 GB that WebAssembly allows. So this returns a function that puts the memory back
 * as it is now. The allocator gets its working memory first, as it forgets what it takes later.
 * @param {import("@myriaddreamin/typst-ts-web-compiler").InitOutput} machine
 */
function checkpoint({ memory, __wbindgen_export: allocate, __wbindgen_export4: free }) {
  const used = memory.buffer.byteLength + MEMORY_PAGE;
  free(allocate(WORKING_MEMORY, 1), WORKING_MEMORY, 1);
  const saved = new Uint8Array(memory.buffer).slice(0, used);
  return () => new Uint8Array(memory.buffer).set(saved);
}

/**
 * The builder makes its placeholders for reading files with `new Function(text)`, and the site lets
 * no text run as a script. So for that one call, `Function` ignores the text and gives a refusal.
 */
function builderWithNoFiles() {
  const original = globalThis.Function;
  const refuse = () => {
    throw new Error("Typst has no files here.");
  };
  globalThis.Function = new Proxy(original, { construct: () => refuse });
  try {
    return new TypstCompilerBuilder();
  } finally {
    globalThis.Function = original;
  }
}

/** @param {(name: string) => Promise<Uint8Array<ArrayBuffer>>} file */
export default async function (file) {
  const [program, ...fonts] = await Promise.all([
    file("typst.wasm"),
    ...FONTS.map((name) => file(`${name}.ttf`)),
  ]);
  const machine = await start({ module_or_path: program });
  const builder = builderWithNoFiles();
  for (const font of fonts) await builder.add_raw_font(font);
  const compiler = await builder.build();
  const forget = checkpoint(machine);
  return {
    /** Return the PDF, or else the errors as text.
     * @type {(source: string, inputs: string) => Uint8Array | string} */
    compile(source, inputs) {
      compiler.add_source(MAIN, source);
      const given = Object.entries(JSON.parse(inputs));
      const { result, diagnostics } = compiler.compile(MAIN, given, "pdf", FULL_DIAGNOSTICS);
      forget();
      return result ?? JSON.stringify(diagnostics);
    },
    megabytes: () => machine.memory.buffer.byteLength / 2 ** 20,
    coverage: () => JSON.stringify(fonts.map((font) => get_font_info(font).info[0].coverage)),
  };
}
