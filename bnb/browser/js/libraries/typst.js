// Typst, for stand_ins/typst.py. It gets its fonts from here, and can fetch nothing.

import start, { get_font_info, TypstCompilerBuilder } from "@myriaddreamin/typst-ts-web-compiler";

// These are the files of this part in parts.py.
const FONTS = ["serif", "serif-bold", "serif-italic", "math", "sans", "sans-bold", "sans-italic"];
const MAIN = "/main.typ";
const FULL_DIAGNOSTICS = 3;

/** @param {(name: string) => Promise<Uint8Array<ArrayBuffer>>} file */
export default async function (file) {
  const [program, ...fonts] = await Promise.all([
    file("typst.wasm"),
    ...FONTS.map((name) => file(`${name}.ttf`)),
  ]);
  await start({ module_or_path: program });
  const builder = new TypstCompilerBuilder();
  builder.set_dummy_access_model();
  for (const font of fonts) await builder.add_raw_font(font);
  const compiler = await builder.build();
  return {
    /** Return the PDF, or else the errors as text.
     * @type {(source: string, inputs: string) => Uint8Array | string} */
    compile(source, inputs) {
      compiler.add_source(MAIN, source);
      const given = Object.entries(JSON.parse(inputs));
      const { result, diagnostics } = compiler.compile(MAIN, given, "pdf", FULL_DIAGNOSTICS);
      return result ?? JSON.stringify(diagnostics);
    },
    coverage: () => JSON.stringify(fonts.map((font) => get_font_info(font).info[0].coverage)),
  };
}
