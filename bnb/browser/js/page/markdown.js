// Markdown, with formulas between dollar signs. HTML in it stays text, and it loads no pictures.

import MarkdownIt from "markdown-it";
import { h } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { library } from "./files.js";

const FORMULA = /^(\$\$?)((?:\\[\s\S]|[^$\\])+)\1/;

/** @type {((tex: string, isDisplayed: boolean) => string) | undefined} */
let typeset;
/** @type {Promise<void> | undefined} */
let katexLoads;

export function loadFormulas() {
  katexLoads ??= library("formulas").then(
    (loaded) => {
      typeset = loaded;
    },
    () => {
      katexLoads = undefined;
    },
  );
  return katexLoads;
}

const reader = new MarkdownIt({ html: false }).disable("image");
reader.inline.ruler.after("escape", "formula", (state, isSilent) => {
  const found = state.src[state.pos] === "$" && FORMULA.exec(state.src.slice(state.pos));
  if (!found) return false;
  if (!isSilent)
    Object.assign(state.push("formula", "", 0), { markup: found[1], content: found[2] });
  state.pos += found[0].length;
  return true;
});
reader.renderer.rules.formula = (tokens, index) => {
  const { content, markup } = tokens[index];
  return typeset?.(content, markup === "$$") ?? `<code>${reader.utils.escapeHtml(content)}</code>`;
};

/** @param {{text: string, isLabel?: boolean, tag?: string, [attribute: string]: unknown}} props */
export function Markdown({ text, isLabel = false, tag = "div", ...attributes }) {
  const [hasKatex, setHasKatex] = useState(Boolean(typeset));
  useEffect(() => {
    if (!hasKatex && /(^|[^\\])\$/.test(text))
      loadFormulas().then(() => setHasKatex(Boolean(typeset)));
  }, [text]);
  const __html = useMemo(
    () => (isLabel ? reader.renderInline(text) : reader.render(text)),
    [text, hasKatex],
  );
  return h(tag, { ...attributes, dangerouslySetInnerHTML: { __html } });
}

/** @type {(text: string, attributes?: object) => import("preact").VNode<any>} */
export const label = (text, attributes) =>
  h(Markdown, { text, isLabel: true, tag: "p", ...attributes });
