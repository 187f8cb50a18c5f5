// Which nodes of 𝒢 are drawn when some subtrees are folded, and where they then stand.

const NEARBY = 14; // how many nodes off the current path are opened in a big tree

class Folding {
  constructor(run) {
    this.run = run;
    this.chosen = new Map(); // node → folded or not, as the user asked
    this.finished = false; // fold every finished subtree?
  }

  /** Graphviz's layout of the whole tree serves, unless it is too big or a part is folded. */
  isNeeded(step) {
    return this.isBig(step) || this.finished || [...this.chosen.values()].includes(true);
  }

  isBig(step) {
    return this.run.nodesMade(step) > this.run.tree.layouts.at(-1).length;
  }

  /** For each node: how many nodes lie below it, and how many of those are not settled. */
  measure(step) {
    const { parent, settled } = this.run.nodes;
    const made = this.run.nodesMade(step);
    const [below, unsettled] = [new Int32Array(made), new Int32Array(made)];
    for (let node = made - 1; node > 0; node--) {
      below[parent[node]] += below[node] + 1;
      unsettled[parent[node]] += unsettled[node] + (settled[node] > step);
    }
    return { below, unsettled };
  }

  /** The drawn nodes, parents first, and how many nodes each folded one hides. */
  visible(step, focus) {
    const { below, unsettled } = this.measure(step);
    const path = this.run.pathTo(focus);
    const onPath = new Set(path.slice(0, -1));
    const near = this.isBig(step) ? this.near(path, step) : null;
    const isFolded = (node) =>
      !onPath.has(node) &&
      (this.chosen.get(node) ??
        ((this.finished && node > 0 && !unsettled[node]) || (near !== null && !near.has(node))));
    const nodes = [0];
    const hidden = new Map();
    for (const node of nodes) {
      if (below[node] && isFolded(node)) hidden.set(node, below[node]);
      else nodes.push(...this.run.children(node, step));
    }
    return { nodes, hidden };
  }

  near(path, step) {
    const near = new Set([path.at(-1), path.at(-3) ?? 0]);
    for (const node of near) {
      if (near.size < NEARBY) for (const child of this.run.children(node, step)) near.add(child);
    }
    return near;
  }

  /** The fates of all the nodes below one, for saying what a fold hides. */
  fatesBelow(node, step) {
    const counts = {};
    const pending = this.run.children(node, step);
    while (pending.length) {
      const next = pending.pop();
      const fate = this.run.fate(next, step);
      counts[fate] = (counts[fate] ?? 0) + 1;
      pending.push(...this.run.children(next, step));
    }
    return counts;
  }

  /** Sibling subtrees stand as close as their outlines allow, centred under their parent. */
  across({ nodes, hidden }, step) {
    const outlines = new Map();
    const offset = new Map();
    for (const node of [...nodes].reverse()) {
      const children = hidden.has(node) ? [] : this.run.children(node, step);
      const row = [];
      for (const child of children) {
        const own = outlines.get(child);
        const shared = range(Math.min(row.length, own.length));
        const shift = Math.max(0, ...shared.map((level) => row[level][1] - own[level][0]));
        offset.set(child, shift);
        own.forEach(([left, right], level) => (row[level] = [row[level]?.[0] ?? left + shift, right + shift]));
      }
      const middle = (offset.get(children.at(-1)) ?? 0) / 2;
      for (const child of children) offset.set(child, offset.get(child) - middle);
      const half = this.run.decision(node).room / 2 + 4;
      outlines.set(node, [[-half, half], ...row.map(([left, right]) => [left - middle, right - middle])]);
    }
    const x = new Map([[0, 0]]);
    for (const node of nodes.slice(1)) x.set(node, x.get(this.run.nodes.parent[node]) + offset.get(node));
    return x;
  }
}
