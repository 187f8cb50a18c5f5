// The names and samples of the fates of 𝒢's nodes and of the roles of G's arcs.

const FATES = {
  open: { name: "open", mark: "", means: "The node waits for its turn. A number after “≥” is the bound of its parent." },
  current: { name: "current", mark: "", means: "The search is working on this node." },
  branched: { name: "branched", mark: "", means: "The node was split into children." },
  pruned: { name: "pruned by bound", mark: "✂\ufe0e", means: "Its bound shows that it cannot beat the best tour." },
  infeasible: { name: "infeasible", mark: "✕", means: "No tour fits the node’s decisions." },
  incumbent: { name: "became the best tour", mark: "★", means: "The node’s tour became the best tour. The star turns into ☆ when a later tour beats it." },
  rejected: { name: "tour rejected", mark: "○", means: "The node’s tour is not cheaper than the best tour." },
  mirror: { name: "mirror image", mark: "⇄", means: "Each of its tours is the reverse of a tour in another node." },
  dominated: { name: "dominated", mark: "↪\ufe0e", means: "Another path visits the same cities, ends at the same city, and costs no more. An arrow points to it." },
};
const ARC_ROLES = {
  Y: { name: "Y taken", means: "Every tour of this node uses these arcs." },
  N: { name: "N left out", means: "No tour of this node uses these arcs." },
  R: { name: "R relaxed", means: "The bound counts these arcs. An arc that counts only in part is thinner." },
  S: { name: "best tour", means: "This is the cheapest tour found so far." },
  branch: { name: "branching", means: "The node is split on these arcs." },
  witness: { name: "obstacle", means: "These arcs show that no tour fits the node." },
  T: { name: "this tour", means: "You chose this tour, or the audit found it." },
};

function fateSample(fate) {
  return h("span", { class: `sample ${fate}`, "aria-hidden": "true" }, FATES[fate].mark);
}

function fateCounts(counts) {
  return Object.entries(counts).map(([fate, count]) => `${thousands(count)} ${FATES[fate].name}`).join(", ");
}

function arcSample(role) {
  const d = "M2 7H32";
  return svg(
    "svg",
    { class: "line-sample", viewBox: "0 0 34 14", "aria-hidden": "true" },
    role === "S" && svg("path", { d, class: "band" }),
    svg("g", { class: "arc", "data-role": role }, svg("path", { d })),
  );
}

/** A method has its own names for Y, N and R, and none for one that it does not use. */
function roleName(role, own) {
  return own && ("YNR".includes(role) || role in own) ? own[role] : ARC_ROLES[role].name;
}

function arcKeyLine(roles, own) {
  const named = roles.filter((role) => roleName(role, own));
  return h("div", { class: "key" }, named.map((role) => h("span", {}, arcSample(role), roleName(role, own))));
}

/** The fates that some node of a run meets. */
function fatesIn(run) {
  const met = Object.keys(run.fateOf).filter((kind) => run.stepsOf[kind].length).map((kind) => run.fateOf[kind]);
  return Object.keys(FATES).filter((fate) => ["open", "current", ...met].includes(fate));
}

function legend(run) {
  const entry = (sample, name, means) => name && h("p", { class: "entry" }, sample, h("span", {}, h("b", {}, name), `: ${means}`));
  return [
    h("h3", {}, "Arcs of G"),
    ...Object.entries(ARC_ROLES).map(([role, { means }]) => entry(arcSample(role), roleName(role, run.words.roles), means)),
    h("p", {}, "Until a node has its own bound, thin lines show the arcs that its parent’s bound counts."),
    h("h3", {}, "Nodes of the search tree"),
    ...fatesIn(run).map((fate) => entry(fateSample(fate), FATES[fate].name, FATES[fate].means)),
    h("p", {}, run.words.labels),
    h("h3", {}, "Symbols"),
    h("p", {}, run.words.symbols),
    h("p", {}, "No tour can cost less than the lower bound. The gap is the difference between the lower bound and the cost of the best tour, as a percentage of that cost."),
    h("h3", {}, "Keys"),
    h("p", {}, "→ or Page Down: next. ← or Page Up: back. ↓ and ↑: next and previous node. I, or a clicker’s “.”: step into the working, and out. W: go through all the working. Space: play. Home, End. F: present. A: in Present, ask before each step."),
  ];
}
