// The names and samples of the fates of 𝒢's nodes and of the roles of G's arcs.

const FATES = {
  open: { name: "open", mark: "", means: "waiting for its turn; “≥” is the bound inherited from its parent" },
  current: { name: "current", mark: "", means: "being worked on" },
  branched: { name: "branched", mark: "", means: "split into children" },
  pruned: { name: "pruned by bound", mark: "✂\ufe0e", means: "its bound is no better than the incumbent" },
  infeasible: { name: "infeasible", mark: "✕", means: "no tour fits its decisions" },
  incumbent: { name: "incumbent", mark: "★", means: "gave a better tour (☆ if one found later beat it)" },
  rejected: { name: "tour rejected", mark: "○", means: "a tour that is no better than the incumbent" },
  mirror: { name: "mirror image", mark: "⇄", means: "each of its tours is the reverse of one elsewhere" },
  dominated: { name: "dominated", mark: "↪\ufe0e", means: "its arrow leads to a path that is no more expensive, through the same cities to the same end" },
};
const ARC_ROLES = {
  Y: { name: "Y forced in", means: "every tour of this node uses these arcs" },
  N: { name: "N forced out", means: "no tour of this node uses these arcs" },
  R: { name: "R relaxed", means: "what the bound counts; fractional arcs are thinner" },
  S: { name: "S incumbent", means: "the best tour so far" },
  branch: { name: "branching", means: "what this node is split on" },
  witness: { name: "obstacle", means: "what shows that no tour fits" },
  T: { name: "this tour", means: "a tour that you chose, or that the audit found" },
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
    h("p", {}, "Until a node is bounded, what its parent’s bound counts is drawn faintly."),
    h("h3", {}, "Nodes of 𝒢"),
    ...fatesIn(run).map((fate) => entry(fateSample(fate), FATES[fate].name, FATES[fate].means)),
    h("p", {}, run.words.labels),
    h("h3", {}, "Symbols"),
    h("p", {}, run.words.symbols),
    h("p", {}, "The lower bound is the least that any tour can still cost. The gap is how far it lies below the best tour’s cost, as a share of that cost."),
    h("h3", {}, "Keys"),
    h("p", {}, "→ or Page Down: next. ← or Page Up: back. ↓ and ↑: next and previous node. I, or a clicker’s “.”: step into the working, and out. W: go through all the working. Space: play. Home, End. F: present."),
  ];
}
