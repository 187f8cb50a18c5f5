// One frame of a step's working, in type as large as its room allows.

const LARGEST_TYPE = { table: 2.1, words: 1.65 }; // of the player's own size
const SMALLEST_TYPE = 9; // pixels

/**
 * @typedef {object} Frame
 * @property {string} say
 * @property {string} [sum]
 * @property {import("./working_view.js").Table} [table]
 * @property {import("./working_view.js").Rise} [rise]
 */

export class WorkingPane {
  title = h("h2");
  table = h("div");
  words = h("div", { role: "status" });
  progress = h("div", { class: "progress" });
  element = h("div", { class: "frame" }, this.table, this.words, this.progress);

  constructor() {
    new ResizeObserver(() => this.fit()).observe(this.element);
  }

  /**
   * @param {Frame} frame
   * @param {Frame[]} all the frames of its step
   * @param {string} title
   */
  show({ say, sum, table, rise }, all, title) {
    this.title.textContent = title;
    this.table.hidden = !table;
    this.element.classList.toggle("words-only", !table);
    show(this.table, table && tableView(withRoomForMargins(table, all)));
    show(
      this.words,
      h("p", {}, unbrokenFormulas(say)),
      sum && h("p", { class: "sum" }, unbrokenTerms(sum)),
    );
    this.progress.hidden = !rise;
    show(this.progress, rise && riseView(rise));
    this.fit();
  }

  fit() {
    const size = Number.parseFloat(getComputedStyle(this.element).fontSize);
    const room = Math.max(1, this.element.clientHeight / (30 * size));
    shrinkToFit(this.table, LARGEST_TYPE.table * size * room);
    shrinkToFit(this.words, LARGEST_TYPE.words * size * room);
  }
}

/**
 * So that a matrix stays where it is while its margins come and go.
 * @param {import("./working_view.js").Table} table
 * @param {Frame[]} all
 */
function withRoomForMargins(table, all) {
  const alike = all.filter((frame) => `${frame.table?.columns}` === `${table.columns}`);
  /** @type {(side: "right" | "below", along: string[]) => import("./working_view.js").Margin | null} */
  const margin = (side, along) => {
    const title = alike.find((frame) => frame.table?.[side])?.table?.[side]?.title;
    return table[side] ?? (title ? { title, values: along.map(() => ""), unseen: true } : null);
  };
  return { ...table, right: margin("right", table.rows), below: margin("below", table.columns) };
}

/**
 * A line does not end inside "h = 2" or "2 × (3 + 1)".
 * @param {string} sentence
 */
function unbrokenFormulas(sentence) {
  const pieces = sentence.split(/(\b[a-zA-Z] = \d+|\d+ × (?:\d+|\(\d+ \+ \d+\))|\w\(\w \+ \d\))/);
  return pieces.map((piece, index) => (index % 2 ? h("span", { class: "formula" }, piece) : piece));
}

/** @param {string} sum */
function unbrokenTerms(sum) {
  const terms = sum.split(/(?<!\([^\s)]+) (?=[=+−] )|(?<=,) /); // A pair such as (1 + 3) stays whole.
  return terms.flatMap((term) => [h("span", {}, term), " "]);
}

/**
 * @param {HTMLElement} box
 * @param {number} largest
 */
function shrinkToFit(box, largest) {
  /** @param {number} size */
  const fits = (size) => {
    box.style.fontSize = `${size}px`;
    const parts = [...box.children].map((child) => child.getBoundingClientRect());
    const height = parts.length ? parts[parts.length - 1].bottom - parts[0].top : 0;
    return (
      height <= box.clientHeight - 2 && parts.every(({ width }) => width <= box.clientWidth + 1)
    );
  };
  let [low, high] = [SMALLEST_TYPE, Math.floor(largest)];
  if (!box.clientHeight || fits(high)) return;
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (fits(middle)) low = middle;
    else high = middle;
  }
  fits(low);
}
