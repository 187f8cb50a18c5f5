// What every element of the page can reach.

import { createContext } from "preact";
import { useContext } from "preact/hooks";

/**
 * @typedef {{visit: import("./visit.js").Visit, isDark: boolean}} Shared
 * @typedef {import("./messages.js").Element} Element
 * @typedef {{element: Element, children?: import("preact").ComponentChildren}} Props
 */

export const Shared = createContext(/** @type {Shared} */ ({}));

export const useVisit = () => useContext(Shared).visit;

/** A widget's value, and the function that changes it.
 * @type {(element: Element) => [any, (value: unknown) => void]} */
export function useValue(element) {
  const visit = useVisit();
  return [visit.valueOf(element), (value) => visit.use(element.id, value)];
}

/** The class that Streamlit gives an element with a key. page.css uses it.
 * @param {Element} element */
export const keyClass = ({ key }) => (key ? `st-key-${key.replace(/[^\w-]/g, "-")}` : "");
