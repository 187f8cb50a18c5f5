// The tabs beside the drawings. Each has a title, an element, and `show(step, view)`.

const QUEUE_ROWS = 100;

class Tabs {
  constructor(name, panels, onChange) {
    this.panels = panels;
    this.buttons = panels.map((panel) => button(panel.title, () => onChange(panel), { "aria-pressed": "false" }));
    this.body = h("div", { class: "tab-body", tabindex: 0, role: "group" });
    this.element = h("div", { class: "tabs" }, h("div", { class: "tab-row", role: "group", "aria-label": name }, this.buttons), this.body);
    this.open(panels[0]);
  }

  open(panel) {
    if (panel === this.current) return;
    this.current = panel;
    this.panels.forEach((each, i) => this.buttons[i].setAttribute("aria-pressed", each === panel));
    this.body.setAttribute("aria-label", panel.title);
    this.body.replaceChildren(panel.element);
  }
}

function table(head, rows, attributes = {}) {
  return h(
    "table",
    attributes,
    h("thead", {}, h("tr", {}, head.map((text) => h("th", { scope: "col" }, text)))),
    h("tbody", {}, rows),
  );
}

function tableRow(cells, attributes = {}) {
  return h("tr", attributes, cells.map((cell) => h("td", {}, cell)));
}

function link(text, onclick) {
  return button(text, onclick, { class: "text-link" });
}

function fact(name, text) {
  return h("p", {}, h("b", {}, `${name}: `), text);
}

class CodePanel {
  title = "Code";

  constructor({ run }) {
    this.run = run;
    this.lines = run.code.lines.map((text) => {
      const indent = `padding-left: ${0.4 + 0.4 * (text.length - text.trimStart().length)}em`;
      return h("li", { style: indent }, text.trim());
    });
    this.element = h("div", {}, h("h3", {}, run.code.title), h("ol", { class: "code" }, this.lines));
  }

  show(step) {
    this.lit?.removeAttribute("aria-current");
    this.lit = this.lines[this.run.steps.line[step]];
    this.lit.setAttribute("aria-current", "step");
  }
}

class MatrixPanel {
  title = "Matrix";
  wide = true;

  constructor({ run }) {
    this.run = run;
    this.working = h("div", { class: "working" });
    this.element = h("div", {}, this.working);
    this.marked = [];
  }

  build() {
    const cities = range(this.run.graph.names.length).map((index) => index + 1);
    this.cells = new Map();
    if (!this.run.matrix) return this.element.append(h("p", {}, "This cost matrix is too large to show."));
    const costs = this.grid({ caption: "Costs, from row to column", rows: cities, columns: cities, cells: this.run.matrix }, this.cells);
    const key = ["Y", "N", "R"].map((role) => h("span", { class: "cell", "data-role": role }, ARC_ROLES[role].name));
    this.element.append(costs, h("div", { class: "key" }, key));
  }

  grid({ caption, rows, columns, cells, right, below, raised }, index) {
    const name = (city, scope) => h("th", { scope }, this.run.graph.names[city - 1]);
    const constant = (text) => h("td", { class: "constant" }, text);
    const cell = (u, v, text) => {
      const penalty = raised?.[`${u},${v}`];
      const element = h("td", { class: penalty ? "cell zero" : "cell" }, text, penalty && h("sup", {}, penalty));
      index?.set(arcKey([u, v]), element);
      return element;
    };
    return h(
      "table",
      { class: "matrix" },
      h("caption", {}, caption),
      h("tr", {}, h("td"), columns.map((v) => name(v, "col")), right && h("th", { scope: "col" }, "less")),
      rows.map((u, i) =>
        h("tr", {}, name(u, "row"), columns.map((v, j) => cell(u, v, cells[i][j])), right && constant(right[i])),
      ),
      below && h("tr", {}, h("th", { scope: "row" }, "less"), below.map(constant)),
    );
  }

  show(step, view) {
    if (!this.cells) this.build();
    for (const cell of this.marked.splice(0)) delete cell.dataset.role;
    for (const role of ["R", "N", "Y"]) {
      for (const cell of view[role].map((arc) => this.cells.get(arcKey(arc))).filter(Boolean)) {
        cell.dataset.role = role;
        this.marked.push(cell);
      }
    }
    const { lines, tables = [] } = view.working ?? { lines: ["No bound has been worked out here."] };
    show(this.working, lines.map((line) => h("p", {}, line)), tables.map((each) => this.grid(each)));
  }
}

class QueuePanel {
  title = "Queue";
  element = h("div");

  constructor(player) {
    this.player = player;
  }

  show(step) {
    const { run } = this.player;
    const queue = run.queue(step);
    const order = { best: "lowest bound first", depth: "deepest first", breadth: "oldest first" }[run.order];
    const rows = queue.slice(0, QUEUE_ROWS).map((node) =>
      tableRow([link(`#${node}`, () => this.player.select(node)), run.decisionText(node), run.boundText(node, step)]),
    );
    show(
      this.element,
      h("h3", {}, `${run.hasBounds ? "The queue Q" : "Calls still to make"}, ${order}`),
      rows.length ? table(["Node", "Decision", "Bound"], rows, { class: "queue" }) : h("p", {}, "It is empty."),
      queue.length > QUEUE_ROWS && h("p", {}, `… and ${thousands(queue.length - QUEUE_ROWS)} more.`),
    );
  }
}

class NodePanel {
  title = "Node";
  element = h("div", { "data-testid": "node" });

  constructor(player) {
    this.player = player;
  }

  show(step, view) {
    show(this.element, view.node < 0 ? h("p", {}, "Click a node of 𝒢 to see it here.") : this.describe(step, view));
  }

  describe(step, { node, fate, reason, incumbent, Y, N, R }) {
    const { run } = this.player;
    const arcs = (list) => run.arcsText(list);
    const when = run.nodes.settled[node] <= step ? "then" : "now";
    return [
      h("h3", {}, fateSample(fate), ` Node ${node}: ${FATES[fate].name}`),
      h("p", { class: "reason" }, reason ?? "It has been made, and waits for its turn."),
      fact("Y, forced in", arcs(Y)),
      fact("N, forced out", arcs(N)),
      R.length > 0 && fact("R, relaxed solution", arcs(R)),
      fact(`Incumbent ${when}`, incumbent ? `${incumbent.cost} (${incumbent.route})` : "none"),
    ];
  }
}

class LegendPanel {
  title = "Legend";
  element = h("div", {}, legend());

  show() {}
}

/** The running figures: always in view, whichever tab is open. */
class Figures {
  constructor(run) {
    this.run = run;
    this.values = {};
    const value = (name) => (this.values[name] = h("b", { "data-figure": name }));
    const lower = run.validBound ? "Lower bound" : "Claimed bound";
    const names = { upper: "Incumbent d(S)", lower, gap: "Gap" };
    const absent = run.hasBounds ? "rejected" : "pruned";
    this.element = h("div", { class: "figures" }, Object.entries(names).map(([name, text]) => h("div", {}, h("span", {}, text), value(name))));
    this.fates = Object.keys(FATES).filter((fate) => fate !== absent);
    this.counts = h("div", { class: "key counts" }, this.fates.map((fate) => h("span", {}, fateSample(fate), value(fate), FATES[fate].name.replace(" by bound", ""))));
  }

  show(step) {
    const figures = this.run.figuresAt(step);
    for (const name of ["upper", "lower", "gap"]) setText(this.values[name], figures[name]);
    this.element.classList.toggle("long", Math.max(figures.upper.length, figures.lower.length) > 6);
    const counts = this.run.counts(step);
    for (const fate of this.fates) setText(this.values[fate], thousands(counts[fate]));
  }
}
