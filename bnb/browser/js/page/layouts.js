// Elements that hold others. Their test ids are Streamlit's, so that page.css fits both hosts.

import { createPortal, h } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { keyClass, useValue } from "./context.js";
import { label } from "./markdown.js";

/**
 * @typedef {import("./context.js").Props} Props
 * @typedef {import("preact").ComponentChildren} Children
 */

/** @type {(children: Children, classes?: string) => import("preact").VNode<any>} */
export const stack = (children, classes = "") =>
  h("div", { class: `stack ${classes}`, "data-testid": "stVerticalBlock" }, children);

/** @param {Props} props */
export function Container({ element, children }) {
  const { horizontal, border, gap, align } = element;
  const classes = `gap-${gap} ${border ? "bordered" : ""} ${keyClass(element)}`;
  if (!horizontal) return stack(children, classes);
  return h(
    "div",
    { class: `row ${align} ${classes}`, "data-testid": "stHorizontalBlock" },
    children,
  );
}

/** @param {Props} props */
export const Columns = ({ element, children }) =>
  h("div", { class: `row gap-${element.gap}`, "data-testid": "stHorizontalBlock" }, children);

/** @param {Props} props */
export const Column = ({ element, children }) =>
  h("div", { style: { flexGrow: element.weight }, "data-testid": "stColumn" }, stack(children));

/** Enter in one of its boxes presses its first button. @param {Props} props */
export function Form({ element, children }) {
  const onSubmit = (/** @type {Event} */ event) => event.preventDefault();
  const looks = { class: element.border ? "bordered" : "", "data-testid": "stForm" };
  return h("form", { ...looks, noValidate: true, onSubmit }, stack(children));
}

/** @param {Props} props */
export function Expander({ element, children }) {
  const ref = useRef(/** @type {HTMLDetailsElement | null} */ (null));
  useLayoutEffect(() => {
    if (ref.current) ref.current.open = element.isOpen;
  }, [element.isOpen]);
  const summary = h("summary", {}, label(element.label, { tag: "span" }));
  return h("details", { ref, class: "expander" }, summary, stack(children));
}

/** @param {Props} props */
export function Tabs({ element, children }) {
  const [[open, setOpen], id] = [useState(0), useId()];
  const count = element.children.length;
  /** @param {KeyboardEvent} event */
  function onKeyDown({ key }) {
    const to = { ArrowLeft: open + count - 1, ArrowRight: open + 1, Home: 0, End: count - 1 }[key];
    if (to === undefined) return;
    setOpen(to % count);
    document.getElementById(`${id}-${to % count}`)?.focus();
  }
  const tabs = element.children.map((tab, index) => {
    const state = { "aria-selected": index === open, tabIndex: index === open ? 0 : -1 };
    const looks = { type: "button", role: "tab", id: `${id}-${index}`, ...state };
    return h("button", { ...looks, onClick: () => setOpen(index) }, tab.label);
  });
  const panel = /** @type {Children[]} */ (children)[open];
  return h(
    "div",
    {},
    h("div", { role: "tablist", onKeyDown }, tabs),
    h("div", { role: "tabpanel", "aria-labelledby": `${id}-${open}` }, panel),
  );
}

/** @param {Props} props */
export const Tab = ({ children }) => stack(children);

/**
 * A button, and the box that it opens. The box stands outside the page, out of reach of its styles.
 * @param {{title: string, type: string, isOpen?: boolean, onToggle?(isOpen: boolean): void, children?: Children}} props
 */
export function Dropdown({ title, type, isOpen, onToggle, children }) {
  const [[isShown, setIsShown], id] = [useState(false), useId()];
  const button = useRef(/** @type {HTMLElement | null} */ (null));
  const box = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => {
    if (isOpen === false && isShown) box.current?.hidePopover();
  }, [isOpen]);
  /** @param {ToggleEvent} event */
  function onBeforeToggle({ newState }) {
    const { left = 0, bottom = 0 } = button.current?.getBoundingClientRect() ?? {};
    box.current?.style.setProperty("--left", `${left}px`);
    box.current?.style.setProperty("--top", `${bottom + 4}px`);
    // A box that has the focus tells its value when it loses it, and then it must still be there.
    if (box.current?.contains(document.activeElement)) button.current?.focus();
    setIsShown(newState === "open");
    onToggle?.(newState === "open");
  }
  const opener = { ref: button, type: "button", class: `button opener ${type}`, popovertarget: id };
  const looks = { role: "dialog", "aria-label": title, "data-testid": isShown && "stPopoverBody" };
  const body = { ref: box, id, popover: "auto", onbeforetoggle: onBeforeToggle, ...looks };
  return h(
    "div",
    { "data-testid": "stPopover" },
    h("button", { ...opener, "aria-expanded": isShown }, label(title)),
    createPortal(h("div", body, isShown && stack(children)), overlays()),
  );
}

const overlays = () => /** @type {HTMLElement} */ (document.getElementById("overlays"));

/** Python hears of a popover only if it has a value. @param {Props} props */
export function Popover({ element, children }) {
  const [isOpen, choose] = useValue(element);
  const onToggle = "value" in element ? choose : undefined;
  return h(Dropdown, { title: element.label, type: element.type, isOpen, onToggle }, children);
}

/** @param {Props} props */
export function Dialog({ element, children }) {
  const [[isClosed, setIsClosed], id] = [useState(false), useId()];
  const ref = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useLayoutEffect(() => ref.current?.showModal(), []);
  const close = () => ref.current?.close();
  const onClick = (/** @type {Event} */ { target }) => target === ref.current && close();
  const closer = h("button", { type: "button", "aria-label": "Close", onClick: close }, "✕");
  const dialog = { ref, "aria-labelledby": id, onClick, onClose: () => setIsClosed(true) };
  const title = h("div", { class: "title" }, h("h2", { id }, element.label), closer);
  return isClosed ? null : h("dialog", dialog, h("div", {}, title, stack(children)));
}
