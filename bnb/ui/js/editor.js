// The cost matrix as a form. It keeps what was typed; the server says what that means.

const TYPING_MS = 80; // without a key, before a cost is sent
const PAUSE_MS = 1500; // without a key, before the next key begins a new edit

class Editor {
  constructor({ data, setStateValue, setTriggerValue }) {
    Object.assign(this, { draft: data.draft, most: data.most, edit: 0 });
    this.send = () => {
      clearTimeout(this.typing);
      setStateValue("draft", structuredClone({ ...this.draft, id: data.id, edit: this.edit }));
    };
    this.grid = h("div", { class: "scrolling", "data-testid": "matrix" });
    this.element = h("div", { class: "editor" }, h("p", { class: "hint" }, data.hint), this.grid);
    const opener = takeTables(this.element, data.mostBytes, (arrival) => setTriggerValue("table", arrival));
    this.undoButton = button("Undo", () => setTriggerValue("undo", Math.random()), { title: "Take back the last change (Ctrl+Z)" });
    this.element.addEventListener("keydown", (event) => {
      if (event.key !== "z" || !(event.ctrlKey || event.metaKey) || this.undoButton.disabled) return;
      event.preventDefault();
      this.undoButton.click();
    });
    if (!this.draft) {
      show(this.grid, field("Paste a table here", { placeholder: "Paste a table here" }));
      this.element.append(h("div", { class: "fields" }, this.undoButton, opener));
      return;
    }
    this.addButton = button("Add a city", () => this.add());
    const symmetric = h("input", { type: "checkbox", checked: this.draft.symmetric && "", onchange: () => this.keepSymmetric(symmetric.checked) });
    const mirrored = h("label", { title: "Each cost above the diagonal is copied below it" }, symmetric, " Keep it symmetric");
    this.element.append(h("div", { class: "fields" }, this.undoButton, this.addButton, opener, mirrored));
    this.draw();
  }

  update({ data }, isNew) {
    this.undoButton.disabled = !data.canUndo;
    // A paste or an Undo makes a new grid, which takes over the focus.
    if (isNew && window.bnbGridFocus && document.activeElement === document.body) {
      const controls = [...this.element.querySelectorAll("input[type=text], button:enabled")];
      (controls.find((each) => (each.ariaLabel ?? each.textContent) === window.bnbGridFocus) ?? controls[0]).focus({ preventScroll: true });
    }
    if (isNew) window.bnbGridFocus = undefined;
  }

  close() {
    clearTimeout(this.typing);
    const focused = this.element.getRootNode().activeElement;
    window.bnbGridFocus = focused && (focused.ariaLabel ?? focused.textContent);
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
      if (Date.now() - this.typedAt > PAUSE_MS) this.edit++;
      this.typedAt = Date.now();
      clearTimeout(this.typing);
      this.typing = setTimeout(this.send, TYPING_MS);
    };
    return this.field(`Row ${u + 1}, column ${v + 1}`, costs[u][v], oninput, { placeholder: "∞" });
  }

  nameField(u) {
    const oninput = ({ target }) => setText(this.heads[u], (this.draft.names[u] = target.value));
    return this.field(`Name of city ${u + 1}`, this.draft.names[u], oninput, { class: "city-name" });
  }

  field(label, value, oninput, attributes) {
    const onfocus = ({ target }) => {
      target.select();
      this.edit++;
    };
    const onchange = () => {
      this.send();
      this.edit++;
    };
    return field(label, { value, oninput, maxlength: 200, onchange, onfocus, ...attributes });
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
    this.edit++;
    this.draw();
    this.send();
  }
}

export default component((call) => new Editor(call));
