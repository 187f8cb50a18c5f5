// Elements that only show something.

import { h } from "preact";
import { useState } from "preact/hooks";
import { href } from "./address.js";
import { useVisit } from "./context.js";
import { label, Markdown } from "./markdown.js";

/** @typedef {import("./context.js").Props} Props */

/** @param {Props} props */
export const Prose = ({ element }) => h(Markdown, { text: element.text, class: "prose" });

/** @param {Props} props */
export const Caption = ({ element }) =>
  h(Markdown, { text: element.text, class: "prose", "data-testid": "stCaptionContainer" });

/** The pages escape a visitor's text before it comes here. The page's policy runs no script in it.
 * @param {Props} props */
export const Html = ({ element }) =>
  h("div", { dangerouslySetInnerHTML: { __html: element.text } });

/** @param {Props} props */
export function Code({ element: { text, wraps } }) {
  const [copied, setCopied] = useState("");
  const onClick = () => navigator.clipboard.writeText(text).then(() => setCopied(text));
  const button = { type: "button", class: "button", "aria-label": "Copy to clipboard", onClick };
  return h(
    "div",
    { class: "code", "data-testid": "stCode" },
    h("pre", { class: wraps ? "wraps" : "", tabIndex: 0 }, text),
    h("button", button, copied === text ? "Copied" : "Copy"),
  );
}

/** @param {Props} props */
export const Progress = ({ element: { share, text } }) =>
  h("label", { class: "progress" }, label(text), h("progress", { value: share }));

/** @param {Props} props */
export const Failure = ({ element }) =>
  h(
    "div",
    { class: "said problem", role: "alert", "data-testid": "stException" },
    "Something went wrong in the app. Your work is kept. Try something else, or reload the page.",
    h("details", {}, h("summary", {}, "Details for a report"), h("pre", {}, element.text)),
  );

/** @param {{to: import("./messages.js").Place, [attribute: string]: unknown}} props */
export function Link({ to, ...attributes }) {
  const visit = useVisit();
  /** @param {MouseEvent} event */
  function onClick(event) {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return; // It opens in a new tab.
    event.preventDefault();
    visit.go(to);
  }
  return h("a", { href: href(to), onClick, ...attributes });
}

/** @param {Props} props */
export function PageLink({ element }) {
  const to = { page: element.page, query: element.query };
  return h("div", { "data-testid": "stPageLink" }, h(Link, { to }, label(element.label)));
}
