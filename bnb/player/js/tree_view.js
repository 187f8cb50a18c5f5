// 𝒢, grown to the current step at the places that Graphviz chose, and the camera that follows it.

const BOX_HEIGHT = 36;
const LEVEL = 62;
const READABLE = 0.72; // the smallest scale at which the camera shows a tree whole
const SMOOTH = 300; // with more nodes drawn, changes snap
const GLIDE_MS = 250;

class TreeView {
  constructor(run, { wheel, onNode, onFold }) {
    this.run = run;
    this.width = run.tree.width;
    this.folding = new Folding(run);
    this.items = new Map();
    this.mode = "follow"; // or "fit", or "free" once the user pans
    this.scene = svg("g", { class: "scene" });
    this.picture = svg("svg", { role: "img" }, this.scene);
    this.stage = h("div", { class: "stage tree" }, this.picture);
    this.camera = new Camera(this.stage, this.scene, {
      wheel,
      onMove: (how) => this.moved(how),
      onResize: () => this.resized(),
    });
    this.followButton = button("Follow", () => this.setMode(this.mode === "follow" ? "free" : "follow"), {
      title: "Keep the current node in view",
      "aria-pressed": "true",
    });
    this.stage.addEventListener("pointerover", ({ target }) => this.describeFold(target.closest(".fold")));
    this.stage.addEventListener("click", ({ target }) => {
      const node = target.closest("[data-node]")?.dataset.node;
      if (node === undefined || this.camera.dragged) return;
      (target.closest(".fold") ? onFold : onNode)(Number(node));
    });
  }

  buttons() {
    return [...this.camera.buttons("the search tree", () => this.setMode("fit")), this.followButton];
  }

  setMode(mode) {
    this.mode = mode;
    this.ownScale = null;
    this.followButton.setAttribute("aria-pressed", mode === "follow");
    this.aim(true);
  }

  resized() {
    this.type = parseFloat(getComputedStyle(this.stage).fontSize) / 16; // larger when presenting
    this.aim(false);
  }

  moved(how) {
    if (how === "zoom" && this.mode === "follow") this.ownScale = this.camera.scale;
    else this.setMode("free");
    this.cull();
  }

  /** `focus` is the node to ring, or -1; `trail` is a node whose path from the root stands out. */
  show(step, focus, trail = focus) {
    const { run } = this;
    this.step = step;
    this.target = focus >= 0 ? focus : Math.max(0, run.nodeAt(run.incumbentAt(step)?.step) ?? 0);
    const { nodes, hidden, x, box } = this.arrange(step);
    const path = new Set(run.pathTo(trail));
    const anchor = this.items.get(this.target)?.x;
    const drawn = new Set(nodes);
    for (const [node, item] of this.items) {
      if (!drawn.has(node) && this.items.delete(node)) item.group.remove();
    }
    const incumbent = run.incumbentAt(step)?.step;
    for (const node of nodes) {
      if (!this.items.has(node)) this.items.set(node, this.makeItem(node));
      const flags =
        (node === focus ? " focus" : "") +
        (path.has(node) ? " on-path" : "") +
        (run.nodes.settled[node] === incumbent ? " best" : "");
      this.dress(this.items.get(node), node, step, flags, hidden.get(node));
    }
    this.box = box;
    this.smooth = nodes.length <= SMOOTH && !prefersStillness();
    this.move(x, anchor === undefined ? 0 : anchor - x(this.target));
    this.aim(true);
    this.picture.setAttribute("aria-label", `The search tree, with ${run.nodesMade(step)} nodes`);
  }

  arrange(step) {
    const { run, folding } = this;
    if (folding.isNeeded(step)) {
      const visible = folding.visible(step, this.target);
      const places = folding.across(visible, step, this.width + 8);
      const x = (node) => places.get(node);
      return { ...visible, x, box: this.boxAround(visible.nodes, x, 22) };
    }
    const made = run.nodesMade(step);
    const layout = run.tree.layouts.find((places) => places.length >= made);
    const x = (node) => layout[node];
    // If the whole layout can be read at once, the camera frames it from the start and stays still.
    const whole = this.boxAround(range(layout.length), x);
    const nodes = range(made);
    return { nodes, hidden: new Map(), x, box: { ...this.boxAround(nodes, x), whole } };
  }

  boxAround(nodes, x, footer = 0) {
    let [left, right, depth] = [0, 0, 0];
    for (const node of nodes) {
      left = Math.min(left, x(node));
      right = Math.max(right, x(node));
      depth = Math.max(depth, this.run.depth[node]);
    }
    const [side, edge] = [this.width / 2 + 2, BOX_HEIGHT / 2 + 2];
    return { left: left - side, right: right + side, top: -edge, bottom: depth * LEVEL + edge + footer };
  }

  makeItem(node) {
    const { run, width } = this;
    const [left, top] = [-width / 2, -BOX_HEIGHT / 2];
    const item = {
      edge: svg("path", { class: `link ${run.takes(node) ? "take" : "leave"}` }),
      mark: svg("text", { class: "mark", x: -left - 4, y: top + 14 }),
      bound: svg("text", { class: "bound", y: 14 }),
    };
    const decision = run.nodes.arc[node]?.map((city) => run.graph.labels[city - 1]).join("→");
    item.body = svg(
      "g",
      { "data-node": node },
      svg("rect", { x: left, y: top, width, height: BOX_HEIGHT, rx: 6 }),
      svg("text", { class: "number", x: left + 4, y: top + 13 }, `#${node}`),
      item.mark,
      item.bound,
    );
    const label = decision && svg("text", { class: "decision", y: top - 4 }, (run.takes(node) ? "+" : "−") + decision);
    item.group = svg("g", {}, item.edge, label, item.body);
    this.scene.append(item.group);
    return item;
  }

  dress(item, node, step, flags, hides) {
    const fate = this.run.fate(node, step);
    const known = this.run.nodes.bounded[node] <= step;
    if (item.fate === fate && item.known === known && item.flags === flags && item.hides === hides) return;
    Object.assign(item, { fate, known, flags, hides });
    item.group.setAttribute("class", `item ${fate}${flags}`);
    item.body.dataset.fate = fate;
    const bound = this.run.boundText(node, step);
    const mark = fate === "incumbent" && !flags.includes("best") ? "☆" : FATES[fate].mark;
    setText(item.bound, fate === "infeasible" ? mark : bound);
    setText(item.mark, fate === "infeasible" ? "" : mark);
    item.fold?.remove();
    item.fold = hides && this.foldTab(hides);
    if (hides) item.body.append(item.fold);
  }

  foldTab(hides) {
    const [x, y] = [-this.width / 2, BOX_HEIGHT / 2 + 2];
    return svg(
      "g",
      { class: "fold", "data-hides": hides },
      svg("title"),
      svg("rect", { x, y, width: this.width, height: 18, rx: 9 }),
      svg("text", { y: y + 14 }, `▸${thousands(hides)}`),
    );
  }

  describeFold(tab) {
    const fates = tab && this.folding.fatesBelow(Number(tab.parentNode.dataset.node), this.step);
    if (tab) setText(tab.firstChild, `Folded here: ${fateCounts(fates)}. Click to unfold.`);
  }

  /** Take every node to its place. Nodes glide; in a crowd, all snap round a still target. */
  move(x, shift) {
    cancelAnimationFrame(this.gliding);
    const moving = [];
    for (const [node, item] of this.items) {
      if (item.x !== undefined && item.x !== x(node)) moving.push([item, item.x, x(node)]);
      else item.x = x(node);
    }
    this.targetX = x(this.target);
    const began = performance.now();
    const advance = () => {
      const t = this.smooth ? Math.min(1, (performance.now() - began) / GLIDE_MS) : 1;
      for (const [item, from, to] of moving) item.x = t < 1 ? from + (to - from) * t * (2 - t) : to;
      for (const [node, item] of this.items) this.place(node, item);
      if (t < 1 && moving.length) this.gliding = requestAnimationFrame(advance);
    };
    advance();
    const { scale, dx, dy } = this.camera;
    if (shift) this.camera.set(scale, dx + shift * scale, dy, this.smooth);
  }

  place(node, item) {
    const from = node > 0 ? this.items.get(this.run.nodes.parent[node]).x : 0;
    if (item.drawnX === item.x && item.drawnFrom === from) return;
    Object.assign(item, { drawnX: item.x, drawnFrom: from });
    item.group.setAttribute("transform", `translate(${item.x} ${this.run.depth[node] * LEVEL})`);
    const top = -BOX_HEIGHT / 2;
    if (node > 0) item.edge.setAttribute("d", `M${from - item.x} ${-LEVEL - top}v5H0v5`);
  }

  aim(glide) {
    const { camera, box } = this;
    if (!box || !camera.width) return;
    if (this.mode !== "free") this.frame(glide && this.smooth);
    this.cull();
  }

  /** In a crowd, nodes outside the picture are not rendered, which keeps each step quick. */
  cull() {
    const { scale, dx, dy, width, height } = this.camera;
    const [left, right] = [-dx / scale - this.width, (width - dx) / scale + this.width];
    const [top, bottom] = [-dy / scale - LEVEL, (height - dy) / scale + LEVEL];
    for (const [node, item] of this.items) {
      const y = this.run.depth[node] * LEVEL;
      const beside = Math.max(item.x, item.drawnFrom) < left || Math.min(item.x, item.drawnFrom) > right;
      const outside = this.items.size > SMOOTH && (beside || y < top || y > bottom);
      if (outside !== item.outside) item.group.style.display = (item.outside = outside) ? "none" : "";
    }
  }

  frame(smooth) {
    const { camera, box, type } = this;
    const readable = [box.whole, box].find((frame) => frame && camera.scaleToFit(frame) >= READABLE);
    if (this.mode === "fit") camera.fit(box, 1.5 * type, smooth);
    else if (readable && !this.ownScale) camera.hang(readable, 1.5 * type, smooth);
    else this.follow(this.ownScale ?? type, smooth);
  }

  /** Move only when the target nears an edge, and then bring it to the middle. */
  follow(scale, smooth) {
    const { camera, box } = this;
    const slide = (offset, at, length, margin, low, high) => {
      const seen = at * scale + offset;
      if (scale === camera.scale && seen >= margin && seen <= length - margin) return offset;
      if ((high - low) * scale <= length - 2 * MARGIN) return (length - (low + high) * scale) / 2;
      return clamp(length / 2 - at * scale, length - MARGIN - high * scale, MARGIN - low * scale);
    };
    const y = this.run.depth[this.target] * LEVEL;
    camera.set(
      scale,
      slide(camera.dx, this.targetX, camera.width, 1.6 * this.width * scale, box.left, box.right),
      slide(camera.dy, y, camera.height, 1.5 * LEVEL * scale, box.top, box.bottom),
      smooth,
    );
  }
}
