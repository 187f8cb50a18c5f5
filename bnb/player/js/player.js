// The player: lays out the views, and shows step k in all of them.

const FORBIDDEN_DRAWN = 30; // more would bury the arcs that matter

class Player {
  /**
   * `host` may give `tools` (more buttons), `inline` (the player is one part of a page, and takes
   * keys only when it has the focus), `onStep`, `audit` or `onAudit` (the audit, or a way to ask for
   * it), `onWorking` (a way to ask for a reel of working that the film lacks), and `onNode` (a still picture, whose nodes the host handles).
   */
  constructor(run, host = {}) {
    Object.assign(this, { run, host, step: 0, selected: -1, drawings: 0, closed: new AbortController() });
    const wheel = !host.inline;
    this.graph = new GraphView(run.graph, { wheel });
    this.tree = new TreeView(run, {
      wheel,
      onNode: host.onNode ?? ((node) => this.select(node)),
      onFold: (node) => this.fold(node, false),
    });
    this.figures = new Figures(run);
    this.transport = new Transport(this);
    this.nodePanel = new NodePanel(this);
    const panels = [new CodePanel(this), new MatrixPanel(this), new QueuePanel(this), this.nodePanel, new LegendPanel(this)];
    this.tabs = this.details = new Tabs("Details", panels, (panel) => this.open(panel));
    this.debugger = new Debugger(this);
    this.element = this.build();
    this.listen();
  }

  build() {
    const section = (name, title, buttons, ...body) =>
      h("section", { class: `pane ${name}` }, h("header", {}, title, h("div", { class: "tools" }, buttons)), body);
    this.sentence = h("p", { class: "sentence", role: "status", "aria-live": "polite", "data-testid": "sentence" });
    this.graphTitle = h("span");
    this.presentButton = button("Present", () => this.present(!this.presenting), { title: "Full screen, large type (F)" });
    this.side = h("section", { class: "pane side" }, this.figures.element, this.tabs.element);
    this.debugButton = button("Debug", () => this.debug(), { "aria-pressed": "false", title: "Breakpoints, log, audit and more" });
    this.tools = h("div", { class: "tools" }, this.debugButton, this.host.tools ?? [], this.presentButton);
    this.arcKey = h("div");
    const kind = `${this.run.graph.costs ? "" : "many-cities"} ${this.host.inline ? "inline" : ""} ${this.host.onNode ? "still" : ""}`;
    return h(
      "div",
      { class: `bnb player ${kind}`, tabindex: 0, role: "group", "aria-label": "Branch-and-Bound player" },
      this.sentence,
      section("left", h("h2", {}, h("span", { class: "word" }, "Instance "), this.graphTitle), this.graph.camera.buttons("the instance", () => this.graph.fit()), this.graph.stage, this.arcKey),
      section("middle", h("h2", {}, "Search tree 𝒢"), this.tree.buttons(), this.tree.stage, this.figures.counts),
      !this.host.onNode && this.side,
      !this.host.onNode && h("footer", {}, this.transport.element, this.tools),
    );
  }

  listen() {
    const options = { signal: this.closed.signal };
    const keyboard = this.host.inline ? this.element : document;
    if (!this.host.onNode) keyboard.addEventListener("keydown", (event) => handleKey(this, event), options);
    this.element.addEventListener("pointerdown", () => (this.usingPointer = true), options);
    this.element.addEventListener("keydown", () => (this.usingPointer = false), options);
    // After a mouse click on a button, Space should play, not press that button again.
    this.element.addEventListener("click", (event) => event.detail && event.target.closest("button") && this.focus(), options);
    document.addEventListener("fullscreenchange", () => document.fullscreenElement || this.present(false), options);
  }

  close() {
    this.closed.abort();
    this.transport.pause();
    for (const view of [this.graph, this.tree]) view.camera.observer.disconnect();
    this.element.remove();
  }

  focus() {
    this.element.focus({ preventScroll: true });
  }

  go(step, selected = -1) {
    this.step = clamp(step, 0, this.run.last);
    this.selected = selected;
    return this.draw();
  }

  select(node) {
    this.transport.pause();
    this.selected = node;
    this.open(this.tabs === this.details ? this.nodePanel : this.debugger.inspector);
  }

  visit(step, node) {
    this.transport.pause();
    this.go(step, node);
  }

  debug() {
    const tabs = this.tabs === this.details ? this.debugger.tabs : this.details;
    this.tabs.element.replaceWith(tabs.element);
    this.tabs = tabs;
    this.debugButton.setAttribute("aria-pressed", tabs !== this.details);
    this.open(tabs.current);
  }

  hear(audit, workings = {}) {
    this.host.audit = audit;
    this.debugger.audit.receive();
    const isNew = Object.keys(workings).some((reel) => !this.run.workings[reel]);
    Object.assign(this.run.workings, workings);
    if (isNew) this.draw();
  }

  /** A step's frames, or undefined if they are not here. The host is then asked for them. */
  async working(step) {
    const frames = await this.run.working(step);
    const reel = Math.floor(step / this.run.workingReel);
    if (!frames && reel !== this.asked) this.host.onWorking?.((this.asked = reel));
    return frames;
  }

  /** The node on show: the one that was clicked, or else the step's own, or -1. */
  get node() {
    return this.selected >= 0 ? this.selected : this.run.nodeAt(this.step);
  }

  open(panel) {
    this.tabs.open(panel);
    this.element.classList.toggle("wide-side", Boolean(panel.wide) || this.tabs !== this.details);
    this.draw();
  }

  fold(node, folded) {
    this.tree.folding.chosen.set(node, folded);
    this.selected = node;
    this.draw();
  }

  async draw() {
    const { run, step, node } = this;
    const turn = ++this.drawings;
    const [frame, view] = await Promise.all([run.frame(step), run.view(node, step)]);
    if (turn !== this.drawings) return;
    const sentence = frame.say;
    setText(this.sentence, sentence);
    this.sentence.classList.toggle("long", sentence.length > 215);
    const { trail } = this.tabs.current;
    this.drawGraph(view, trail?.node === node ? trail.arcs : []);
    this.tree.show(step, node, trail?.node ?? node);
    this.figures.show(step);
    this.transport.show(step);
    this.tabs.current.show(step, view);
    this.debugger.enable();
    this.host.onStep?.(step);
    Object.assign(this.element.dataset, { testid: "player", step, steps: run.length });
    for (const nearby of [step + 8, step - 8]) run.frame(nearby);
  }

  drawGraph(view, T) {
    const N = view.N.slice(-FORBIDDEN_DRAWN);
    const part = N.length < view.N.length ? `, newest ${N.length} of N` : "";
    setText(this.graphTitle, view.node < 0 ? "G" : `G at node ${view.node}${part}`);
    this.graph.show({ ...view, N, S: view.incumbent?.arcs, T }, `Instance ${this.graphTitle.textContent}`);
    this.graph.stage.classList.toggle("tour-only", view.node < 0);
    const roles = ["Y", "N", "R", "S", "branch", T.length ? "T" : "witness"];
    if (`${roles}` !== `${this.roles}`) show(this.arcKey, arcKeyLine((this.roles = roles), this.run.words.roles));
  }

  present(on) {
    if (on === Boolean(this.presenting)) return;
    this.presenting = on;
    this.element.classList.toggle("presenting", on);
    setText(this.presentButton, on ? "Exit" : "Present");
    // Where full screen is refused, the player still fills the window.
    if (on) this.element.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.focus();
  }
}
