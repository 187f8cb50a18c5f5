// Sets of cities, shaded on G: a cut's set, or a comb's handle and teeth.

/**
 * @param {number[][]} sets the handle first
 * @param {number[][]} arcs those that lie inside a set hold its patches together
 * @param {(city: number) => SVGEllipseElement} circleOf
 */
export function shading(sets, arcs, circleOf) {
  /** @param {number} city */
  const at = (city) => `${circleOf(city).cx.baseVal.value} ${circleOf(city).cy.baseVal.value}`;
  return sets.map((cities, index) => {
    const inside = new Set(cities);
    const joins = arcs.filter((arc) => arc.every((city) => inside.has(city)));
    const strokes = [...cities.map((city) => [city, city]), ...joins];
    const d = strokes.map(([u, v]) => `M${at(u)}L${at(v)}`).join("");
    const radius = circleOf(cities[0]).rx.baseVal.value;
    const width = 2 * radius + (index ? 10 : 26);
    return svg("path", { d, class: index ? "shade tooth" : "shade", "stroke-width": width });
  });
}

/**
 * The part of a map that holds these cities, with some room round them.
 * @param {SVGEllipseElement[]} circles
 * @param {{right: number, bottom: number}} whole
 * @param {DOMMatrix} toScene
 */
export function boxRound(circles, whole, toScene) {
  const points = circles.map(({ cx, cy }) =>
    new DOMPoint(cx.baseVal.value, cy.baseVal.value).matrixTransform(toScene),
  );
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const room = Math.max(whole.right, whole.bottom) / 9;
  return {
    left: Math.min(...xs) - room,
    right: Math.max(...xs) + room,
    top: Math.min(...ys) - room,
    bottom: Math.max(...ys) + room,
  };
}
