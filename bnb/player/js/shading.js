// Sets of cities, shaded on G: a cut's set, or a comb's handle and teeth.

const LABEL_SIZE = 15; // pixels on the screen

/**
 * @typedef {{cities: number[], colour: string, labels: [number, string][]}} Shaded
 * @typedef {{x: number, y: number, radius: number}} Circle
 * @typedef {{x: number, y: number, width: number, height: number}} Box by its centre
 */

/**
 * A shade narrows wherever it would otherwise touch a city that is not in its set.
 * @param {Shaded[]} sets the handle first
 * @param {number[][]} arcs those that lie inside a set hold its patches together
 * @param {Map<number, Circle>} circles of all cities
 */
export function shading(sets, arcs, circles) {
  return sets.map(({ cities, colour }, index) => {
    const inside = new Set(cities);
    const outside = [...circles].filter(([city]) => !inside.has(city)).map(([, circle]) => circle);
    const joins = arcs.filter((arc) => arc.every((city) => inside.has(city)));
    const strokes = [...cities.map((city) => [city, city]), ...joins].map((ends) => {
      const [from, to] = ends.map((city) => /** @type {Circle} */ (circles.get(city)));
      const room = outside.map((city) => distanceToLine(city, from, to) - city.radius - 0.5);
      const width = 2 * Math.min(from.radius + (index ? 5 : 11), ...room);
      const d = `M${from.x} ${from.y}L${to.x} ${to.y}`;
      return width > 0 && svg("path", { d, "stroke-width": width });
    });
    const look = { class: index ? "shade tooth" : "shade", style: `stroke: var(--${colour})` };
    return svg("g", look, strokes);
  });
}

/**
 * @param {Circle} point
 * @param {Circle} from
 * @param {Circle} to
 */
function distanceToLine(point, from, to) {
  const [dx, dy, x, y] = [to.x - from.x, to.y - from.y, point.x - from.x, point.y - from.y];
  const along = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(x - along * dx, y - along * dy);
}

/**
 * Each label stands near its city, clear of the cities and of the other labels, with a line to it.
 * @param {Shaded[]} sets
 * @param {Map<number, Circle>} circles
 * @param {number} scale pixels to a unit of the drawing
 */
export function setLabels(sets, circles, scale) {
  const size = LABEL_SIZE / scale;
  const members = new Set(sets.flatMap(({ cities }) => cities));
  const obstacles = [...circles].map(([city, { x, y, radius }]) => ({
    box: { x, y, width: 2 * radius, height: 2 * radius },
    weight: members.has(city) ? 20 : 1,
  }));
  const [xs, ys] = [obstacles.map(({ box }) => box.x), obstacles.map(({ box }) => box.y)];
  /** @param {Box} box */
  const isOffTheMap = ({ x, y, width }) =>
    x - width / 2 < Math.min(...xs) - size ||
    x + width / 2 > Math.max(...xs) + size ||
    y < Math.min(...ys) ||
    y > Math.max(...ys);
  /** @param {Box} box */
  const badness = (box) =>
    obstacles.reduce((sum, other) => sum + (overlap(box, other.box) ? other.weight : 0), 0) +
    (isOffTheMap(box) ? 10 : 0);
  return sets.flatMap(({ labels, colour }) =>
    labels.map(([city, text]) => {
      const circle = /** @type {Circle} */ (circles.get(city));
      const spots = spotsRound(circle, 0.58 * size * text.length, 1.15 * size);
      const box = spots.reduce((best, spot) => (badness(spot) < badness(best) ? spot : best));
      obstacles.push({ box, weight: 50 });
      return setLabel(text, colour, circle, box, size);
    }),
  );
}

/**
 * The places where a label could stand, nearest first.
 * @param {Circle} circle
 * @param {number} width
 * @param {number} height
 */
function spotsRound({ x, y, radius }, width, height) {
  return [0.4, 1.3, 2.4].flatMap((gap) =>
    [0, 4, 6, 2, 7, 1, 5, 3].map((eighth) => {
      const [cos, sin] = [Math.cos((eighth * Math.PI) / 4), Math.sin((eighth * Math.PI) / 4)];
      const reach = radius + gap * height;
      return {
        x: x + cos * reach + (Math.round(cos) * width) / 2,
        y: y + sin * reach + (Math.round(sin) * height) / 2,
        width,
        height,
      };
    }),
  );
}

/**
 * @param {Box} one
 * @param {Box} other
 */
function overlap(one, other) {
  return (
    2 * Math.abs(one.x - other.x) < one.width + other.width &&
    2 * Math.abs(one.y - other.y) < one.height + other.height
  );
}

/**
 * @param {string} text
 * @param {string} colour
 * @param {Circle} city
 * @param {Box} box
 * @param {number} size
 */
function setLabel(text, colour, city, { x, y, width, height }, size) {
  const x2 = Math.max(x - width / 2, Math.min(x + width / 2, city.x));
  const y2 = Math.max(y - height / 2, Math.min(y + height / 2, city.y));
  const rim = city.radius / Math.hypot(x2 - city.x, y2 - city.y);
  const [x1, y1] = [city.x + rim * (x2 - city.x), city.y + rim * (y2 - city.y)];
  return svg(
    "g",
    { class: "set-label", style: `--colour: var(--${colour})` },
    svg("line", { x1, y1, x2, y2 }),
    svg("text", { x, y, "font-size": size, "stroke-width": size / 3 }, text),
  );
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
