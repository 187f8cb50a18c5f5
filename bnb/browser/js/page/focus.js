// The keyboard's place on the page is kept, also when the control that had the focus goes away.

import { useLayoutEffect } from "preact/hooks";

const CONTROLS = "button:enabled, a[href]";

/** @type {(element: HTMLElement) => HTMLElement[]} */
const ancestors = ({ parentElement: parent }) => (parent ? [parent, ...ancestors(parent)] : []);

/** Call this in the component that draws the whole page. */
export function useKeptFocus() {
  const control = document.activeElement;
  // A component such as the player looks after its own focus.
  const isOurs = control instanceof HTMLElement && !control.shadowRoot && control.closest("div");
  const around = isOurs ? ancestors(control) : [];
  useLayoutEffect(() => {
    if (!isOurs) return;
    if (control.matches(":disabled") || document.activeElement === document.body)
      heirOf(control, around)?.focus({ preventScroll: true });
  });
}

/**
 * The control itself if it has only moved, or a new one with the same text. Otherwise it is the
 * nearest box that is still there, so that Tab goes on from that place and Enter presses nothing.
 * @type {(control: HTMLElement, around: HTMLElement[]) => HTMLElement | undefined}
 */
function heirOf(control, around) {
  if (control.isConnected && !control.matches(":disabled")) return control;
  const box = around.find((each) => each.isConnected && each.getClientRects().length);
  if (!box || box === document.body) return;
  const controls = /** @type {HTMLElement[]} */ ([...box.querySelectorAll(CONTROLS)]);
  const twin = controls.find((each) => each.textContent === control.textContent);
  if (!twin) box.tabIndex = -1;
  return twin ?? box;
}
