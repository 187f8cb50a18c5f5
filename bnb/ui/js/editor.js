// The cost matrix as a form. It keeps what was typed; the server says what that means.

class Editor {
  constructor({ data, setStateValue }) {
    Object.assign(this, { draft: data.draft, most: data.most, send: () => setStateValue("draft", structuredClone(this.draft)) });
    this.grid = h("div", { class: "scrolling" });
    this.addButton = button("Add a city", () => this.add());
    const symmetric = h("input", { type: "checkbox", checked: this.draft.symmetric && "", onchange: () => this.keepSymmetric(symmetric.checked) });
    const tools = h("div", { class: "fields" }, this.addButton, h("label", {}, symmetric, " Keep it symmetric (copies the upper half)"));
    this.element = h("div", { class: "editor" }, tools, this.grid);
    this.draw();
  }

  draw() {
    const { names } = this.draft;
    this.heads = names.map((name) => h("th", { scope: "col" }, name));
    this.cells = names.map((_, u) => names.map((_, v) => (u === v ? "" : this.cell(u, v))));
    const rows = names.map((_, u) =>
      h("tr", {}, h("th", { scope: "row" }, this.nameField(u)), this.cells[u].map((cell) => h("td", {}, cell || "·")), h("td", {}, this.removeButton(u))),
    );
    show(this.grid, h("table", {}, h("tr", {}, h("th", { scope: "col" }, "from ↓  to →"), this.heads, h("td")), rows));
    this.addButton.disabled = names.length >= this.most;
  }

  cell(u, v) {
    const { costs } = this.draft;
    const oninput = ({ target }) => {
      costs[u][v] = target.value;
      if (this.draft.symmetric) costs[v][u] = this.cells[v][u].value = target.value;
    };
    return this.field(`Row ${u + 1}, column ${v + 1}`, costs[u][v], oninput, { placeholder: "∞" });
  }

  nameField(u) {
    const oninput = ({ target }) => setText(this.heads[u], (this.draft.names[u] = target.value));
    return this.field(`Name of city ${u + 1}`, this.draft.names[u], oninput, { class: "city-name" });
  }

  field(label, value, oninput, attributes) {
    return field(label, { value, oninput, maxlength: 200, onchange: this.send, onfocus: ({ target }) => target.select(), ...attributes });
  }

  removeButton(u) {
    const disabled = this.draft.names.length <= 2 && "";
    return button("✕", () => this.remove(u), { "aria-label": `Remove city ${u + 1}`, title: "Remove this city", disabled });
  }

  add() {
    const { names, costs } = this.draft;
    names.push(String(range(names.length + 1).map((i) => names.length + 1 + i).find((number) => !names.includes(String(number)))));
    for (const row of costs) row.push("");
    costs.push(names.map(() => ""));
    this.changed();
    this.cells.at(-1)[0].focus();
  }

  remove(u) {
    const { names, costs } = this.draft;
    const numbered = names.every((name, i) => name === String(i + 1));
    names.splice(numbered ? -1 : u, 1);
    for (const list of [costs, ...costs]) list.splice(u, 1);
    this.changed();
    this.addButton.focus();
  }

  keepSymmetric(on) {
    const { costs } = this.draft;
    this.draft.symmetric = on;
    if (on) costs.forEach((row, u) => range(u).forEach((v) => (row[v] = costs[v][u])));
    this.changed();
  }

  changed() {
    this.draw();
    this.send();
  }
}

export default component((call) => new Editor(call));
