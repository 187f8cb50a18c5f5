// A student's own tree. Each node is a button that asks for its working.

/**
 * @typedef {object} MarkedTree
 * @property {string} id
 * @property {string} svg drawn on the server, where the student's labels are escaped
 * @property {string[]} names one for each node, for a screen reader
 * @property {number} chosen
 */

const USUAL_SCALE = 0.85;
const SMALLEST_SCALE = 0.75; // A wider tree scrolls, so that its text stays readable.

export default component((/** @type {Call<MarkedTree>} */ { data, setTriggerValue }) => {
  const element = h("div", { class: "marked-tree", "data-testid": "marked-tree" });
  element.innerHTML = data.svg;
  const drawing = /** @type {SVGSVGElement} */ (element.querySelector("svg"));
  const width = drawing.width.baseVal.value;
  drawing.style.cssText = `min-width: ${SMALLEST_SCALE * width}px; max-width: ${USUAL_SCALE * width}px`;
  const nodes = data.names.map((name, index) => {
    const node = /** @type {SVGElement} */ (element.querySelector(`#box-${index}`));
    const choose = () => setTriggerValue("node", { id: data.id, index });
    node.querySelector("title")?.remove();
    Object.assign(node, { role: "button", tabIndex: 0, ariaLabel: name, onclick: choose });
    node.onkeydown = (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      choose();
    };
    return node;
  });
  return {
    element,
    update({ data: now }, isNew) {
      nodes.forEach((node, index) => {
        node.ariaPressed = `${index === now.chosen}`;
      });
      if (!isNew) return;
      if (element.getBoundingClientRect().top > window.innerHeight) element.scrollIntoView();
      const [box, frame] = [nodes[now.chosen], element].map((e) => e.getBoundingClientRect());
      element.scrollBy(
        box.left - frame.left - frame.width / 2,
        box.top - frame.top - frame.height / 2,
      );
    },
  };
});
