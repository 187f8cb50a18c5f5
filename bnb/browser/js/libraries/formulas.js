// KaTeX, for the formulas of the lessons. The page itself loads this part, and not Python.

import "katex/dist/katex.min.css";
import katex from "katex";

/** @param {(name: string) => Promise<Uint8Array>} file */
export default async function (file) {
  const style = document.createElement("style");
  style.textContent = new TextDecoder().decode(await file("formulas.css"));
  document.head.append(style);
  /** @type {(tex: string, displayMode: boolean) => string} */
  return (tex, displayMode) =>
    katex.renderToString(tex, { displayMode, throwOnError: false, strict: false });
}
