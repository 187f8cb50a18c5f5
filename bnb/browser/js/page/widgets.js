// Buttons, and widgets that choose among options.

import { h } from "preact";
import { useId } from "preact/hooks";
import { useValue, useVisit } from "./context.js";
import { label } from "./markdown.js";

/** @typedef {import("./context.js").Props} Props */

/** @type {(text: string, attributes: object) => import("preact").VNode<any>} */
export const widgetLabel = (text, attributes) =>
  h("label", { "data-testid": "stWidgetLabel", ...attributes }, label(text));

/** @param {Props} props */
export function Button({ element }) {
  const visit = useVisit();
  const button = {
    type: element.submits ? "submit" : "button",
    class: `button ${element.type}`,
    disabled: element.disabled,
    title: element.help ?? undefined,
    onClick: () => visit.use(element.id, true),
  };
  return h("div", { "data-testid": "stButton" }, h("button", button, label(element.label)));
}

/** An arrow key would choose the next option at once, and start a search. It opens the list instead.
 * @param {KeyboardEvent} event */
function openByArrow(event) {
  if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
  try {
    /** @type {HTMLSelectElement} */ (event.target).showPicker();
    event.preventDefault();
  } catch {
    // An older browser keeps its own way.
  }
}

/** @param {Props} props */
export function Select({ element }) {
  const [[value, choose], id] = [useValue(element), useId()];
  /** @type {string[]} */
  const options = element.options;
  /** @param {Event} event */
  const onChange = ({ target }) => choose(/** @type {HTMLSelectElement} */ (target).value);
  return h(
    "div",
    { class: "field" },
    widgetLabel(element.label, { for: id }),
    h(
      "select",
      { id, value: value ?? "", title: value, onChange, onKeyDown: openByArrow },
      value === null && h("option", { value: "", disabled: true }, element.placeholder),
      options.map((option) => h("option", { key: option, value: option }, option)),
    ),
  );
}

/** Radio buttons, a segmented control and pills are all a group of inputs, in different styles.
 * @param {Props} props */
export function Options({ element }) {
  const [[value, choose], id] = [useValue(element), useId()];
  const isMany = element.kind === "pills";
  /** @type {string[]} */
  const options = element.options;
  const chosen = isMany ? value : [value];
  /** @param {string} option */
  const toggled = (option) => options.filter((each) => chosen.includes(each) !== (each === option));
  /** @type {(option: string, index: number) => import("preact").VNode<any>} */
  const input = (option, index) =>
    h(
      "label",
      { key: option },
      h("input", {
        type: isMany ? "checkbox" : "radio",
        name: id,
        checked: chosen.includes(option),
        onChange: () => choose(isMany ? toggled(option) : option),
      }),
      h("div", {}, label(option), caption(element.captions?.[index])),
    );
  const group = {
    role: isMany ? "group" : "radiogroup",
    class: `options ${element.kind} ${element.horizontal ? "in-a-row" : ""}`,
    "aria-labelledby": id,
  };
  return h("div", {}, widgetLabel(element.label, { id }), h("div", group, options.map(input)));
}

/** @param {string | undefined} text */
const caption = (text) => text && label(text, { "data-testid": "stCaptionContainer" });

/** @param {Props} props */
export function Checkbox({ element }) {
  const [checked, choose] = useValue(element);
  const { role, disabled } = element;
  const input = { type: "checkbox", role, disabled, checked, onChange: () => choose(!checked) };
  return h("label", { class: "checkbox" }, h("input", input), label(element.label));
}
