// From the tree that Python sends to the page. Preact changes only what differs, so the focus and
// all typed text stay where they are.

import { Fragment, h } from "preact";
import { Component } from "./component.js";
import { keyClass } from "./context.js";
import { NumberBox, TextArea, TextBox, Upload } from "./fields.js";
import * as layouts from "./layouts.js";
import { Caption, Code, Failure, Html, PageLink, Progress, Prose } from "./texts.js";
import { Button, Checkbox, Options, Select } from "./widgets.js";

/** @typedef {import("./context.js").Element} Element */

/** @type {Record<string, import("preact").FunctionComponent<import("./context.js").Props>>} */
const VIEWS = {
  button: Button,
  caption: Caption,
  checkbox: Checkbox,
  code: Code,
  column: layouts.Column,
  columns: layouts.Columns,
  component: Component,
  container: layouts.Container,
  dialog: layouts.Dialog,
  empty: ({ children }) => h(Fragment, {}, children),
  expander: layouts.Expander,
  failure: Failure,
  form: layouts.Form,
  html: Html,
  link: PageLink,
  markdown: Prose,
  number: NumberBox,
  pills: Options,
  popover: layouts.Popover,
  progress: Progress,
  radio: Options,
  segments: Options,
  select: Select,
  style: ({ element }) => h("style", {}, element.text.replace(/<\/?style>/g, "")),
  tab: layouts.Tab,
  tabs: layouts.Tabs,
  text: TextBox,
  textarea: TextArea,
  upload: Upload,
};
const TAKE_NO_BOX = ["column", "dialog", "empty", "style", "tab"];

/** The box around an element gives it its width in a row or a stack.
 * @type {(element: Element, key: string) => import("preact").VNode<any>} */
function boxed(element, key) {
  const { kind, isStale } = element;
  const view = h(VIEWS[kind], { element, key }, drawn(element.children));
  if (TAKE_NO_BOX.includes(kind)) return view;
  const usual = { markdown: "auto", popover: "content" }[kind] ?? "stretch";
  const width = element.width ?? usual;
  const isFixed = typeof width === "number";
  const own = kind === "container" ? "" : keyClass(element);
  const classes = `box is-${kind} ${isFixed ? "fixed" : width} ${isStale ? "stale" : ""} ${own}`;
  return h("div", { key, class: classes, style: isFixed ? { width: `${width}px` } : {} }, view);
}

/** An element with no name of its own is known by its place among those of its kind.
 * @param {Element[]} elements */
export function drawn(elements) {
  /** @type {Map<string, number>} */
  const seen = new Map();
  return elements.map((element) => {
    const name = `${element.kind} ${element.name ?? ""} ${element.id ?? element.key ?? ""}`;
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return boxed(element, `${name} ${seen.get(name)}`);
  });
}
