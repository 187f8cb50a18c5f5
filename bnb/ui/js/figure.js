// G alone, with marks. Its arcs can be buttons.

export default component(({ data, setStateValue }) => {
  const [clicks, round] = [[], Math.random()];
  // Every click is sent again with the next, so that quick ones cannot overtake each other.
  const onArc = (arc) => {
    clicks.push(arc);
    setStateValue("clicks", { round, arcs: [...clicks] });
  };
  const graph = new GraphView(data.graph, { wheel: false, onArc: data.clickable && onArc });
  const key = h("div");
  return {
    element: h("div", { class: data.graph.sketch ? "figure sketch" : "figure", style: `height: ${data.height}px`, "data-testid": "figure" }, graph.stage, key),
    update({ data: now }) {
      graph.show({ ...now.marks, values: now.values }, now.description);
      show(key, now.roles.length > 0 && arcKeyLine(now.roles, now.names));
    },
  };
});
