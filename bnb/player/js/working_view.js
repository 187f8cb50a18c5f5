// The tables of a working, as Python made them. Nothing is worked out here.

/**
 * @typedef {{title: string, values: string[], unseen?: boolean}} Margin
 * @typedef {object} Table
 * @property {string} caption
 * @property {string[]} rows
 * @property {string[]} columns
 * @property {string[][]} cells
 * @property {Record<string, string>} [marks] by "row,column"
 * @property {Record<string, string>} [raised]
 * @property {Margin | null} [right]
 * @property {Margin | null} [below]
 */

/** @param {Table} table */
export function tableView({ caption, rows, columns, cells, marks, raised, right, below }) {
  /** @type {(scope: string) => (text: string) => HTMLElement} */
  const heading = (scope) => (text) => h("th", { scope }, text);
  /** @type {(margin: Margin, scope: string) => HTMLElement} */
  const title = (margin, scope) =>
    h("th", { scope, class: margin.unseen ? "unseen" : "margin" }, margin.title);
  /** @param {string} text */
  const constant = (text) => h("td", { class: "constant" }, text);
  /** @type {(text: string, place: string) => HTMLElement} */
  const cell = (text, place) =>
    h(
      "td",
      { class: "cell", "data-mark": marks?.[place] },
      text,
      raised?.[place] && h("sup", {}, raised[place]),
    );
  return h(
    "table",
    { class: "matrix" },
    h("caption", {}, caption),
    h("tr", {}, h("td"), columns.map(heading("col")), right && title(right, "col")),
    rows.map((name, i) =>
      h(
        "tr",
        {},
        heading("row")(name),
        cells[i].map((text, j) => cell(text, `${i},${j}`)),
        right && constant(right.values[i]),
      ),
    ),
    below && h("tr", {}, title(below, "row"), below.values.map(constant)),
  );
}
