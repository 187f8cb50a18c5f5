// The names and samples of the fates of 𝒢's nodes and of the roles of G's arcs.

const FATES = {
  open: { name: "open", mark: "", means: "waiting in the queue Q; “≥” is the bound inherited from its parent" },
  current: { name: "current", mark: "", means: "being worked on" },
  branched: { name: "branched", mark: "", means: "split in two: “+” takes an arc, “−” leaves it out" },
  pruned: { name: "pruned by bound", mark: "✂\ufe0e", means: "its bound d̄ is no better than the incumbent" },
  infeasible: { name: "infeasible", mark: "✕", means: "no tour fits its Y and N" },
  incumbent: { name: "incumbent", mark: "★", means: "gave a better tour (☆ if one found later beat it)" },
  rejected: { name: "tour rejected", mark: "○", means: "Alg. 1 reached a tour that is no better" },
};
const ARC_ROLES = {
  Y: { name: "Y forced in", means: "every tour of this node uses these arcs" },
  N: { name: "N forced out", means: "no tour of this node uses these arcs" },
  R: { name: "R relaxed", means: "the relaxed solution, which gives the bound d̄; fractional arcs are thinner" },
  S: { name: "S incumbent", means: "the best tour so far" },
  branch: { name: "branching", means: "the arc that this node is split on" },
  witness: { name: "witness", means: "what shows that no tour fits" },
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

function arcKeyLine(roles) {
  return h("div", { class: "key" }, roles.map((role) => h("span", {}, arcSample(role), ARC_ROLES[role].name)));
}

function legend() {
  const entries = (table, sample) =>
    Object.entries(table).map(([key, { name, means }]) =>
      h("p", { class: "entry" }, sample(key), h("span", {}, h("b", {}, name), `: ${means}`)),
    );
  return [
    h("h3", {}, "Arcs of G"),
    ...entries(ARC_ROLES, arcSample),
    h("h3", {}, "Nodes of 𝒢"),
    ...entries(FATES, fateSample),
    h("h3", {}, "Symbols"),
    h("p", {}, "d(S) is the incumbent’s cost, ∞ while there is none. τ tests for a tour, φ for feasibility."),
    h("p", {}, "The lower bound is the least that any tour can still cost. The gap is d(S) minus that, as a share of d(S)."),
    h("h3", {}, "Keys"),
    h("p", {}, "→ or Page Down: next. ← or Page Up: back. ↓ and ↑: next and previous node. Space: play. Home, End. F: present."),
  ];
}
