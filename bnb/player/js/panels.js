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

  constructor(player) {
    this.player = player;
    this.run = player.run;
    this.working = h("div", { class: "working" });
    this.element = h("div", {}, this.working);
    this.marked = [];
  }

  build() {
    const { matrix, graph, words } = this.run;
    this.costs = matrix && tableView({ caption: "Costs, from row to column", rows: graph.names, columns: graph.names, cells: matrix });
    const key = ["Y", "N", "R"].filter((role) => words.roles[role]).map((role) => h("span", { class: "cell", "data-role": role }, words.roles[role]));
    this.plain = h("div", {}, matrix ? [this.costs, h("div", { class: "key" }, key)] : h("p", {}, "This cost matrix is too large to show."));
    this.element.append(this.plain);
  }

  async show(step, view) {
    if (this.costs === undefined) this.build();
    for (const cell of this.marked.splice(0)) delete cell.dataset.role;
    for (const role of this.costs ? ["R", "N", "Y"] : []) {
      for (const [u, v] of view[role].flatMap(([u, v]) => (this.run.graph.edges ? [[u, v], [v, u]] : [[u, v]]))) {
        this.marked.push(this.costs.rows[u].cells[v]);
        this.marked.at(-1).dataset.role = role;
      }
    }
    this.latest = view;
    const { nodes, showsMatrix } = this.run;
    // A class that is asked for a node's bound starts from the matrix of its parent.
    const fromParent = showsMatrix && this.player.question >= 0 && view.node > 0 && nodes.bounded[view.node] > step && nodes.settled[view.node] > step;
    const bounded = nodes.bounded[fromParent ? nodes.parent[view.node] : view.node];
    const frames = bounded <= step ? await (this.run.showsMatrix ? this.player : this.run).working(bounded) : [];
    if (view !== this.latest) return;
    const last = frames?.at(-1);
    const text = fromParent ? `Node ${view.node} starts from its parent’s matrix.` : last ? (last.sum ?? last.say) : bounded <= step ? (await this.run.frame(bounded)).say : "";
    const own = this.run.showsMatrix && last?.table;
    const swap = () => {
      this.prefersCosts = !this.prefersCosts;
      this.player.draw();
    };
    this.plain.hidden = Boolean(own) && !this.prefersCosts;
    show(this.working, h("p", {}, text, " ", own && link(this.prefersCosts ? "Show the reduced matrix" : "Show the costs", swap)), this.plain.hidden && tableView(own));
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
    const { asks } = this.player.transport;
    if (asks) queue.sort((a, b) => a - b); // Their order would tell which node is next.
    const rows = queue.slice(0, QUEUE_ROWS).map((node) =>
      tableRow([link(`#${node}`, () => this.player.select(node)), run.decision(node).text, run.boundText(node, step)]),
    );
    show(
      this.element,
      h("h3", {}, `${run.hasBounds ? run.words.queue : "The open nodes"}, ${asks ? "by number" : run.order}`),
      rows.length ? table(["Node", "Decision", "Bound"], rows, { class: "queue" }) : h("p", {}, "No node is open."),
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
    show(this.element, view.node < 0 ? h("p", {}, "Click a node of the tree to see it here.") : this.describe(step, view));
  }

  describe(step, { node, fate, reason, incumbent, Y, N, R }) {
    const { run } = this.player;
    const { roles } = run.words;
    const when = run.nodes.settled[node] <= step ? "then" : "now";
    return [
      h("h3", {}, fateSample(fate), ` Node ${node}: ${FATES[fate].name}`),
      h("p", { class: "reason" }, reason ?? "This node is open: it waits for its turn."),
      fact(roles.Y, run.arcsText(Y)),
      roles.N && fact(roles.N, run.arcsText(N)),
      roles.R && R.length > 0 && fact(roles.R, run.arcsText(R, run.graph.edges)),
      fact(`Best tour ${when}`, incumbent ? `${incumbent.cost} (${incumbent.route})` : "none"),
    ];
  }
}

class LegendPanel {
  title = "Legend";

  constructor({ run }) {
    this.element = h("div", {}, legend(run));
  }

  show() {}
}

/** The running figures: always in view, whichever tab is open. */
class Figures {
  constructor(run) {
    this.run = run;
    this.values = {};
    const value = (name) => (this.values[name] = h("b", { "data-figure": name }));
    const lower = run.validBound ? "Lower bound" : "Claimed bound";
    const names = { upper: run.words.best, lower, gap: "Gap" };
    this.element = h("div", { class: "figures" }, Object.entries(names).map(([name, text]) => h("div", { title: name === "upper" && run.words.symbols }, h("span", {}, text), value(name))));
    this.fates = fatesIn(run);
    this.counts = h("div", { class: "key counts" }, this.fates.map((fate) => h("span", { title: FATES[fate].means }, fateSample(fate), value(fate), FATES[fate].name.replace(" by bound", ""))));
  }

  show(step) {
    const figures = this.run.figuresAt(step);
    for (const name of ["upper", "lower", "gap"]) setText(this.values[name], figures[name]);
    this.element.classList.toggle("long", Math.max(figures.upper.length, figures.lower.length) > 6);
    const counts = this.run.counts(step);
    for (const fate of this.fates) setText(this.values[fate], thousands(counts[fate]));
  }
}
