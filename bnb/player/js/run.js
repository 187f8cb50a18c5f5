// A recorded run, as film.py packed it. Every method is a look-up: nothing is searched here.

const REELS_KEPT = 64;

async function unpack(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).json();
}

class Run {
  static async open(film) {
    return new Run(await unpack(film.outline), film);
  }

  constructor(outline, { reels, workings }) {
    Object.assign(this, outline, { reels, workings });
    this.unpacked = new Map();
    this.length = this.steps.kind.length;
    this.last = this.length - 1;
    this.size = this.nodes.parent.length;
    this.depth = new Int32Array(this.size);
    this.firstChild = new Int32Array(this.size).fill(-1);
    this.childCount = new Int32Array(this.size);
    for (let node = 1; node < this.size; node++) {
      const parent = this.nodes.parent[node];
      this.depth[node] = this.depth[parent] + 1;
      if (!this.childCount[parent]++) this.firstChild[parent] = node;
    }
    this.stepsOf = Object.fromEntries(this.kinds.map((kind) => [kind, []]));
    for (let step = 0; step < this.length; step++) {
      if (this.nodeAt(step) >= 0) this.stepsOf[this.kind(step)].push(step);
    }
  }

  async frame(step) {
    if (step < 0 || step > this.last) return {};
    return (await this.opened(this.reels[Math.floor(step / this.reel)]))[step % this.reel];
  }

  hasWorking(step) {
    return (step === 0 && this.restated) || ["bound", "branch"].includes(this.kind(step));
  }

  /** The frames of a step's working, or undefined if the film does not carry them. */
  async working(step) {
    if (!this.hasWorking(step)) return [];
    const reel = this.workings[Math.floor(step / this.workingReel)];
    return reel && (await this.opened(reel))[step % this.workingReel];
  }

  opened(text) {
    const reel = this.unpacked.get(text) ?? unpack(text);
    this.unpacked.delete(text);
    this.unpacked.set(text, reel);
    if (this.unpacked.size > REELS_KEPT) this.unpacked.delete(this.unpacked.keys().next().value);
    return reel;
  }

  kind(step) {
    return this.kinds[this.steps.kind[step]];
  }

  /** The node that a step is about, or -1. */
  nodeAt(step) {
    return this.steps.node[step];
  }

  /** Nodes are numbered as they are made, so those that exist at a step are 0 to this, less 1. */
  nodesMade(step) {
    return countUpTo(this.nodes.made, step);
  }

  /** What tells a node from its parent: the arcs that it takes and leaves, and its words. */
  decision(node) {
    return this.decisions[this.nodes.decision[node]];
  }

  /** The step at which a node has its turn. One that is settled as it is made never leaves Q. */
  turn(node) {
    const { selected, bounded, settled } = this.nodes;
    return selected[node] <= this.last ? selected[node] : Math.min(bounded[node], settled[node]);
  }

  children(node, step) {
    const first = this.firstChild[node];
    return first > 0 && this.nodes.made[first] <= step ? range(this.childCount[node]).map((i) => first + i) : [];
  }

  pathTo(node) {
    const path = [];
    for (let at = node; at >= 0; at = this.nodes.parent[at]) path.push(at);
    return path.reverse();
  }

  fate(node, step) {
    const { settled, selected } = this.nodes;
    if (settled[node] <= step) return this.fateOf[this.kind(settled[node])];
    return selected[node] <= step ? "current" : "open";
  }

  counts(step) {
    const counts = {};
    let unsettled = this.nodesMade(step);
    for (const [kind, fate] of Object.entries(this.fateOf)) {
      counts[fate] = countUpTo(this.stepsOf[kind], step);
      unsettled -= counts[fate];
    }
    const node = this.nodeAt(this.stepsOf.select[countUpTo(this.stepsOf.select, step) - 1]);
    counts.current = Number(node >= 0 && this.fate(node, step) === "current");
    counts.open = unsettled - counts.current;
    return counts;
  }

  /** A node's own bound once it is known, and until then the one that it inherits. */
  boundText(node, step) {
    const { bounded, settled, label, parent } = this.nodes;
    if (Math.min(bounded[node], settled[node]) <= step) return label[node];
    return node > 0 && this.hasBounds ? `≥${label[parent[node]]}`.replace("≥≈", "≳") : "";
  }

  queue(step) {
    const { queued, selected } = this.nodes;
    const rank = (this.incumbentAt(step) && this.nodes.rankWithATour) || this.nodes.rank;
    const waiting = range(this.nodesMade(step)).filter((n) => queued[n] <= step && step < selected[n]);
    return waiting.sort((a, b) => rank[a] - rank[b]);
  }

  incumbentAt(step) {
    return this.incumbents[countUpTo(this.incumbents, step, (entry) => entry.step) - 1];
  }

  figuresAt(step) {
    return this.figures[countUpTo(this.figures, step, (entry) => entry.step) - 1];
  }

  /** The last step up to `step` at which something happened to a node, or -1. */
  latestStep(node, step) {
    const { selected, bounded, settled } = this.nodes;
    return Math.max(-1, ...[selected[node], bounded[node], settled[node]].filter((k) => k <= step));
  }

  /** All that is known of a node at a step. A settled node keeps the incumbent of its time. */
  async view(node, step) {
    if (node < 0) return { node, Y: [], N: [], R: [], incumbent: this.incumbentAt(step) };
    const { bounded, settled } = this.nodes;
    const decisions = this.pathTo(node).map((at) => this.decision(at));
    const [relaxed, inherited, latest] = await Promise.all([
      this.frame(bounded[node] <= step ? bounded[node] : -1),
      this.frame(bounded[node] > step && node > 0 ? bounded[this.nodes.parent[node]] : -1),
      this.frame(this.latestStep(node, step)),
    ]);
    return {
      node,
      fate: this.fate(node, step),
      Y: decisions.flatMap(({ take }) => take),
      N: decisions.flatMap(({ leave }) => leave),
      R: relaxed.R ?? [],
      before: inherited.R ?? [],
      values: relaxed.values,
      tour: latest.tour,
      witness: latest.witness,
      cities: latest.cities,
      rival: latest.rival,
      reason: latest.say,
      branch: latest.branch ?? [],
      incumbent: this.incumbentAt(Math.min(step, settled[node])),
    };
  }

  /** An arc as Y and N know it: where they hold edges, its reverse is the same. */
  keyOf(arc) {
    return lineKey(arc, this.undirected);
  }

  arcText([u, v], undirected = this.undirected) {
    return `${this.graph.names[u - 1]}${undirected ? "–" : "→"}${this.graph.names[v - 1]}`;
  }

  arcsText(arcs, undirected) {
    return arcs.length ? arcs.map((arc) => this.arcText(arc, undirected)).join(", ") : "∅";
  }

  isSameTour(arcs, others = []) {
    const keys = (list) => `${list.map((arc) => this.keyOf(arc)).sort()}`;
    return keys(arcs) === keys(others);
  }

  /** The exact cost of some arcs: as a decimal if that is short, else as a fraction or rounded. */
  costText(arcs) {
    if (!this.exact) return "";
    const over = BigInt(this.exact.over);
    const total = arcs.reduce((sum, [u, v]) => sum + BigInt(this.exact.numerators[u - 1][v - 1]), 0n);
    const places = range(10).find((k) => (total * 10n ** BigInt(k)) % over === 0n);
    if (places === undefined) return over < 10n ** 6n ? `${total}/${over}` : `≈${Number((Number(total) / Number(over)).toPrecision(6))}`;
    const digits = String((total * 10n ** BigInt(places)) / over).padStart(places + 1, "0");
    return places ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;
  }

  /** The leaves of the whole run that a tour with these arcs fits. Siblings may share it. */
  leavesOf(arcs) {
    const used = new Set(arcs.map((arc) => this.keyOf(arc)));
    const uses = (arc) => used.has(this.keyOf(arc));
    const fits = (node) => this.decision(node).take.every(uses) && !this.decision(node).leave.some(uses);
    const [reached, leaves] = [[0], []];
    for (const node of reached) {
      const below = this.children(node, this.last).filter(fits);
      if (below.length) reached.push(...below);
      else leaves.push(node);
    }
    return leaves;
  }

  /** The step by which a node and all below it are settled. */
  subtreeSettled(node) {
    const subtree = [node];
    for (const next of subtree) subtree.push(...this.children(next, this.last));
    return subtree.reduce((step, next) => Math.max(step, this.nodes.settled[next]), 0);
  }
}
